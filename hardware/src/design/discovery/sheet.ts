import { range } from '../../geometry.ts';
import { Sheet, type Pins } from '../../kicad/sheet.ts';
import { captionsAt, connect, drawMountingHoles, drawSupplies, type Use } from '../sheets/common.ts';
import { KEY_PIN } from './pins.ts';
import { SOCKET_P1, SOCKET_P2 } from './sockets.ts';

const P1: Record<number, Use> = {
  1: '+3V0',
  2: '+3V0',
  3: 'GND',
  9: ['FADER_2', 'input'],
  11: ['FADER_4', 'input'],
  12: ['FADER_1', 'input'],
  13: ['FADER_MAIN', 'input'],
  14: ['FADER_3', 'input'],
  15: ['LCD_CLOCK', 'output'],
  16: ['LCD_SELECT', 'output'],
  17: ['LCD_DATA', 'output'],
  22: ['LCD_BACKLIGHT', 'output'],
  25: ['LEVEL_1', 'output'],
  27: ['LEVEL_2', 'output'],
  29: ['LEVEL_3', 'output'],
  32: ['LEVEL_4', 'output'],
  35: ['BAR_CLOCK', 'output'],
  36: ['BAR_LATCH', 'output'],
  37: ['BAR_DATA', 'output'],
  49: 'GND',
  50: 'GND',
};

const P2: Record<number, Use> = {
  1: '+5V',
  2: '+5V',
  21: ['I2C_SCL', 'output'],
  22: ['I2C_SDA', 'bidirectional'],
  43: ['BUTTON_INT', 'input'],
  44: ['LCD_RESET', 'output'],
  45: ['LCD_DC', 'output'],
  49: 'GND',
  50: 'GND',
};

function connectAll(sheet: Sheet, socket: Pins, uses: Record<number, Use>): void {
  for (const number of range(1, 50)) connect(sheet, socket(number), uses[number]);
}

export function discoverySheet(): Sheet {
  const sheet = new Sheet('Discovery');
  sheet.heading([9, 10], 'Sockets for the STM32F3DISCOVERY');
  connectAll(sheet, sheet.place('J1', SOCKET_P1, [26, 35], captionsAt(0, -20.5)), P1);
  connectAll(sheet, sheet.place('J2', SOCKET_P2, [62, 35], captionsAt(0, -20.5)), P2);
  sheet.note(
    [9, 57],
    'The sockets are on the back and numbered like the Discovery: seen from its parts side with USB at the top, odd pins are on the left.',
    'The Discovery shares PA0 with its USER button, PA5 and PA7 with its gyroscope, PB6 and PB7 with its compass,',
    'and PE9, PE11, PE13 and PE14 with four of its LEDs. R11 limits the current if that button is pressed with fader 1 down.',
    `Its own I2C pull-ups are in parallel with ours. Clip pin ${KEY_PIN} off its P2 and plug that hole of J2, so that it fits only one way.`,
  );

  drawSupplies(sheet, ['+5V', '+3V0', 'GND']);
  drawMountingHoles(sheet);
  sheet.heading([90, 10], 'Other sheets');
  return sheet;
}
