import type { Desk } from '../design/desk.ts';
import { BAR, BUTTON, FADER, LCD } from '../design/parts.ts';
import type { Solid } from '../solids/blocks.ts';
import { stepFile, stlFile } from '../solids/cad-files.ts';
import { enclosureOf, onTable } from '../solids/enclosure.ts';
import { KNOB_SOLID } from '../solids/knob.ts';
import type { Files } from '../system.ts';

async function stepAndStl(folder: string, models: { name: string; blocks: Solid[] }[]): Promise<Files> {
  const files: Files = {};
  for (const { name, blocks } of models) {
    files[`${folder}/${name}.step`] = await stepFile(name, blocks);
    files[`${folder}/${name}.stl`] = await stlFile(blocks);
  }
  return files;
}

/** Each stands as it prints. */
export function printFiles({ tray }: Desk): Promise<Files> {
  const enclosure = enclosureOf(tray);
  return stepAndStl('print', [
    { name: 'enclosure', blocks: [{ ...enclosure, shape: () => onTable(tray, enclosure.shape()) }] },
    { name: 'knob', blocks: [KNOB_SOLID] },
  ]);
}

export function partModelFiles({ models }: Desk): Promise<Files> {
  return stepAndStl(
    'models',
    [FADER, BUTTON, BAR, LCD].flatMap((part) => models.get(part) ?? []),
  );
}
