import type { DeskControls } from '../desk.ts';
import { Switches } from './switches.ts';
import { isBinary } from './syntax.ts';
import { LINES_TO_AGREE, PAUSE_MS } from './timing.ts';

export type Place = 'beside-sliders' | 'named-line' | 'bare-line';

/** One list of a board's buttons. Sketches differ on whether 0 or 1 is pressed, so the first line is rest. */
export class Buttons {
  #switches: Switches | undefined;
  #last: readonly number[] = [];
  #lastAt = -Infinity;
  #repeats = 0;
  #oddLines = 0;
  #areKnobs = false;
  readonly #released = new Set<number>();

  constructor(private readonly controls: DeskControls) {}

  feed(values: readonly number[], now: number, place: Place): void {
    if (this.#areKnobs) return;
    const sinceLastMs = now - this.#lastAt;
    if (!this.#switches) this.#repeats = this.#last.join() === values.join() ? this.#repeats + 1 : 1;
    this.#last = values;
    this.#lastAt = now;

    const binary = isBinary(values);
    if (!binary || values.length !== (this.#switches?.first ?? values).length) {
      if (++this.#oddLines < LINES_TO_AGREE) return;
      // Knobs at their bottom flicker between 0 and 1.
      this.#areKnobs = !binary;
      return this.close();
    }
    this.#oddLines = 0;

    const states = values.map(Boolean);
    if (this.#switches) return this.#switches.feed(states, sinceLastMs);
    if (this.#showsRest(values, place, sinceLastMs))
      this.#switches = new Switches(states, (index, state) =>
        this.#report(index + 1, state !== states[index]),
      );
  }

  close(): void {
    if (!this.#switches) return;
    this.#switches.close();
    this.#switches = undefined;
    this.controls.cancelButtons();
  }

  /** A line of buttons alone may be sent only for a press, and a bare one may be the end of a torn line. */
  #showsRest(values: readonly number[], place: Place, sinceLastMs: number): boolean {
    const areAlike = new Set(values).size === 1;
    if (place === 'beside-sliders' || (place === 'named-line' && areAlike)) return true;
    return this.#repeats >= LINES_TO_AGREE && (areAlike || sinceLastMs < PAUSE_MS);
  }

  #report(button: number, isDown: boolean): void {
    if (isDown) return this.controls.pressButton(button, !this.#released.has(button));
    this.#released.add(button);
    this.controls.releaseButton(button);
  }
}
