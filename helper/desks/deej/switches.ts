import { PAUSE_MS, REPEAT_MS } from './timing.ts';

/**
 * A row of contacts. The first states only say where they stand. A contact bounces and a bit can flip on the wire,
 * so in a stream of lines a change counts once the next line agrees, or none comes.
 */
export class Switches {
  readonly #states: boolean[];
  #last: readonly boolean[];
  #timer: NodeJS.Timeout | undefined;

  constructor(
    readonly first: readonly boolean[],
    private readonly onChange: (index: number, state: boolean) => void,
  ) {
    this.#states = [...first];
    this.#last = first;
  }

  feed(states: readonly boolean[], sinceLastMs: number): void {
    const last = this.#last;
    this.#last = states;
    this.close();
    states.forEach((state, index) => {
      if (state === this.#states[index]) return;
      if (state === last[index] || sinceLastMs >= PAUSE_MS) {
        this.#states[index] = state;
        this.onChange(index, state);
      } else this.#timer ??= setTimeout(() => this.feed(states, 0), REPEAT_MS);
    });
  }

  close(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
