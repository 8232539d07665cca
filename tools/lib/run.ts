import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { ROOT } from './paths.ts';

/** Runs a command in the checkout with its output shown, and throws if it fails. */
export function run(command: string, args: readonly string[] = [], options: SpawnSyncOptions = {}): void {
  const { status, signal, error } = spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', ...options });
  if (error) throw new Error(`Cannot run ${command}: ${error.message}`);
  if (status !== 0)
    throw new Error(`${[command, ...args].join(' ')} ended with ${signal ?? `status ${status}`}`);
}

export const isRoot = (): boolean => process.getuid?.() === 0;

export function runNpmBin(name: string, args: readonly string[] = [], options: SpawnSyncOptions = {}): void {
  run(join(ROOT, 'node_modules', '.bin', name), args, options);
}

/** Runs the tests of a folder that has a configuration of its own. */
export function runVitest(folder: string, args: readonly string[], options: SpawnSyncOptions = {}): void {
  runNpmBin('vitest', ['run', '--config', join(folder, 'vitest.config.ts'), ...args], options);
}

export function runScript(path: string, args: readonly string[] = []): void {
  run(process.execPath, ['--import', 'tsx', path, ...args]);
}

export function buildProject(): void {
  runScript('tools/build/main.ts');
}

export function findCommand(name: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

export const hasCommand = (name: string): boolean => findCommand(name) !== undefined;

/** The body of a tool: a failure ends it with its message and without a stack trace. */
export function main(body: () => void | Promise<void>): void {
  Promise.resolve()
    .then(body)
    .catch((error: unknown) => {
      console.error(error instanceof Error ? error.message : error);
      process.exit(1);
    });
}
