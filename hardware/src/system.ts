import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export type Command = [program: string, ...args: string[]];

/** Returns what the program printed. If it fails, that becomes the error's message. */
export function capture([program, ...args]: Command): string {
  const result = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 1 << 28 });
  if (result.error) throw new Error(`Cannot run ${program}: ${result.error.message}`);
  const output = result.stdout + result.stderr;
  if (result.status !== 0) throw new Error(`${[program, ...args].join(' ')} failed:\n${output}`);
  return output;
}

export function inScratchFolder<T>(work: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'pavu-desk-hardware-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export type Files = Record<string, string | Uint8Array>;

export function writeFiles(folder: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }
}

/** Gives `work` an empty folder, and returns the files that it leaves there. */
export function filesWritten(work: (folder: string) => void): Record<string, Uint8Array> {
  return inScratchFolder((folder) => {
    work(folder);
    return Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
  });
}
