import type { ChildProcess } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { onTestFinished } from 'vitest';
import { endProcess, spawnTied, waitUntil } from '../../../tools/lib/processes.ts';

const LINE_MS = 10;

/** The stock sketch on a real pseudo-terminal, which is linked at `path` while it is plugged in. */
export class DeejBoard {
  /** Counts of noise either way. */
  noise = 0;
  linesSent = 0;
  format = (readings: number[]) => readings.join('|');
  #socat: ChildProcess | undefined;
  #sketch: NodeJS.Timeout | undefined;

  constructor(
    readonly path: string,
    readonly readings: number[],
  ) {
    onTestFinished(() => this.unplug());
  }

  async plug() {
    mkdirSync(dirname(this.path), { recursive: true });
    const args = ['-u', 'STDIN', `PTY,link=${this.path},raw,echo=0`];
    this.#socat = spawnTied('socat', args, { stdio: ['pipe', 'ignore', 'inherit'] });
    this.#socat.stdin!.on('error', () => undefined);
    await waitUntil('the board is there', () => existsSync(this.path));
    this.#sketch = setInterval(() => this.#sendLine(), LINE_MS);
    return this;
  }

  async unplug() {
    clearInterval(this.#sketch);
    if (this.#socat) await endProcess(this.#socat, 'SIGTERM');
  }

  write(text: string) {
    this.#socat!.stdin!.write(text, 'latin1');
  }

  /** In steps of about 1%. */
  slide(slider: number, to: number) {
    while (this.readings[slider] !== to) {
      this.readings[slider] += Math.max(-10, Math.min(10, to - this.readings[slider]));
      this.#sendLine();
    }
  }

  /** Sends this many lines at once. */
  rest(lines: number) {
    for (let line = 0; line < lines; line++) this.#sendLine();
  }

  #sendLine() {
    const line = ++this.linesSent;
    const noisy = (reading: number, slider: number) => {
      const offset = ((line * line * 31 + line * 7 + slider * 5) % (2 * this.noise + 1)) - this.noise;
      return Math.max(0, Math.min(1023, reading + offset));
    };
    this.write(`${this.format(this.readings.map(noisy))}\r\n`);
  }
}
