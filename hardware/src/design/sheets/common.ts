import { range, type Point } from '../../geometry.ts';
import { DOWN, UP, type Captions, type End, type Part, type Rail, type Sheet } from '../../kicad/sheet.ts';
import { MOUNTING_HOLE } from '../parts.ts';

export type Use = Rail | [name: string, direction: 'input' | 'output' | 'bidirectional'];

/** Reference over value, centred on a point. */
export function captionsAt(x: number, y: number): Captions {
  return [
    [x, y - 0.5],
    [x, y + 0.5],
  ];
}

export const BESIDE = captionsAt(2.2, 0);
export const ABOVE = captionsAt(0, -1.7);

export function connect(sheet: Sheet, pin: End, use: Use | undefined): void {
  if (!use) sheet.unused(pin);
  else if (typeof use === 'string') sheet.rail(pin, use, 1);
  else sheet.signal(pin, ...use);
}

/** Tells the rule check which rails the MCU's board feeds. */
export function drawSupplies(sheet: Sheet, rails: Rail[]): void {
  sheet.heading([9, 66], `Rails from the ${sheet.name}`);
  rails.forEach((rail, index) => {
    const [supply, flag] = rail.startsWith('GND') ? [DOWN, UP] : [UP, DOWN];
    const at = [12 + 7 * index, 71.5] as const;
    sheet.rail({ at, heading: supply }, rail, 0.5);
    sheet.rail({ at, heading: flag }, 'PWR_FLAG', 0.5);
  });
}

export function drawMountingHoles(sheet: Sheet): void {
  sheet.heading([40, 66], 'Mounting holes');
  for (const number of range(1, 4)) {
    sheet.place(`H${number}`, MOUNTING_HOLE, [37 + 5 * number, 72], captionsAt(0, -2));
  }
}

export function decouple(sheet: Sheet, reference: string, part: Part, at: Point, rail: Rail = '+3V3'): void {
  const capacitor = sheet.place(reference, part, at, BESIDE);
  sheet.rail(capacitor(1), rail);
  sheet.rail(capacitor(2), 'GND');
}
