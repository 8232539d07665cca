import type { MidiConfig, MidiControl } from '../../../schemas/config-controllers.ts';
import { messageKey, midiControlsOf, type LearntControl } from '../../../schemas/controllers.ts';
import { UserError } from '../../common/errors.ts';
import type { DeskControls, DeskHost, DeskIdentity, DeskView } from '../desk.ts';
import { Faders } from '../shared/faders.ts';
import { Button } from './button.ts';
import type { Control, Send } from './control.ts';
import type { Display } from './display.ts';
import { Encoder } from './encoder.ts';
import type { MidiMessage } from './events.ts';
import { MidiFader } from './fader.ts';
import { Lesson } from './learn.ts';

/** One connected MIDI controller. `send` is missing for a port that only sends. */
export class MidiSession {
  readonly #desk: DeskControls;
  #controls: Control[] = [];
  #listeners = new Map<string, Control[]>();
  #view: DeskView | undefined;
  #lesson: Lesson | undefined;

  constructor(
    private readonly config: MidiConfig,
    private readonly identity: DeskIdentity,
    host: DeskHost,
    private readonly send: Send | undefined,
    private readonly display?: Display,
  ) {
    this.#desk = host.connect({
      ...identity,
      showsNames: display !== undefined,
      show: (view) => this.#show(view),
      showLevels: display?.hasMeters ? (levels) => display.showLevels(levels) : undefined,
    });
    this.#setUpControls();
  }

  receive(message: MidiMessage): void {
    if (this.#lesson) return this.#lesson.receive(message);
    for (const control of this.#listeners.get(messageKey(message)) ?? []) control.receive(message);
  }

  async learn(signal: AbortSignal): Promise<LearntControl> {
    this.#lesson?.cancel();
    this.#desk.cancelButtons();
    const lesson = (this.#lesson = new Lesson(signal));
    try {
      return await lesson.result;
    } finally {
      if (this.#lesson === lesson) {
        this.#lesson = undefined;
        // Faders have moved unseen, so what was known of them is void.
        this.#setUpControls();
      }
    }
  }

  close(): void {
    this.#lesson?.fail(new UserError('UnknownDevice', `${this.identity.name} was disconnected.`));
    this.#lesson = undefined;
    this.#closeControls();
    this.display?.close();
    this.#desk.disconnect();
  }

  #show(view: DeskView): void {
    this.#view = view;
    this.display?.show(view);
    // An echo of the feedback would be learnt. And placing a fader may bring a newer view at once.
    if (!this.#lesson) for (const control of this.#controls) control.show(this.#view);
  }

  #closeControls(): void {
    for (const control of this.#controls.splice(0)) control.close();
    this.#listeners.clear();
  }

  #setUpControls(): void {
    this.#closeControls();
    const faders = new Faders(this.#desk);
    this.#controls = midiControlsOf(this.config).map((control) => this.#create(control, faders));
    for (const control of this.#controls) {
      for (const key of control.listensTo.map(messageKey)) {
        this.#listeners.set(key, [...(this.#listeners.get(key) ?? []), control]);
      }
    }
    if (this.#view) this.#show(this.#view);
  }

  #create(control: MidiControl, faders: Faders): Control {
    const { send } = this;
    if (control.action !== 'volume') return new Button(control, this.#desk, send);
    if (control.type === 'relative' || control.type === 'relative-64')
      return new Encoder(control, this.#desk, send);
    const hasMotor = control.feedback === true && this.config.motors;
    return new MidiFader(control, faders.add(control.channel), hasMotor ? send : undefined);
  }
}
