import { strFromU8, unzipSync } from 'fflate';
import { beforeAll, describe, expect, test } from 'vitest';
import { DESKS } from '../src/design/desks.ts';
import { PICO_DESK } from '../src/design/pico/desk.ts';
import { children } from '../src/kicad/sexpr.ts';
import { fabricationFiles } from '../src/outputs/fabrication.ts';
import { render, viewsOf } from '../src/outputs/renders.ts';
import { loadKernel } from '../src/solids/kernel.ts';
import { committedBoard, committedPads } from './committed-board.ts';

const rows = (csv) =>
  csv
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => JSON.parse(`[${line}]`));

beforeAll(loadKernel);

describe.each(DESKS)('for ordering the $id desk', (desk) => {
  const board = committedBoard(desk);
  const onBoard = [...new Set(committedPads(desk).map(({ reference }) => reference))].sort();
  const files = fabricationFiles(desk);
  const gerbers = Object.fromEntries(
    Object.entries(unzipSync(files['gerbers.zip'])).map(([name, bytes]) => [
      name.replace(`${desk.project.name}-`, ''),
      strFromU8(bytes),
    ]),
  );

  test('the archive has each layer, with something on it', () => {
    const layers = [
      'F_Cu.gtl',
      'B_Cu.gbl',
      'F_Mask.gts',
      'B_Mask.gbs',
      'F_Silkscreen.gto',
      'B_Silkscreen.gbo',
    ];
    for (const layer of layers) expect(gerbers[layer].length, layer).toBeGreaterThan(3000);
  });

  test('the outline and the holes share their origin', () => {
    const corners = [...gerbers['Edge_Cuts.gm1'].matchAll(/^X(-?\d+)Y(-?\d+)/gm)];
    const along = (axis) => corners.map((corner) => corner[axis] / 1e6);
    expect([1, 2].map((axis) => [Math.min(...along(axis)), Math.max(...along(axis))])).toEqual(
      desk.board.size.map((size) => [0, size]),
    );
    expect(gerbers['NPTH.drl']).toContain('X5.5Y5.5\n');
  });

  test('every via and through-hole pad is drilled', () => {
    const pads = children(board, 'footprint').flatMap((footprint) => children(footprint, 'pad'));
    const holes = children(board, 'via').length + pads.filter((pad) => pad[2] === 'thru_hole').length;
    expect(gerbers['PTH.drl'].match(/^X/gm)).toHaveLength(holes);
  });

  test('the BOM and the placement file have each part of the board once', () => {
    const soldered = rows(files['bom.csv']).filter(([references]) => references);
    expect(soldered.flatMap(([references]) => references.split(',')).sort()).toEqual(onBoard);
    for (const [references, quantity, , , , partNumber] of soldered) {
      expect(references.split(',')).toHaveLength(Number(quantity));
      expect(partNumber).toMatch(/^\S{5,}$/);
    }
    expect(
      strFromU8(files['placement.csv'])
        .match(/(?<=^")\w+/gm)
        .sort(),
    ).toEqual(onBoard);
  });

  test('the schematic has its six sheets', () => {
    expect(strFromU8(files['schematic.pdf'], true).match(/\/Type \/Page\b/g)).toHaveLength(6);
  });
});

test('a render is a PNG with a picture in it', async () => {
  const png = Buffer.from(await render(PICO_DESK, viewsOf(PICO_DESK)['enclosure-seated'], 200));
  expect(png.toString('latin1', 1, 4)).toBe('PNG');
  expect(png.length).toBeGreaterThan(5000);
});
