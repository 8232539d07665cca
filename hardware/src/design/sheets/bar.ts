import { range } from '../../geometry.ts';
import { Sheet, UP, type Captions, type End, type Part } from '../../kicad/sheet.ts';
import { BAR, C_100N, C_4U7, SHIFT_REGISTER } from '../parts.ts';
import { SEGMENT_COUNT, segmentResistor } from '../strips.ts';
import { captionsAt, connect, decouple } from './common.ts';

export interface BarOptions {
  barResistor: Part;
  /** Whether the MCU switches the registers' outputs on. */
  hasBarEnable: boolean;
}

const OUTPUT_PINS = [15, 1, 2, 3, 4, 5, 6, 7];
const IN_LINE: Captions = [
  [-2.1, -0.4],
  [0, 0],
];

function drawRegister(sheet: Sheet, place: number, { barResistor, hasBarEnable }: BarOptions): void {
  const [x, y] = [20 + 34 * place, 22];
  const register = sheet.place(`U${4 + place}`, SHIFT_REGISTER, [x, y], captionsAt(3.5, -6.5));
  sheet.rail(register(16), '+3V3', 1);
  sheet.rail(register(8), 'GND', 1);
  sheet.rail(register(10), '+3V3', 1);
  connect(sheet, register(13), hasBarEnable ? ['BAR_ENABLE', 'input'] : 'GND');
  sheet.signal(register(11), 'BAR_CLOCK', 'input');
  sheet.signal(register(12), 'BAR_LATCH', 'input');

  if (place === 0) sheet.signal(register(14), 'BAR_DATA', 'input');
  else sheet.label(register(14), `CARRY_${place}`);
  if (place === 2) sheet.unused(register(9));
  else sheet.label(register(9), `CARRY_${place + 1}`);

  OUTPUT_PINS.forEach((pin, output) => {
    const segment = 8 * place + output + 1;
    if (segment > SEGMENT_COUNT) {
      sheet.unused(register(pin));
      return;
    }
    const resistor = sheet.place(
      segmentResistor(segment),
      barResistor,
      [x + 9, y - 4 + output],
      IN_LINE,
      270,
    );
    sheet.wire(register(pin), resistor(2));
    sheet.label(resistor(1), `SEG_${segment}`);
  });
  decouple(sheet, `C${6 + place}`, C_100N, [x + 9, 33]);
}

function drawBar(sheet: Sheet, half: number): void {
  const bar = sheet.place(`BAR${half + 1}`, BAR, [17 + 24 * half, 60], captionsAt(0, -11.5));
  let below: End | undefined;
  for (const row of range(1, 10)) {
    const anode = { ...sheet.extend(bar(11 - row), 2), heading: UP };
    below = below ? sheet.wire(below, anode) : anode;
    sheet.label(bar(10 + row), `SEG_${10 * half + row}`);
  }
  if (below) sheet.rail(below, '+3V3', 1);
}

export function barSheet(options: BarOptions): Sheet {
  const sheet = new Sheet('Bar');
  sheet.heading([9, 10], 'Shift registers');
  for (const place of range(0, 2)) drawRegister(sheet, place, options);
  sheet.heading([9, 44], 'Bar graph');
  for (const half of range(0, 1)) drawBar(sheet, half);
  decouple(sheet, 'C9', C_4U7, [58, 60]);
  sheet.note(
    [68, 49],
    'Low is lit. Segment 1 is at the bottom and is shifted in last.',
    'The two bars stand end to end, BAR2 above BAR1.',
    'The registers power up with any content, which shows',
    options.hasBarEnable ? 'only while BAR_ENABLE is low.' : 'until the firmware first latches them.',
  );
  return sheet;
}
