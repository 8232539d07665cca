import { Sheet, UP, type Rail } from '../../kicad/sheet.ts';
import { C_4U7, R_10K, R_2K2, REGULATOR } from '../parts.ts';
import { BESIDE, captionsAt } from './common.ts';

export function powerSheet(reference: Rail): Sheet {
  const sheet = new Sheet('Power');
  sheet.heading([9, 10], "The panel's 3.3 V");
  const regulator = sheet.place('U1', REGULATOR, [30, 19], captionsAt(0, -2.2));
  sheet.rail(regulator(2), 'GND', 2);
  for (const [name, x, pin, rail] of [
    ['C1', 20, 1, '+5V'],
    ['C2', 40, 3, '+3V3'],
  ] as const) {
    const capacitor = sheet.place(name, C_4U7, [x, 22], BESIDE);
    const node = sheet.wire(regulator(pin), { at: [x, 19], heading: UP });
    sheet.wire(capacitor(1), node);
    sheet.rail(node, rail, 2);
    sheet.rail(capacitor(2), 'GND', 0.5);
  }
  sheet.note(
    [56, 16],
    '+3V3 feeds the LEDs, the LCD, the expanders and the shift registers.',
    `${reference}, the MCU's own rail, feeds only the faders' circuit and the pull-ups below.`,
  );

  sheet.heading([9, 38], 'Pull-ups');
  for (const [name, part, x, signal] of [
    ['R1', R_2K2, 14, 'I2C_SCL'],
    ['R2', R_2K2, 28, 'I2C_SDA'],
    ['R3', R_10K, 42, 'BUTTON_INT'],
  ] as const) {
    const resistor = sheet.place(name, part, [x, 46], BESIDE);
    sheet.rail(resistor(1), reference, 1);
    sheet.signal({ ...sheet.extend(resistor(2), 2), heading: 0 }, signal, 'bidirectional');
  }
  return sheet;
}
