import { DOWN, RIGHT, Sheet, type Rail } from '../../kicad/sheet.ts';
import { C_100N, FADER, R_1K } from '../parts.ts';
import { STRIPS } from '../strips.ts';
import { ABOVE, BESIDE } from './common.ts';

export interface AnalogueRails {
  /** The rail that the ADC measures against. */
  reference: Rail;
  analogueGround: Rail;
}

export function fadersSheet({ reference, analogueGround }: AnalogueRails): Sheet {
  const sheet = new Sheet('Faders');
  for (const { number, name } of STRIPS) {
    const x = 14 + 34 * ((number - 1) % 3);
    const y = number <= 3 ? 20 : 44;
    sheet.heading([x - 5, y - 8], `Fader ${name}`);
    const fader = sheet.place(
      `RV${number}`,
      FADER,
      [x, y],
      [
        [2, 1.5],
        [3.1, 2.5],
      ],
    );
    const resistor = sheet.place(`R1${number}`, R_1K, [x + 7, y], ABOVE, 90);
    const capacitor = sheet.place(`C1${number}`, C_100N, [x + 11, y + 3], BESIDE);

    sheet.rail(fader(1), reference, 1);
    sheet.rail(fader(3), analogueGround, 3);
    sheet.rail(sheet.extend(sheet.extend(fader('MP'), 1), 1.5, DOWN), 'GND');

    sheet.wire(fader(2), resistor(1));
    const filtered = sheet.wire(resistor(2), { at: [x + 11, y], heading: RIGHT });
    sheet.wire(capacitor(1), filtered);
    sheet.rail(capacitor(2), analogueGround);
    sheet.signal(filtered, `FADER_${name}`, 'output', 3);
  }
  sheet.note(
    [9, 57],
    "Pin 1 is the top end. It is on the ADC's reference rail, so a reading does not depend on the supply.",
    "The filter's time constant is 0.1 ms at either end and 0.35 ms in the middle.",
  );
  return sheet;
}
