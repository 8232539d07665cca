import { join } from 'node:path';
import { kicadPython } from './programs.ts';

export function pcbnew(step: 'fill-zones' | 'export-dsn' | 'import-ses', board: string, file: string): void {
  kicadPython(join(import.meta.dirname, 'pcbnew_steps.py'), step, board, file);
}
