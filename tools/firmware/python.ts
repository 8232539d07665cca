// The Python that runs the STM32's emulator, with its packages in the cache.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../lib/run.ts';
import { withLock } from '../system/lock.ts';
import { FIRMWARE_CACHE, WORKSPACE } from './paths.ts';

const PROJECT = join(WORKSPACE, 'stm32', 'emulator');
const REQUIREMENTS = join(PROJECT, 'requirements.txt');
const FOLDER = join(FIRMWARE_CACHE, 'python');
const PYTHON = join(FOLDER, 'bin', 'python');
const INSTALLED = join(FOLDER, 'installed');

function ensurePackages(): void {
  const wanted = readFileSync(REQUIREMENTS, 'utf8');
  if (existsSync(PYTHON) && existsSync(INSTALLED) && readFileSync(INSTALLED, 'utf8') === wanted) return;
  if (spawnSync('python3', ['-c', 'import ensurepip, venv']).status !== 0) {
    throw new Error(
      'The emulated STM32 needs Python 3 with venv (on Debian: python3-venv). Install that, and try again.',
    );
  }
  run('python3', ['-m', 'venv', '--clear', FOLDER]);
  run(PYTHON, ['-m', 'pip', 'install', '--quiet', '--no-cache-dir', '--requirement', REQUIREMENTS]);
  writeFileSync(INSTALLED, wanted);
}

/** Runs a Python module, such as `pytest`, in the emulator's folder. */
export function runPython(module: string, ...args: string[]): void {
  withLock(`${FOLDER}.lock`, ensurePackages);
  const caches = Object.fromEntries(
    ['PYTHONPYCACHEPREFIX', 'MYPY_CACHE_DIR', 'RUFF_CACHE_DIR'].map((name) => [
      name,
      join(FOLDER, 'caches', name),
    ]),
  );
  run(PYTHON, ['-m', module, ...args], { cwd: PROJECT, env: { ...process.env, ...caches } });
}
