import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ROOT } from '../lib/paths.ts';
import { buildProject } from '../lib/run.ts';
import { allSuites, type Suite } from '../test/suite.ts';

const LANES = 2;

/** Prints the suite's output in one piece, and returns its line of the summary. */
async function runApart(words: readonly string[]): Promise<string> {
  const start = performance.now();
  const child = spawn('npm', ['run', 'suite', '--', ...words], {
    cwd: ROOT,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const output: Buffer[] = [];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk: Buffer) => output.push(chunk));
  const [status] = (await once(child, 'close')) as [number | null];

  process.stdout.write(Buffer.concat(output));
  if (status !== 0) process.exitCode = 1;
  const seconds = Math.round((performance.now() - start) / 1000);
  return `${status === 0 ? 'ok    ' : 'FAILED'} ${String(seconds).padStart(4)} s  ${words.join(' ')}`;
}

export const suite: Suite = {
  about: 'Every suite that `npm test` leaves out, two at a time',
  needsRoot: true,
  async run() {
    buildProject();
    // Long ones first, so that the lanes end together.
    const waiting = (await allSuites())
      .flatMap(({ name, inCi = [] }) =>
        inCi.map(({ args = [], seconds }) => ({ words: [name, ...args], seconds })),
      )
      .sort((one, other) => other.seconds - one.seconds);
    const summary: string[] = [];
    const lane = async (): Promise<void> => {
      for (let next; (next = waiting.shift());) summary.push(await runApart(next.words));
    };
    await Promise.all(Array.from({ length: LANES }, lane));
    console.log(`\n${summary.join('\n')}`);
  },
};
