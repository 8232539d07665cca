import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync, strFromU8, strToU8 } from 'fflate';
import type { Desk } from './design/desk.ts';
import { boardList } from './kicad/board-file.ts';
import { copperOf, NO_COPPER, type Copper } from './kicad/copper.ts';
import { distinct, libraryTable } from './kicad/library.ts';
import { exportNetlist } from './kicad/netlist.ts';
import { pcbnew } from './kicad/pcbnew.ts';
import { projectJson } from './kicad/project-file.ts';
import { assertClean } from './kicad/rule-checks.ts';
import { schematicFiles } from './kicad/schematic-file.ts';
import { format, parse, sx, type List } from './kicad/sexpr.ts';
import { boardFile, OWN_NAME, type Project } from './paths.ts';
import { isSameStep, stepFile } from './solids/cad-files.ts';
import { loadKernel } from './solids/kernel.ts';
import { modelFileName } from './solids/models.ts';
import { inScratchFolder, writeFiles, type Files } from './system.ts';

function libraryFiles({ schematic }: Desk): Record<string, List> {
  const instances = [schematic.root, ...schematic.subsheets].flatMap((sheet) => sheet.instances);
  const symbols = distinct(instances.map(({ symbol }) => symbol));
  const footprints = distinct(instances.flatMap(({ part }) => (part ? [part.footprint] : [])));
  const ownSymbols = symbols.filter(({ library }) => library === OWN_NAME).map(({ body }) => body);
  const ownFootprints = footprints
    .filter(({ library }) => library === OWN_NAME)
    .map(({ name, body }) => [`${OWN_NAME}.pretty/${name}.kicad_mod`, body] as const);
  return {
    'sym-lib-table': libraryTable('symbol', symbols),
    'fp-lib-table': libraryTable('footprint', footprints),
    [`${OWN_NAME}.kicad_sym`]: sx`(kicad_symbol_lib (version 20241209) (generator ${OWN_NAME}) ${ownSymbols})`,
    ...Object.fromEntries(ownFootprints),
  };
}

/** Writes the files to a scratch folder, and gives `work` the project that they make there. */
export function inScratchProject<T>({ project }: Desk, files: Files, work: (scratch: Project) => T): T {
  return inScratchFolder((folder) => {
    writeFiles(folder, files);
    return work({ ...project, folder });
  });
}

/** The KiCad project, all but its 3D models, as the design code and the given copper make it. */
export function projectFiles(desk: Desk, copper: Copper): Record<string, string> {
  const { project, schematic, board } = desk;
  const lists = Object.entries({ ...libraryFiles(desk), ...schematicFiles(schematic) });
  const files = {
    [`${project.name}.kicad_pro`]: projectJson(project.name),
    ...Object.fromEntries(lists.map(([name, list]) => [name, format(list)])),
  };
  const netlist = inScratchProject(desk, files, exportNetlist);
  return { ...files, [`${project.name}.kicad_pcb`]: format(boardList(board, schematic, netlist, copper)) };
}

/** Compressed STEP, which KiCad reads as it is. A committed model that is up to date is kept. */
export async function modelFiles({ project, parts, models }: Desk): Promise<Files> {
  const files: Files = {};
  for (const model of new Set([...parts.values()].flatMap((part) => models.get(part) ?? []))) {
    const step = await stepFile(model.name, model.blocks);
    const path = join(project.folder, modelFileName(model));
    const committed = existsSync(path) && readFileSync(path);
    const isCurrent = committed && isSameStep(strFromU8(gunzipSync(committed)), step);
    files[modelFileName(model)] = isCurrent ? committed : gzipSync(strToU8(step), { level: 9, mtime: 0 });
  }
  return files;
}

export function readCopper(file: string): Copper {
  return existsSync(file) ? copperOf(parse(readFileSync(file, 'utf8'))) : NO_COPPER;
}

/** Has KiCad pour the ground around the given routes. */
export function poured(desk: Desk, routes: List[]): Copper {
  return inScratchProject(desk, projectFiles(desk, { ...NO_COPPER, routes }), (scratch) => {
    const filled = join(scratch.folder, 'filled.kicad_pcb');
    pcbnew('fill-zones', boardFile(scratch), filled);
    return { routes, fills: readCopper(filled).fills };
  });
}

/** Rewrites the committed project around the given routes, and throws if KiCad then finds fault with it. */
export async function writeProject(desk: Desk, routes: List[]): Promise<void> {
  const { project } = desk;
  await loadKernel();
  const files = { ...projectFiles(desk, poured(desk, routes)), ...(await modelFiles(desk)) };
  for (const folder of ['models', `${OWN_NAME}.pretty`]) {
    rmSync(join(project.folder, folder), { recursive: true, force: true });
  }
  writeFiles(project.folder, files);
  console.log(`Wrote ${project.folder}`);
  assertClean(project);
}
