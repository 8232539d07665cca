// The C programs in c/: yardsticks to compare the helper with, and instruments that time both alike.
import { execFileSync, type ChildProcess } from 'node:child_process';
import { mkdirSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { DIST, ROOT } from '../../tools/lib/paths.ts';
import type { PrivateSession } from '../../tools/lib/private-session.ts';
import { run } from '../../tools/lib/run.ts';
import { locate } from '../../tools/system/programs.ts';

const SOURCES = join(ROOT, 'tests', 'bench', 'c');
const BUILT = join(DIST, 'bench');

// libpulse and its headers may each be the system's or in the cache.
const TRIPLET = execFileSync('gcc', ['-print-multiarch'], { encoding: 'utf8' }).trim();
const HEADERS = dirname(dirname(locate('/usr/include/pulse/pulseaudio.h')));
const LIBRARIES = dirname(locate(join('/usr/lib', TRIPLET, 'libpulse.so.0')));
const LIBRARY_PATH = `${LIBRARIES}:${LIBRARIES}/pulseaudio`;
const LIBPULSE = [
  '-idirafter',
  HEADERS,
  `-L${LIBRARIES}`,
  `-Wl,-rpath-link,${LIBRARY_PATH}`,
  '-l:libpulse.so.0',
];

export function compilePrograms() {
  mkdirSync(BUILT, { recursive: true });
  for (const file of readdirSync(SOURCES).filter((name) => name.endsWith('.c'))) {
    const output = join(BUILT, basename(file, '.c'));
    run('gcc', ['-std=gnu2x', '-O2', '-Wall', '-Wextra', '-o', output, join(SOURCES, file), ...LIBPULSE]);
  }
}

export class Program {
  readonly process: ChildProcess;
  /** The numbers on the line with which it said that it is ready. */
  greeting: number[] = [];
  readonly #lines: AsyncIterator<string>;
  #complaint = '';

  private constructor(
    session: PrivateSession,
    readonly name: string,
    args: string[],
  ) {
    this.process = session.spawn(join(BUILT, name), args, {
      stdio: 'pipe',
      env: { LD_LIBRARY_PATH: LIBRARY_PATH },
    });
    this.process.stdin!.on('error', () => {});
    this.process.stderr!.on('data', (text) => (this.#complaint += text));
    this.#lines = createInterface(this.process.stdout!)[Symbol.asyncIterator]();
  }

  static async start(session: PrivateSession, name: string, ...args: (string | number)[]) {
    const program = new Program(session, name, args.map(String));
    program.greeting = await program.#readNumbers();
    return program;
  }

  ask(line: string | number = '') {
    this.process.stdin!.write(`${line}\n`);
    return this.#readNumbers();
  }

  async #readNumbers() {
    const { done, value } = await this.#lines.next();
    if (done) throw new Error(`${this.name} ended. ${this.#complaint}`);
    return (value as string).trim().split(' ').map(Number);
  }
}
