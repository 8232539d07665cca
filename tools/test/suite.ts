import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from '../lib/paths.ts';
import { isRoot } from '../lib/run.ts';

/** Each file of tools/suites/ exports one, as `suite`. */
export interface Suite {
  about: string;
  needsRoot?: boolean;
  /** The runs that the `slow` suite makes of it. Their usual times only decide the order. */
  inCi?: readonly { args?: readonly string[]; seconds: number }[];
  /** Fetches what it needs, and throws on failure. */
  run(args: string[]): void | Promise<void>;
}

/** What Vitest and ESLint ask for. */
const OLDEST_NODE = '20.19';
const FOLDER = join(ROOT, 'tools', 'suites');

export const suiteNames = (): string[] => readdirSync(FOLDER).map((file) => basename(file, '.ts'));

export async function loadSuite(name: string): Promise<Suite> {
  if (!suiteNames().includes(name))
    throw new Error(`There is no suite "${name}". These exist: ${suiteNames().join(', ')}.`);
  return ((await import(join(FOLDER, `${name}.ts`))) as { suite: Suite }).suite;
}

export async function allSuites(): Promise<(Suite & { name: string })[]> {
  return Promise.all(suiteNames().map(async (name) => ({ ...(await loadSuite(name)), name })));
}

export function checkNode(): void {
  if (process.versions.node.localeCompare(OLDEST_NODE, 'en', { numeric: true }) < 0)
    throw new Error(
      `The tests need Node ${OLDEST_NODE} or later, and this is ${process.versions.node}. Pavu Desk itself runs on it: try npm start.`,
    );
}

export function checkRights(name: string, { needsRoot }: Suite): void {
  if (needsRoot && !isRoot())
    throw new Error(
      `The ${name} suite needs root, to enter systems that it builds in the cache. It did not start.`,
    );
}
