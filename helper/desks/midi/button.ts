import { traitsOf } from '../../../schemas/actions.ts';
import type { ButtonControl } from '../../../schemas/midi.ts';
import type { DeskControls, DeskView } from '../desk.ts';
import { isLit } from '../shared/lights.ts';
import { listeningTime } from '../shared/listening-clock.ts';
import { messageNameOf, type Control, type MessageName, type Send } from './control.ts';
import type { MidiMessage } from './events.ts';

const ON = 127;
const ECHO_MS = 2000;

/**
 * A light is switched by the very message that its button sends, so a port that echoes would press the
 * button for ever. Each light therefore starts with "off": no hand lets go of a button it has not pressed,
 * and if that comes back, the port echoes.
 */
export class Button implements Control {
  readonly listensTo: readonly [MessageName];
  #held = 0;
  #hasReleased = false;
  #wantsLight = false;
  #lit: boolean | undefined;
  #echoes = false;
  #sent: { lit: boolean; at: number }[] = [];

  constructor(
    private readonly control: ButtonControl,
    private readonly desk: DeskControls,
    private readonly send: Send | undefined,
  ) {
    this.listensTo = [messageNameOf(control)];
  }

  receive({ value }: MidiMessage): void {
    if (this.#isEcho(value > 0)) return;
    const before = this.#held;
    this.#held = value;
    const { control, desk } = this;
    if (control.latching || control.type === 'program') return desk.tapButton(control);
    // The same value again comes from a button that sends no release; another, from pressure on a pad.
    if (value > 0 && (before === 0 || before === value)) {
      this.#hasReleased &&= before === 0;
      desk.pressButton(control, !this.#hasReleased);
    } else if (value === 0 && before > 0) {
      this.#hasReleased = true;
      desk.releaseButton(control);
      // Many devices put the light out themselves when the button is let go.
      this.#light(this.#wantsLight);
    }
  }

  show(view: DeskView): void {
    this.#wantsLight = isLit(this.control, view);
    if (this.#lit === undefined) this.#light(false);
    if (this.#lit !== this.#wantsLight) this.#light(this.#wantsLight);
  }

  close(): void {
    if (this.#lit) this.#light(false);
  }

  #light(lit: boolean): void {
    const { control } = this;
    const hasLight = traitsOf(control.action).hasLight && control.feedback !== false;
    if (!this.send || !hasLight || control.type === 'program') return;
    this.#lit = lit;
    this.#sent = [...this.#recentlySent(), { lit, at: listeningTime() }];
    this.send({ ...this.listensTo[0], value: lit ? ON : 0 });
  }

  #recentlySent(): { lit: boolean; at: number }[] {
    return this.#sent.filter(({ at }) => listeningTime() - at < ECHO_MS);
  }

  #isEcho(on: boolean): boolean {
    this.#sent = this.#recentlySent();
    const matches = this.#sent[0]?.lit === on;
    if (matches && !on && this.#held === 0) this.#echoes = true;
    if (!this.#echoes) this.#sent = [];
    else if (matches) this.#sent.shift();
    return this.#echoes && matches;
  }
}
