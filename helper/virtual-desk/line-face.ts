import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { messageOf } from '../common/errors.ts';
import { log } from '../common/log.ts';
import { printable } from '../common/text.ts';
import type { Face } from './face.ts';
import { shrink } from './icon.ts';
import { parseLine, type LineCommand } from './line-commands.ts';
import type { DeskModel } from './model.ts';

/** Meters change 25 times a second, which would bury every other line. */
const LEVELS_EVERY_MS = 1000;

const meanColour = (icon: Buffer): string => `#${shrink(icon, 1)[0]?.toString(16).padStart(6, '0')}`;

/** One line for each thing on the desk, always in the same order. */
const controlLines = (desk: DeskModel): string[] => [
  `helper ${desk.hasHost ? 'connected' : 'away'}`,
  `backlight ${desk.backlight.toFixed(2)}`,
  ...desk.strips.flatMap(({ name, position, state, warning, icon }) => [
    `fader ${name} ${position}`,
    `state ${name} ${state}`,
    `warning ${name} ${warning ? 'on' : 'off'}`,
    `icon ${name} ${icon ? meanColour(icon) : 'none'}`,
  ]),
];

const levelLines = (desk: DeskModel): string[] =>
  desk.strips.map(({ name, level }) => `level ${name} ${level.toFixed(2)}`);

/** Returns a function that prints the lines that have changed, and tells whether any had. */
function changePrinter(describe: () => string[]): () => boolean {
  let before = describe();
  return () => {
    const now = describe();
    const changed = now.filter((line, index) => line !== before[index]);
    before = now;
    if (changed.length > 0) process.stdout.write(`${changed.join('\n')}\n`);
    return changed.length > 0;
  };
}

/** The desk for scripts and logs: a line for each change, and commands on stdin. */
export class LineFace implements Face {
  readonly #lines = createInterface({ input: process.stdin, terminal: false });
  readonly #printLevels: () => boolean;
  #levelsPause: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(
    private readonly desk: DeskModel,
    private readonly quit: () => void,
    firstCommand: LineCommand,
  ) {
    const printControls = changePrinter(() => controlLines(desk));
    this.#printLevels = changePrinter(() => levelLines(desk));
    desk.on('change', () => {
      if (this.#isClosed) return;
      printControls();
      if (!this.#levelsPause) this.#showLevels();
    });
    this.#obeyAll(firstCommand).catch((error: unknown) => log(`Cannot read commands: ${messageOf(error)}`));
  }

  notify(text: string): void {
    process.stderr.write(`${printable(text)}\n`);
  }

  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#levelsPause);
    this.#lines.close();
    process.stdin.destroy();
  }

  #showLevels(): void {
    this.#levelsPause = this.#printLevels()
      ? setTimeout(() => this.#showLevels(), LEVELS_EVERY_MS)
      : undefined;
  }

  async #obeyAll(firstCommand: LineCommand): Promise<void> {
    // The iterator holds lines from the moment it is made.
    const lines = this.#lines[Symbol.asyncIterator]();
    await this.#obey(firstCommand);
    for await (const line of lines) {
      if (this.#isClosed) return;
      try {
        await this.#obey(parseLine(line));
      } catch (error) {
        log(messageOf(error));
      }
    }
  }

  async #obey(command: LineCommand): Promise<void> {
    if (command.kind === 'fader') this.desk.moveFader(command.channel, command.position);
    if (command.kind === 'press') this.desk.press(command.channel);
    if (command.kind === 'quit') this.quit();
    while (command.kind === 'wait' && !this.desk.hasHost) await once(this.desk, 'change');
  }
}
