/** The waits between looks. Those after the first two are taken only while something is amiss. */
const WAITS_MS = [250, 650, 700, 1500, 3000, 6000];
const ALWAYS = 2;

/** A few looks after a piece of news, for what follows from it unannounced. No timer runs otherwise. */
export class SecondLooks {
  #timer: NodeJS.Timeout | undefined;
  #taken = 0;
  #mustRepeat = false;

  constructor(
    private readonly look: (isFirst: boolean) => void,
    private readonly isAmiss: () => boolean,
  ) {}

  /** More news never puts a look off. */
  plan(): void {
    if (!this.#timer || this.#taken >= ALWAYS) this.#restart();
    else if (this.#taken > 0) this.#mustRepeat = true;
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #restart(): void {
    this.#taken = 0;
    this.#mustRepeat = false;
    this.#wait();
  }

  #wait(): void {
    this.stop();
    const wait = WAITS_MS[this.#taken];
    if (wait !== undefined) this.#timer = setTimeout(() => this.#take(), wait);
  }

  #take(): void {
    if (this.#taken >= ALWAYS && !this.isAmiss()) return this.stop();
    this.look(this.#taken++ === 0);
    if (this.#taken === ALWAYS && this.#mustRepeat) this.#restart();
    else this.#wait();
  }
}
