import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { boardFile, schematicFile, type Project } from '../paths.ts';
import { inScratchFolder } from '../system.ts';
import { kicadCli } from './programs.ts';

interface Violation {
  type: string;
  description: string;
  items: { description: string; pos: { x: number; y: number } }[];
}

function report<Report>(...args: string[]): Report {
  return inScratchFolder((scratch) => {
    const file = join(scratch, 'report.json');
    kicadCli(...args, '--severity-all', '--format', 'json', '--output', file);
    return JSON.parse(readFileSync(file, 'utf8')) as Report;
  });
}

function describe({ type, description, items }: Violation): string {
  const places = items.map(({ description, pos }) => `${description} at ${pos.x}, ${pos.y}`);
  return `${type}: ${description} (${places.join('; ')})`;
}

/** Errors, warnings and excluded findings alike. */
export function schematicFindings(project: Project): string[] {
  const { sheets } = report<{ sheets: { violations: Violation[] }[] }>('sch', 'erc', schematicFile(project));
  return sheets.flatMap(({ violations }) => violations).map(describe);
}

/** The same for the board, with unconnected items and differences from the schematic. */
export function boardFindings(project: Project): string[] {
  type Report = Record<'violations' | 'unconnected_items' | 'schematic_parity', Violation[]>;
  const found = report<Report>('pcb', 'drc', '--schematic-parity', '--all-track-errors', boardFile(project));
  return [...found.violations, ...found.unconnected_items, ...found.schematic_parity].map(describe);
}

export function assertClean(project: Project): void {
  const findings = [...schematicFindings(project), ...boardFindings(project)];
  if (findings.length > 0)
    throw new Error(`KiCad finds fault with ${project.folder}:\n${findings.join('\n')}`);
}
