import type { Point } from '../../geometry.ts';
import { Sheet, type End, type Part } from '../../kicad/sheet.ts';
import { C_100N, GREEN_LED, LCD, PCA9536, R_220, RED_LED } from '../parts.ts';
import { STRIPS } from '../strips.ts';
import { ABOVE, captionsAt, decouple } from './common.ts';

/** Draws supply, resistor and LED from left to right, and returns the cathode. */
function drawLed(sheet: Sheet, suffix: string, colour: Part, [x, y]: Point): End {
  const resistor = sheet.place(`R${suffix}`, R_220, [x, y], ABOVE, 90);
  const led = sheet.place(`D${suffix}`, colour, [x + 6, y], captionsAt(0, -2), 180);
  sheet.rail(resistor(1), '+3V3', 1);
  sheet.wire(resistor(2), led(2));
  return led(1);
}

function drawLevelLeds(sheet: Sheet): void {
  sheet.heading([9, 10], 'Level LEDs');
  for (const { number, name } of STRIPS.filter(({ hasLevelLed }) => hasLevelLed)) {
    const cathode = drawLed(sheet, `2${number}`, GREEN_LED, [16, 10 + 6 * number]);
    sheet.signal(cathode, `LEVEL_${name}`, 'input', 2);
  }
  sheet.note([9, 38], 'Low is lit. The MCU dims them by PWM.');
}

function drawWarningLeds(sheet: Sheet): void {
  sheet.heading([44, 10], 'Warning LEDs, and their expander at 0x41');
  for (const { number, name } of STRIPS) {
    const cathode = drawLed(sheet, `3${number}`, RED_LED, [51, 10 + 6 * number]);
    if (name === 'MAIN') sheet.signal(cathode, 'WARNING_MAIN', 'input', 2);
    else sheet.label(cathode, `WARNING_${name}`, 2);
  }
  const expander = sheet.place('U3', PCA9536, [90, 22], captionsAt(3.5, -3.5));
  sheet.rail(expander(8), '+3V3', 1);
  sheet.rail(expander(4), 'GND', 1);
  sheet.signal(expander(7), 'I2C_SDA', 'bidirectional');
  sheet.signal(expander(6), 'I2C_SCL', 'input');
  [1, 2, 3, 5].forEach((pin, index) => {
    sheet.label(expander(pin), `WARNING_${index + 1}`);
  });
  decouple(sheet, 'C4', C_100N, [90, 36]);
  sheet.note([44, 43], "Low is lit. The main LED is on the buttons' expander.");
}

function drawLcd(sheet: Sheet): void {
  sheet.heading([9, 50], 'LCD');
  const lcd = sheet.place('DS1', LCD, [26, 64], captionsAt(0, -9.5));
  sheet.rail(lcd(1), '+3V3', 1);
  sheet.rail(lcd(2), 'GND', 1);
  ['DATA', 'CLOCK', 'SELECT', 'DC', 'RESET', 'BACKLIGHT'].forEach((name, index) => {
    sheet.signal(lcd(index + 3), `LCD_${name}`, 'input');
  });
  decouple(sheet, 'C5', C_100N, [38, 64]);
}

export function indicatorsSheet(): Sheet {
  const sheet = new Sheet('Indicators');
  drawLevelLeds(sheet);
  drawWarningLeds(sheet);
  drawLcd(sheet);
  return sheet;
}
