import { Sheet } from '../../kicad/sheet.ts';
import { C_100N, MULTIPLEXER, R_10K } from '../parts.ts';
import {
  BESIDE,
  captionsAt,
  connect,
  decouple,
  drawMountingHoles,
  drawSupplies,
  type Use,
} from '../sheets/common.ts';
import type { AnalogueRails } from '../sheets/faders.ts';
import { STRIPS } from '../strips.ts';
import { PICO, PICO_PINS } from './module.ts';

export const ANALOGUE: AnalogueRails = { reference: '+3.3VA', analogueGround: 'GNDA' };

const USES: Record<string, Use> = {
  VBUS: '+5V',
  '3V3': ANALOGUE.reference,
  AGND: ANALOGUE.analogueGround,
  GND: 'GND',
  GP2: ['FADER_SELECT_0', 'output'],
  GP3: ['FADER_SELECT_1', 'output'],
  GP4: ['FADER_SELECT_2', 'output'],
  GP6: ['BAR_DATA', 'output'],
  GP7: ['BAR_LATCH', 'output'],
  GP8: ['BAR_CLOCK', 'output'],
  GP9: ['BAR_ENABLE', 'output'],
  GP10: ['LCD_CLOCK', 'output'],
  GP11: ['LCD_DATA', 'output'],
  GP12: ['LCD_SELECT', 'output'],
  GP13: ['LCD_DC', 'output'],
  GP14: ['LCD_RESET', 'output'],
  GP15: ['LCD_BACKLIGHT', 'output'],
  GP16: ['LEVEL_1', 'output'],
  GP17: ['LEVEL_2', 'output'],
  GP18: ['LEVEL_3', 'output'],
  GP19: ['LEVEL_4', 'output'],
  GP20: ['I2C_SDA', 'bidirectional'],
  GP21: ['I2C_SCL', 'output'],
  GP22: ['BUTTON_INT', 'input'],
  GP26: ['FADER_COMMON', 'input'],
};

const MULTIPLEXER_INPUTS = [13, 14, 15, 12, 1, 5, 2, 4];
const MULTIPLEXER_SELECTS = [11, 10, 9];

function drawPico(sheet: Sheet): void {
  sheet.heading([9, 10], 'Raspberry Pi Pico');
  const pico = sheet.place('A1', PICO, [28, 32], captionsAt(0, -17));
  PICO_PINS.forEach((name, index) => connect(sheet, pico(index + 1), USES[name]));
}

function drawMultiplexer(sheet: Sheet): void {
  sheet.heading([54, 10], 'Five faders on one ADC pin');
  const multiplexer = sheet.place('U7', MULTIPLEXER, [67, 22], captionsAt(3.5, -5.5));
  connect(sheet, multiplexer(3), ['FADER_COMMON', 'output']);
  connect(sheet, multiplexer(16), ANALOGUE.reference);
  sheet.rail(multiplexer(6), 'GND', 1);
  sheet.rail(sheet.wire(sheet.extend(multiplexer(7), 1), sheet.extend(multiplexer(8), 1)), 'GND', 1);
  MULTIPLEXER_SELECTS.forEach((pin, bit) => {
    connect(sheet, multiplexer(pin), [`FADER_SELECT_${bit}`, 'input']);
  });
  MULTIPLEXER_INPUTS.forEach((pin, index) => {
    const strip = STRIPS[index];
    connect(sheet, multiplexer(pin), strip ? [`FADER_${strip.name}`, 'input'] : 'GND');
  });
  decouple(sheet, 'C10', C_100N, [78, 33], ANALOGUE.reference);
}

export function picoSheet(): Sheet {
  const sheet = new Sheet('Pico');
  drawPico(sheet);
  drawMultiplexer(sheet);

  sheet.heading([54, 42], 'Keeps the bar dark without firmware');
  const pullUp = sheet.place('R4', R_10K, [60, 48], BESIDE);
  sheet.rail(pullUp(1), '+3V3', 1);
  sheet.signal({ ...sheet.extend(pullUp(2), 2), heading: 0 }, 'BAR_ENABLE', 'bidirectional');

  sheet.note(
    [9, 57],
    'VBUS comes straight from the USB socket, with no diode before it.',
    "+3.3VA is the Pico's own 3.3 V, from which it filters the ADC's reference.",
    "GNDA joins GND on the Pico, so the LEDs' current does not shift a reading.",
  );
  drawSupplies(sheet, ['+5V', ANALOGUE.reference, 'GND', ANALOGUE.analogueGround]);
  drawMountingHoles(sheet);
  sheet.heading([90, 10], 'Other sheets');
  return sheet;
}
