import { PITCH, type Point } from '../../geometry.ts';
import type { Layout } from '../desk.ts';
import { back, hiddenAreas, panelParts, type Panel, type Placed } from '../panel.ts';
import { STRIPS } from '../strips.ts';

export const PANEL: Panel = {
  size: [172, 122],
  stripX: ({ number, name }) => (name === 'MAIN' ? 157 : 15 + 18 * (number - 1)),
  faderY: 57,
  buttonY: 104,
  ledY: 13,
  ledOffset: 3.6,
  barX: 141.5,
  lcdHeader: [105.6, 14],
};

/** Pin 1 of the Discovery's P1. Its USB sockets point to the top edge, and its x runs to the left. */
const ORIGIN: Point = [132.27, 39.5];

/** From the Discovery's own frame: its parts side up, USB at the top, origin at pin 1 of P1. */
export function fromDiscovery([x, y]: Point): Point {
  return [ORIGIN[0] - x, ORIGIN[1] + y];
}

export const LAYOUT: Layout = {
  size: PANEL.size,
  hiddenAreas: hiddenAreas(PANEL),
  bareAreas: [],
  placements: new Map([
    ...panelParts(PANEL),
    ...STRIPS.flatMap(({ number }): Placed[] => [
      [`R1${number}`, back([115, 46 - 4 * number], 0, [0, -1.8])],
      [`C1${number}`, back([119.5, 46 - 4 * number], 0, [0, -1.8])],
    ]),
    ['J1', back(fromDiscovery([0.5 * PITCH, 12 * PITCH]), 180, [0, 33.5])],
    ['J2', back(fromDiscovery([20.5 * PITCH, 12 * PITCH]), 180, [0, 33.5])],
    ['C5', back([113.5, 9.5], 180, [0, -1.8])],
    ['U1', back([95, 37], 270, [0, 5.6])],
    ['C1', back([89, 35], 270, [0, 2.9])],
    ['C2', back([101, 35], 270, [0, 2.9])],
    ['R1', back([70, 63.5], 0, [0, -1.8])],
    ['R2', back([70, 67.5], 0, [0, -1.8])],
    ['R3', back([70, 71.5], 0, [0, -1.8])],
    ['U2', back([51, 72], 180, [0, 9.3])],
    ['C3', back([47.4, 62], 0, [0, -1.8])],
    ['U3', back([33, 50], 180, [0, 3.8])],
    ['C4', back([31.5, 45], 0, [0, -1.8])],
  ]),
};
