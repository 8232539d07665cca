import type { DeejConfig } from '../../../schemas/config-controllers.ts';
import type { DeskControls, DeskHost, DeskIdentity, DeskView } from '../desk.ts';
import { Buttons } from './buttons.ts';
import { MUTED } from './range.ts';
import { Sliders } from './sliders.ts';
import { Switches } from './switches.ts';
import { isBinary, type Line } from './syntax.ts';

/** A sketch may send its array of zeros before it has filled it. */
const START_UP_MS = 300;

/** The controls that one form of line describes. */
interface Layout {
  form: string;
  sliders: Sliders;
  buttons: Buttons;
  mutes: Switches;
}

/** A connected box: turns the lines that are believed into moves and presses. */
export class Box {
  readonly #controls: DeskControls;
  readonly #ownLineButtons: Buttons;
  #view: DeskView | undefined;
  #layout: Layout | undefined;
  #firstLineAt: number | undefined;
  #hasButtonsBesideSliders = false;

  constructor(
    private readonly config: DeejConfig,
    identity: DeskIdentity,
    host: DeskHost,
  ) {
    this.#controls = host.connect({ ...identity, show: (view) => void (this.#view = view) });
    this.#ownLineButtons = new Buttons(this.#controls);
  }

  feedSliders(line: Line, now: number, sinceLastMs: number): void {
    this.#firstLineAt ??= now;
    const isStarting = !this.#layout && now - this.#firstLineAt < START_UP_MS;
    if (isStarting && isBinary(line.sliders) && !line.buttons.includes(1)) return;

    const mutes = line.sliders.map((value) => value === MUTED && value > this.config['max-reading']);
    if (line.form !== this.#layout?.form) this.#layout = this.#start(line, mutes);
    this.#layout.sliders.feed(line.sliders, sinceLastMs);
    this.#layout.mutes.feed(mutes, sinceLastMs);
    this.#hasButtonsBesideSliders = line.buttons.length > 0;
    if (this.#hasButtonsBesideSliders) this.#layout.buttons.feed(line.buttons, now, 'beside-sliders');
  }

  feedButtons({ sliders, buttons }: Line, now: number): void {
    // Otherwise it is the end of a torn line, or a sketch's echo of what it has already said.
    if (this.#hasButtonsBesideSliders) return;
    if (sliders.length > 0) this.#ownLineButtons.feed(sliders, now, 'bare-line');
    else this.#ownLineButtons.feed(buttons, now, 'named-line');
  }

  /** For a board that turns out to reach `scale`. */
  takeBack(readings: readonly number[], scale: number): void {
    this.#layout?.sliders.takeBack(readings, scale);
  }

  close(): void {
    this.#stop();
    this.#controls.disconnect();
  }

  #start({ form, sliders }: Line, mutes: readonly boolean[]): Layout {
    if (this.#layout) this.#stop();
    return {
      form,
      sliders: new Sliders(this.config, this.#controls, sliders.length),
      buttons: new Buttons(this.#controls),
      mutes: new Switches(mutes, (slider, muted) => this.#setMute(slider, muted)),
    };
  }

  #stop(): void {
    this.#layout?.sliders.close();
    this.#layout?.buttons.close();
    this.#layout?.mutes.close();
    this.#ownLineButtons.close();
  }

  /** A switch says which state it wants, and the action only toggles. */
  #setMute(slider: number, muted: boolean): void {
    const channel = this.config.sliders[slider];
    const strip = channel ? this.#view?.strips.get(channel) : undefined;
    if (channel && strip && (strip.state === 'muted') !== muted)
      this.#controls.tapButton({ action: 'mute', channel });
  }
}
