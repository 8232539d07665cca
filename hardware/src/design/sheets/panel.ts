import type { Sheet } from '../../kicad/sheet.ts';
import { barSheet, type BarOptions } from './bar.ts';
import { buttonsSheet } from './buttons.ts';
import { fadersSheet, type AnalogueRails } from './faders.ts';
import { indicatorsSheet } from './indicators.ts';
import { powerSheet } from './power.ts';

/** The sheets are the circuit: the board takes its nets from what KiCad reads in them. */
export function panelSheets(options: AnalogueRails & BarOptions): Sheet[] {
  return [
    powerSheet(options.reference),
    fadersSheet(options),
    buttonsSheet(),
    indicatorsSheet(),
    barSheet(options),
  ];
}
