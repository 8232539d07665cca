import { PITCH, range, type Point } from '../geometry.ts';
import { ownEntry, type Entry } from '../kicad/library.ts';
import { points, sx, type List } from '../kicad/sexpr.ts';

// Symbols that KiCad's libraries lack. Here, unlike everywhere else, y points up.

const FONT = sx`(effects (font (size 1.27 1.27)))`;
const STROKE = sx`(stroke (width 0.254) (type default))`;

function symbol(name: string, prefix: string, showNames: boolean, items: List[]): Entry {
  return ownEntry(sx`(symbol ${name} (pin_names (offset 1.016) (hide ${!showNames}))
    (exclude_from_sim no) (in_bom yes) (on_board yes)
    (property "Reference" ${prefix} (at 0 0 0) ${FONT})
    (property "Value" ${name} (at 0 0 0) ${FONT})
    (symbol ${`${name}_1_1`} ${items}))`);
}

function pin(number: number, name: string, at: Point, type = 'passive', length = PITCH): List {
  return sx`(pin ${{ word: type }} line (at ${at} ${at[0] < 0 ? 0 : 180}) (length ${length})
    (name ${name} ${FONT}) (number ${String(number)} ${FONT}))`;
}

function body(from: Point, to: Point): List {
  return sx`(rectangle (start ${from}) (end ${to}) ${STROKE} (fill (type background)))`;
}

function line(...corners: Point[]): List {
  return sx`(polyline ${points(corners)} ${STROKE} (fill (type none)))`;
}

/** A diode that conducts to the right if `size` is positive. */
function diode(y: number, size: number): List[] {
  return [
    line([-size, y - size], [-size, y + size], [size, y], [-size, y - size]),
    line([size, y - size], [size, y + size]),
  ];
}

export function header(name: string, pinNames: string[]): Entry {
  const pins = pinNames.map((pinName, index) =>
    pin(
      index + 1,
      pinName,
      [(index % 2 ? 6 : -6) * PITCH, (18 - 1.5 * (index >> 1)) * PITCH],
      'passive',
      2 * PITCH,
    ),
  );
  return symbol(name, 'J', true, [body([-4 * PITCH, 19 * PITCH], [4 * PITCH, -19 * PITCH]), ...pins]);
}

/** As on the part: down the left side, and up the right. */
export function dualInLine(name: string, pinNames: string[]): Entry {
  const rows = pinNames.length / 2;
  const top = 0.75 * (rows - 1) + 0.25;
  const pins = pinNames.map((pinName, index) => {
    const [side, row] = index < rows ? [-1, index] : [1, 2 * rows - 1 - index];
    return pin(index + 1, pinName, [side * 7 * PITCH, (top - 1.5 * row) * PITCH], 'passive', 2 * PITCH);
  });
  return symbol(name, 'A', true, [
    body([-5 * PITCH, (top + 1) * PITCH], [5 * PITCH, -(top + 0.5) * PITCH]),
    ...pins,
  ]);
}

export const LCD = symbol('Waveshare_1.3inch_LCD', 'DS', true, [
  body([-4 * PITCH, 8 * PITCH], [4 * PITCH, -8 * PITCH]),
  ...['VCC', 'GND', 'DIN', 'CLK', '~{CS}', 'DC', '~{RST}', 'BL'].map((name, index) =>
    pin(index + 1, name, [-5 * PITCH, (7 - 2 * index) * PITCH], index < 2 ? 'power_in' : 'input'),
  ),
]);

export const BAR = symbol('LED_Bar_10', 'BAR', false, [
  body([-2 * PITCH, 10 * PITCH], [2 * PITCH, -10 * PITCH]),
  ...range(1, 10).flatMap((row) => {
    const y = (11 - 2 * row) * PITCH;
    return [
      pin(row, 'A', [-3 * PITCH, y]),
      pin(21 - row, 'K', [3 * PITCH, y]),
      line([-2 * PITCH, y], [2 * PITCH, y]),
      ...diode(y, 1.27),
    ];
  }),
]);

/** KiCad's SW_MEC_5G_2LED has the switch on 1 and 2. This follows the Pavu Mixer, whose buttons work. */
export const BUTTON = symbol('MEC_5G_Red_Green', 'SW', false, [
  body([-7.62, 7.62], [7.62, -10.16]),
  pin(1, 'SW', [-10.16, 2.54]),
  pin(4, 'SW', [10.16, 2.54]),
  line([-7.62, 2.54], [-2.54, 2.54]),
  line([7.62, 2.54], [2.54, 2.54]),
  line([-2.54, 3.81], [2.54, 3.81]),
  line([0, 3.81], [0, 5.715]),
  pin(2, 'GREEN_A', [-10.16, -5.08]),
  pin(3, 'RED_A', [10.16, -5.08]),
  line([-7.62, -5.08], [-5.08, -5.08]),
  line([7.62, -5.08], [5.08, -5.08]),
  line([-5.08, -2.54], [5.08, -2.54], [5.08, -7.62], [-5.08, -7.62], [-5.08, -2.54]),
  ...diode(-2.54, 1.27),
  ...diode(-7.62, -1.27),
  sx`(text "G" (at 3.2 -1.4 0) ${FONT})`,
  sx`(text "R" (at 3.2 -6.5 0) ${FONT})`,
]);
