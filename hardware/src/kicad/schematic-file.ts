import { add, type Point } from '../geometry.ts';
import { OWN_NAME } from '../paths.ts';
import { distinct, libraryId } from './library.ts';
import { sx, uuid, type List } from './sexpr.ts';
import { millimetres, type Instance, type Sheet } from './sheet.ts';

export interface Schematic {
  /** The name of the KiCad project, which the root sheet's file shares. */
  project: string;
  title: string;
  revision: string;
  root: Sheet;
  subsheets: Sheet[];
}

const FIRST_LINK: Point = [90, 15];
const LINK_SIZE: Point = [16, 4];
const LINK_SPACING = 8;

export function schematicFiles(schematic: Schematic): Record<string, List> {
  const { project, root, subsheets } = schematic;
  const links = subsheets.map((sheet, index) =>
    link(project, sheet, add(FIRST_LINK, [0, index * LINK_SPACING]), index + 2),
  );
  return Object.fromEntries([
    [
      `${project}.kicad_sch`,
      [...page(schematic, root, 1), ...links, sx`(sheet_instances (path "/" (page "1")))`],
    ],
    ...subsheets.map((sheet, index) => [fileName(sheet), page(schematic, sheet, index + 2)] as const),
  ]);
}

export function fileName(subsheet: Sheet): string {
  return `${subsheet.name.toLowerCase()}.kicad_sch`;
}

/** How a footprint on the board names its symbol. */
export function symbolPath({ root }: Schematic, sheet: Sheet, reference: string): string {
  return `${sheet === root ? '' : `/${linkId(sheet)}`}/${uuid(`symbol ${reference}`)}`;
}

/** The fields that a symbol and its footprint must share, besides reference and value. */
export function sharedFields({ part }: Instance): [name: string, value: string][] {
  if (!part) return [];
  const { description, order } = part;
  const fields = order ? { Manufacturer: order.manufacturer, MPN: order.number } : {};
  return Object.entries({ Datasheet: '', Description: description, ...fields });
}

function linkId(sheet: Sheet): string {
  return uuid(`sheet ${sheet.name}`);
}

function page({ project, title, revision, root }: Schematic, sheet: Sheet, number: number): List {
  const path = `/${uuid('root')}${sheet === root ? '' : `/${linkId(sheet)}`}`;
  const library = distinct(sheet.instances.map(({ symbol }) => symbol)).map((entry) =>
    entry.body.with(1, JSON.stringify(libraryId(entry))),
  );
  const symbols = sheet.instances.map((instance, index) => {
    const serial = instance.part ? '' : `0${number * 100 + index}`;
    return symbol({ ...instance, reference: instance.reference + serial }, project, path);
  });
  return sx`(kicad_sch (version 20250114) (generator ${OWN_NAME}) (generator_version "9.0")
    (uuid ${uuid(sheet === root ? 'root' : `file ${sheet.name}`)}) (paper "A4")
    (title_block (title ${`${title}: ${sheet.name}`}) (rev ${revision})
      (comment 1 "Generated from hardware/src/design: make changes there"))
    (lib_symbols ${library}) ${sheet.drawing()} ${symbols})`;
}

function symbol(instance: Instance, project: string, path: string): List {
  const { reference, part, at, angle, captions } = instance;
  const field = (name: string, value: string, offset: Point, hidden: boolean): List =>
    sx`(property ${name} ${value} (at ${millimetres(add(at, offset))} ${angle % 180})
      (effects (font (size 1.27 1.27)) (hide ${hidden})))`;
  const footprint = part ? libraryId(part.footprint) : '';
  return sx`(symbol (lib_id ${libraryId(instance.symbol)}) (at ${millimetres(at)} ${angle}) (unit 1)
    (exclude_from_sim yes) (in_bom ${Boolean(part?.order)}) (on_board yes) (dnp no)
    (uuid ${uuid(`symbol ${reference}`)})
    ${field('Reference', reference, captions[0], !part)}
    ${field('Value', part?.value ?? instance.symbol.name, captions[1], false)}
    ${field('Footprint', footprint, [0, 0], true)}
    ${sharedFields(instance).map(([name, value]) => field(name, value, [0, 0], true))}
    (instances (project ${project} (path ${path} (reference ${reference}) (unit 1)))))`;
}

function link(project: string, sheet: Sheet, at: Point, number: number): List {
  return sx`(sheet (at ${millimetres(at)}) (size ${millimetres(LINK_SIZE)})
    (stroke (width 0.1524) (type solid)) (fill (color 0 0 0 0)) (uuid ${linkId(sheet)})
    (property "Sheetname" ${sheet.name} (at ${millimetres(add(at, [1, 2]))} 0)
      (effects (font (size 2 2)) (justify left bottom)))
    (property "Sheetfile" ${fileName(sheet)} (at ${millimetres(add(at, [1, 2.6]))} 0)
      (effects (font (size 1.27 1.27)) (justify left top)))
    (instances (project ${project} (path ${`/${uuid('root')}`} (page ${String(number)})))))`;
}
