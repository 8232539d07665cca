import { createRequire } from 'node:module';
import { join } from 'node:path';
import { DIST, ROOT } from '../../tools/lib/paths.ts';

/** Names our own libraries, and signs the files that we write. */
export const OWN_NAME = 'pavu-desk';
export const HARDWARE_DIR = join(ROOT, 'hardware');
export const OUTPUT_DIR = join(DIST, 'hardware');
export const FONT_FILE = createRequire(import.meta.url).resolve(
  '@fontsource/barlow/files/barlow-latin-600-normal.woff',
);

/** A KiCad project on disk. Its main files carry its name. */
export interface Project {
  name: string;
  folder: string;
}

export function boardFile({ name, folder }: Project): string {
  return join(folder, `${name}.kicad_pcb`);
}

export function schematicFile({ name, folder }: Project): string {
  return join(folder, `${name}.kicad_sch`);
}
