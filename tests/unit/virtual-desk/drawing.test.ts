import fc from 'fast-check';
import { expect, test } from 'vitest';
import { paletteIndexOf } from '../../../helper/virtual-desk/colour.ts';
import { draw } from '../../../helper/virtual-desk/drawing.ts';
import {
  channelAt,
  layOut,
  positionOfRow,
  rowOfPosition,
  SMALLEST,
} from '../../../helper/virtual-desk/layout.ts';
import { DeskModel } from '../../../helper/virtual-desk/model.ts';

const picture = (desk, notice = '') => draw({ desk, selected: 0, caption: '', notice }, 80, 24);

test('at every size the desk fits, and the mouse finds what is drawn', () => {
  const sizes = [
    fc.integer({ min: SMALLEST.columns, max: 300 }),
    fc.integer({ min: SMALLEST.rows, max: 100 }),
  ];
  fc.assert(
    fc.property(...sizes, (columns, rows) => {
      const layout = layOut(columns, rows);
      expect(Math.min(layout.left, layout.titleRow)).toBeGreaterThanOrEqual(0);
      expect(layout.strips[4] + 3).toBeLessThan(columns);
      expect(layout.helpRow).toBeLessThan(rows);
      expect(layout.lcd.size / 2).toBeLessThanOrEqual(layout.height);
      expect(layout.strips.map((column) => channelAt(layout, column))).toEqual([0, 1, 2, 3, 4]);
      expect(channelAt(layout, layout.lcd.left)).toBeUndefined();
      expect([0, 1].map((end) => positionOfRow(layout, rowOfPosition(layout, end)))).toEqual([0, 1]);
    }),
    { seed: 1 },
  );
});

test.each([
  [0, 0],
  [0.5, 10],
  [1, 20],
])('a level of %d lights %d segments of the bar, also without colour', (level, segments) => {
  const desk = new DeskModel(2);
  desk.receive({ kind: 'level', channel: 4, level });
  const output = picture(desk).render(undefined, 1);
  expect(output.split('▆▆').length - 1).toBe(segments);
  expect(output).not.toContain('[38;');
});

test('only what has changed is drawn again', () => {
  const desk = new DeskModel(2);
  const before = picture(desk);
  expect(picture(desk).render(before, 24)).toBe('');
  desk.receive({ kind: 'warnings', mask: 0x10 });
  expect(picture(desk).render(before, 1)).toBe('\x1b[3;77H●');
});

test('a notice cannot send commands to the terminal, or shift the cells after it', () => {
  const output = picture(new DeskModel(2), 'é \x1b]0;title\x07 音楽\n🎵').render(undefined, 1);
  expect(output).toContain('é ?]0;title? ????');
});

test('colours take the nearest of 256', () => {
  expect([0x000000, 0xff0000, 0x262626, 0x5fb0fe].map(paletteIndexOf)).toEqual([16, 196, 235, 75]);
});
