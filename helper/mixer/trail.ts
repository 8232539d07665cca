const LONGEST = 128;

/** The volumes that we have just written over. A server may have saved any of them, as it saves late. */
export class Trail {
  #volumes: number[] = [];
  #hasGrown = false;

  get volumes(): readonly number[] {
    return this.#volumes;
  }

  add(volume: number): void {
    if (this.#volumes.push(volume) > LONGEST) this.#volumes.shift();
    this.#hasGrown = true;
  }

  clear(): void {
    this.#volumes = [];
  }

  /** Clears it if it has not grown since the last call. Returns whether anything is left. */
  fade(): boolean {
    if (!this.#hasGrown && this.#volumes.length > 0) this.clear();
    this.#hasGrown = false;
    return this.#volumes.length > 0;
  }
}
