const FREE_ROUNDS = 10;
const PAUSE = { firstMs: 25, longestMs: 1000 };

/**
 * Notices a program that answers every correction with the same volume, or a server that refuses it.
 * A dragged slider never repeats itself, so it is corrected at once however long it goes on.
 */
export class TugOfWar {
  #volume = NaN;
  #rounds = 0;
  #lastAt = -Infinity;

  /** How long to wait before undoing this change. */
  pauseAfter(volume: number, now: number): number {
    const isRepeat = volume === this.#volume && now - this.#lastAt < 2 * PAUSE.longestMs;
    this.#rounds = isRepeat ? this.#rounds + 1 : 0;
    this.#volume = volume;
    this.#lastAt = now;
    if (this.#rounds < FREE_ROUNDS) return 0;
    return Math.min(PAUSE.firstMs * 2 ** (this.#rounds - FREE_ROUNDS), PAUSE.longestMs);
  }
}
