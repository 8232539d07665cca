import { copyFileSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { IMAGES, TARGET_DIR } from './paths.ts';
import { withCargo } from './toolchain.ts';

const PROGRAM = 'pavu-desk-simulator';

/** Returns the program's path. */
export function buildSimulator(): string {
  const copy = join(IMAGES, PROGRAM);
  return withCargo((cargo) => {
    cargo('build', '--locked', '--quiet');
    mkdirSync(IMAGES, { recursive: true });
    // A program that runs cannot be overwritten.
    rmSync(copy, { force: true });
    copyFileSync(join(TARGET_DIR, 'debug', PROGRAM), copy);
    return copy;
  });
}
