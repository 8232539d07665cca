import { isBinary, type Line } from './syntax.ts';
import { LINES_TO_AGREE, PAUSE_MS } from './timing.ts';
import { END_ZONE } from './travel.ts';

const MOST_RIVALS = 16;
const MOST_TURNS = 2 * LINES_TO_AGREE;

interface Form {
  form: string;
  isClear: boolean;
  lines: number;
  /** Until a reading is above 1, these could be buttons. */
  hasRisen: boolean;
}

/** A `stray` line is built like one of sliders, but not like this board's. */
export type Meaning = 'sliders' | 'buttons' | 'stray' | 'nothing';

/** Learns which of a board's lines hold its sliders, and which its buttons. */
export class Dialect {
  #usual: Form | undefined;
  readonly #rivals = new Map<string, number>();
  #wasRaised = false;
  #last = { at: -Infinity, gapMs: Infinity };
  /** Evidence that lines of buttons take turns with lines of sliders of the very same form. */
  #turns = 1;

  constructor(private readonly maxReading: number) {}

  /** Whether this is a deej box for sure. */
  get isKnown(): boolean {
    const usual = this.#usual;
    return usual !== undefined && (usual.isClear || usual.lines >= LINES_TO_AGREE);
  }

  meaningOf(line: Line, now: number): Meaning {
    if (line.sliders.length === 0) return 'buttons';
    const binary = isBinary(line.sliders);
    let usual = this.#usual;

    if (line.form !== usual?.form) {
      if (usual && binary && this.isKnown) {
        const hasButtonsAlone = line.buttons.length === 0 && line.isClear && /^\d+$/.test(line.form);
        return usual.hasRisen && hasButtonsAlone ? 'buttons' : 'nothing';
      }
      if (usual && !this.#replaces(line, usual)) return line.isClear ? 'stray' : 'nothing';
      usual = this.#usual = { form: line.form, isClear: line.isClear, lines: 0, hasRisen: false };
    }

    if (this.#rivals.size > 0) this.#rivals.clear();
    usual.lines++;
    usual.hasRisen ||= !binary;
    // A sketch prints its two lines together, in either order.
    const gapMs = now - this.#last.at;
    const isPaired = Math.min(gapMs, this.#last.gapMs) < PAUSE_MS;
    this.#last = { at: now, gapMs };
    return this.#takeTurn(line, binary && line.buttons.length === 0 && isPaired);
  }

  #replaces({ form, isClear }: Line, usual: Form): boolean {
    const isNew = usual.lines < LINES_TO_AGREE;
    if (usual.hasRisen ? isNew && isClear && !usual.isClear : isNew || isClear) return true;
    if (usual.isClear && !isClear) return false;

    if (this.#rivals.size >= MOST_RIVALS) this.#rivals.clear();
    const lines = (this.#rivals.get(form) ?? 0) + 1;
    this.#rivals.set(form, lines);
    return lines >= LINES_TO_AGREE;
  }

  /** With as many buttons as sliders, `1|1|1` looks like sliders at the bottom, until they keep coming back. */
  #takeTurn({ sliders }: Line, mayBeButtons: boolean): Meaning {
    const wasRaised = this.#wasRaised;
    this.#wasRaised = sliders.some((value) => value > END_ZONE * this.maxReading);
    if (!wasRaised) return 'sliders';
    if (!mayBeButtons || sliders.length === 1) {
      this.#turns = Math.max(0, this.#turns - 1);
      return 'sliders';
    }
    this.#turns = Math.min(MOST_TURNS, this.#turns + 1);
    if (this.#turns === 1) return 'sliders';
    return this.#turns > LINES_TO_AGREE ? 'buttons' : 'nothing';
  }
}
