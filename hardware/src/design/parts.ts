import { stockFootprint, stockSymbol } from '../kicad/library.ts';
import type { Part } from '../kicad/sheet.ts';
import * as footprints from './footprints.ts';
import * as symbols from './symbols.ts';

function resistor(value: string, code: string): Part {
  return {
    value,
    description: 'Resistor, 0805, 1 %',
    symbol: stockSymbol('Device', 'R'),
    footprint: stockFootprint('Resistor_SMD', 'R_0805_2012Metric_Pad1.20x1.40mm_HandSolder'),
    order: { manufacturer: 'Yageo', number: `RC0805FR-07${code}L` },
  };
}

function capacitor(value: string, rating: string, number: string): Part {
  return {
    value,
    description: `Ceramic capacitor, 0805, ${rating}`,
    symbol: stockSymbol('Device', 'C'),
    footprint: stockFootprint('Capacitor_SMD', 'C_0805_2012Metric_Pad1.18x1.45mm_HandSolder'),
    order: { manufacturer: 'Samsung', number },
  };
}

function led(colour: string, number: string): Part {
  return {
    value: colour,
    description: `LED, 3 mm, ${colour}, diffused`,
    symbol: stockSymbol('Device', 'LED'),
    footprint: stockFootprint('LED_THT', 'LED_D3.0mm'),
    order: { manufacturer: 'Kingbright', number },
  };
}

export const R_220 = resistor('220', '220R');
export const R_470 = resistor('470', '470R');
export const R_1K = resistor('1k', '1K');
export const R_2K2 = resistor('2.2k', '2K2');
export const R_10K = resistor('10k', '10K');
export const C_100N = capacitor('100n', 'X7R, 50 V', 'CL21B104KBCNNNC');
export const C_4U7 = capacitor('4.7u', 'X5R, 25 V', 'CL21A475KAQNNNE');
export const GREEN_LED = led('green', 'WP710A10GD');
export const RED_LED = led('red', 'WP710A10ID');

export const REGULATOR: Part = {
  value: 'MCP1825S-3302',
  description: 'Regulator, 3.3 V, 500 mA, SOT-223',
  symbol: stockSymbol('Regulator_Linear', 'MCP1825S'),
  footprint: stockFootprint('Package_TO_SOT_SMD', 'SOT-223-3_TabPin2'),
  order: { manufacturer: 'Microchip', number: 'MCP1825S-3302E/DB' },
};

export const PCA9555: Part = {
  value: 'PCA9555',
  description: 'I2C expander, 16 bits, SOIC-24 wide',
  symbol: stockSymbol('Interface_Expansion', 'PCA9555D'),
  footprint: stockFootprint('Package_SO', 'SOIC-24W_7.5x15.4mm_P1.27mm'),
  order: { manufacturer: 'Texas Instruments', number: 'PCA9555DWR' },
};

export const PCA9536: Part = {
  value: 'PCA9536',
  description: 'I2C expander, 4 bits, SOIC-8',
  symbol: stockSymbol('Interface_Expansion', 'PCA9536D'),
  footprint: stockFootprint('Package_SO', 'SOIC-8_3.9x4.9mm_P1.27mm'),
  order: { manufacturer: 'Texas Instruments', number: 'PCA9536DR' },
};

export const SHIFT_REGISTER: Part = {
  value: '74HC595',
  description: 'Shift register, SOIC-16',
  symbol: stockSymbol('74xx', '74HC595'),
  footprint: stockFootprint('Package_SO', 'SOIC-16_3.9x9.9mm_P1.27mm'),
  order: { manufacturer: 'Texas Instruments', number: 'SN74HC595DR' },
};

export const MULTIPLEXER: Part = {
  value: '74HC4051',
  description: 'Analogue multiplexer, 8 to 1, SOIC-16',
  symbol: stockSymbol('74xx', '74HC4051'),
  footprint: stockFootprint('Package_SO', 'SOIC-16_3.9x9.9mm_P1.27mm'),
  order: { manufacturer: 'Texas Instruments', number: 'CD74HC4051M96' },
};

export const FADER: Part = {
  value: '10k linear',
  description: 'Slide potentiometer, 60 mm, straight 15 mm metal lever (CP, not DP)',
  symbol: stockSymbol('Device', 'R_Potentiometer_MountingPin'),
  footprint: stockFootprint('Potentiometer_THT', 'Potentiometer_Bourns_PTA6043_Single_Slide'),
  order: { manufacturer: 'Bourns', number: 'PTA6043-2015CPB103' },
};

export const BUTTON: Part = {
  value: 'Multimec 5G',
  description: 'Push button with a red/green LED, surface mount',
  symbol: symbols.BUTTON,
  footprint: stockFootprint('Button_Switch_SMD', 'SW_MEC_5GSH9'),
  order: { manufacturer: 'APEM', number: '5GSH9358222' },
};

export const BAR: Part = {
  value: 'green bar',
  description: 'Bar graph, 10 segments, green',
  symbol: symbols.BAR,
  footprint: footprints.BAR,
  order: { manufacturer: 'Kingbright', number: 'DC10GWA' },
};

export const LCD: Part = {
  value: '1.3inch LCD',
  description: '1.3inch LCD Module, ST7789, 240 x 240',
  symbol: symbols.LCD,
  footprint: footprints.LCD,
  order: { manufacturer: 'Waveshare', number: '15867' },
};

export const MOUNTING_HOLE: Part = {
  value: 'M3',
  description: 'Mounting hole',
  symbol: stockSymbol('Mechanical', 'MountingHole'),
  footprint: stockFootprint('MountingHole', 'MountingHole_3.2mm_M3'),
};

export type LoosePart = [quantity: number, description: string, manufacturer: string, number: string];

/** What every desk needs besides the parts that have a footprint. */
export const LOOSE_PARTS: LoosePart[] = [
  [5, 'Button cap, round, 9.6 mm, frosted white', 'APEM', '1DS16'],
  [1, 'Socket for the LCD, 1 x 8, 2.54 mm, 8.5 mm tall', 'Sullins', 'PPTC081LFBN-RC'],
  [1, 'Pin header for the LCD, 1 x 8, 2.54 mm', 'Sullins', 'PRPC008SAAN-RC'],
  [4, 'Heat-set insert, M3 x 5.7, for a 4 mm hole', 'Ruthex', 'RX-M3x5.7'],
  [4, 'Screw for the panel, button head', 'any', 'ISO 7380 M3 x 6'],
  [4, 'Spacer for the LCD, threaded at both ends', 'any', 'M2 x 11'],
  [8, 'Screw for the LCD, pan head', 'any', 'ISO 7045 M2 x 4'],
  [4, 'Rubber foot, 8 mm', '3M', 'SJ5302'],
];
