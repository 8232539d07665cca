// Turns presses and releases into actions. A release can be lost, so nothing here goes on for ever.
import { traitsOf, type ActionName } from '../../../schemas/actions.ts';
import type { EndHold, Ending } from './microphone.ts';
import type { Perform } from './table.ts';

export const REPEAT = { afterMs: 400, everyMs: 150 };

/** A hold that is never let go raises a volume by four steps in all, and may lower it to nothing. */
const MOST_REPEATS = { rising: 3, other: 30 };

export const LONGEST_HOLD_MS = 120_000;

export interface Request {
  action: ActionName;
  words: readonly string[];
}

/** A button, or one action of a caller. Its owner is the desk or the caller. */
export interface Holder {
  owner: string;
  id: string;
}

interface Hold extends Holder {
  timer: NodeJS.Timeout;
  end?: EndHold;
}

export class Holds {
  readonly #holds = new Set<Hold>();

  constructor(private readonly table: Readonly<Record<ActionName, Perform>>) {}

  /** A press and its release at once. */
  async tap({ action, words }: Request): Promise<void> {
    const result = this.table[action](...words);
    if (typeof result === 'function') result('released');
    else await result;
  }

  /** `mayStick` is for a button that is not known to say when it is let go. */
  async press(holder: Holder, request: Request, mayStick = false): Promise<void> {
    const { whileHeld } = traitsOf(request.action);
    const held = this.#find(holder);
    if (held?.end) return void held.timer.refresh();
    if (held) this.#end(held, 'lost');

    const result = this.table[request.action](...request.words);
    if (typeof result === 'function') {
      const timer = setTimeout(() => this.#end(hold, 'lost'), LONGEST_HOLD_MS);
      const hold: Hold = { ...holder, timer, end: result };
      this.#holds.add(hold);
      return;
    }
    const rises = request.action === 'volume-up';
    if (whileHeld === 'repeats' && !(rises && mayStick))
      this.#repeat(holder, request, rises ? MOST_REPEATS.rising : MOST_REPEATS.other);
    await result;
  }

  release(holder: Holder): boolean {
    const held = this.#find(holder);
    if (held) this.#end(held, 'released');
    return held !== undefined;
  }

  /** For when no release can be expected any more. Without an owner, of everyone. */
  cancel(owner?: string): void {
    for (const hold of this.#holds) if (hold.owner === (owner ?? hold.owner)) this.#end(hold, 'lost');
  }

  #find({ owner, id }: Holder): Hold | undefined {
    return [...this.#holds].find((hold) => hold.owner === owner && hold.id === id);
  }

  #repeat(holder: Holder, request: Request, times: number): void {
    const step = (left: number): void => {
      if (left > 1) hold.timer = setTimeout(step, REPEAT.everyMs, left - 1);
      else this.#end(hold, 'lost');
      this.tap(request).catch(() => this.#end(hold, 'lost'));
    };
    const hold: Hold = { ...holder, timer: setTimeout(step, REPEAT.afterMs, times) };
    this.#holds.add(hold);
  }

  #end(hold: Hold, how: Ending): void {
    clearTimeout(hold.timer);
    if (this.#holds.delete(hold)) hold.end?.(how);
  }
}
