import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ROOT } from './paths.ts';
import { ensurePrograms } from '../system/programs.ts';

export interface Size {
  columns: number;
  rows: number;
}

const sizeArguments = ({ columns, rows }: Size): string[] => ['-x', `${columns}`, '-y', `${rows}`];

/** A real pseudo-terminal that can be typed on and read, by way of a private tmux. */
export class Terminal {
  readonly #folder = mkdtempSync(join(tmpdir(), 'pavu-terminal-'));
  readonly #options = ['-u', '-f', '/dev/null', '-S', join(this.#folder, 'tmux')];
  readonly #server;

  private constructor(private readonly env: NodeJS.ProcessEnv) {
    const tmux = ['--pdeathsig', 'TERM', 'tmux', ...this.#options, '-D'];
    this.#server = spawn('setpriv', tmux, { env, stdio: 'ignore' });
  }

  /** The command needs an argument: tmux gives a single word to a shell. */
  static async open(
    command: readonly string[],
    env: NodeJS.ProcessEnv,
    size: Size = { columns: 80, rows: 24 },
  ): Promise<Terminal> {
    ensurePrograms({ tmux: 'tmux' });
    const terminal = new Terminal({ ...env, LC_ALL: 'C.UTF-8' });
    while (!existsSync(join(terminal.#folder, 'tmux')) && terminal.#server.exitCode === null) await sleep(10);
    terminal.#tmux('set', '-g', 'status', 'off');
    terminal.#tmux('new-session', '-d', '-c', ROOT, ...sizeArguments(size), ...command);
    return terminal;
  }

  text(): string {
    return this.#tmux('capture-pane', '-p', '-J');
  }

  textWithColours(): string {
    return this.#tmux('capture-pane', '-p', '-e', '-N');
  }

  /** Keys by tmux's names, such as `Down` and `C-c`. */
  press(...keys: string[]): void {
    this.#tmux('send-keys', ...keys);
  }

  type(text: string): void {
    this.#tmux('send-keys', '-l', '--', text);
  }

  resize(size: Size): void {
    this.#tmux('resize-window', ...sizeArguments(size));
  }

  /** Expands a tmux format, such as `#{alternate_on}`. */
  query(format: string): string {
    return this.#tmux('display-message', '-p', format).trim();
  }

  /** Hangs up, as closing a window does. */
  async close(): Promise<void> {
    if (this.#server.kill()) await once(this.#server, 'exit');
    rmSync(this.#folder, { recursive: true, force: true });
  }

  #tmux(...args: string[]): string {
    return execFileSync('tmux', ['-N', ...this.#options, ...args], { env: this.env, encoding: 'utf8' });
  }
}
