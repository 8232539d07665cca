import { zipSync } from 'fflate';
import type { Desk } from '../design/desk.ts';
import { kicadCli } from '../kicad/programs.ts';
import { boardFile, schematicFile } from '../paths.ts';
import { filesWritten, type Files } from '../system.ts';
import { bomCsv } from './bom.ts';

const LAYERS = 'F.Cu,B.Cu,F.Mask,B.Mask,F.SilkS,B.SilkS,F.Paste,B.Paste,Edge.Cuts';

/** What a board house, a parts dealer and a builder need. Coordinates count from the bottom left corner. */
export function fabricationFiles(desk: Desk): Files {
  const exportBoard = (kind: string, output: string, ...options: string[]): string =>
    kicadCli('pcb', 'export', kind, '--output', output, ...options, boardFile(desk.project));
  const gerbers = filesWritten((folder) => {
    exportBoard('gerbers', folder, '--layers', LAYERS, '--use-drill-file-origin', '--subtract-soldermask');
    exportBoard('drill', `${folder}/`, '--drill-origin', 'plot', '--excellon-separate-th');
  });
  const documents = filesWritten((folder) => {
    const [placement, schematic] = [`${folder}/placement.csv`, `${folder}/schematic.pdf`];
    exportBoard('pos', placement, '--format', 'csv', '--units', 'mm', '--use-drill-file-origin');
    kicadCli(
      'sch',
      'export',
      'pdf',
      '--no-background-color',
      '--output',
      schematic,
      schematicFile(desk.project),
    );
  });
  return { 'gerbers.zip': zipSync(gerbers), 'bom.csv': bomCsv(desk), ...documents };
}
