import { add, rectangle, type Point } from '../../geometry.ts';
import { onBoard } from '../../kicad/placement.ts';
import type { Layout } from '../desk.ts';
import { back, hiddenAreas, panelParts, type Panel, type Placed } from '../panel.ts';
import { STRIPS } from '../strips.ts';
import { PICO_SHAPE } from './module.ts';

/** Each strip falls towards the user, from knob to button to LEDs to print, so that nothing hides what is behind it. */
export const PANEL: Panel = {
  size: [176, 132],
  stripX: ({ number, name }) => (name === 'MAIN' ? 159 : 17 + 20 * (number - 1)),
  faderY: 46,
  buttonY: 101,
  ledY: 117.5,
  ledOffset: 4.2,
  barX: 143.5,
  lcdHeader: [111, 57],
};

/** Its USB socket must overhang the top edge: a plug's grip is thicker than the Pico stands off the board. */
export const PICO_PLACEMENT = back([111, 26], 180, [0, 27]);

/** From the Pico's own frame: its parts side up, USB at the top, origin in its middle. */
export function fromPico(at: Point): Point {
  return onBoard(PICO_PLACEMENT, at);
}

function filterParts(): Placed[] {
  return STRIPS.flatMap((strip): Placed[] => {
    const at: Point = strip.hasLevelLed ? [PANEL.stripX(strip), 19.5] : [87, 28];
    return [
      [`R1${strip.number}`, back(add(at, [-1.6, 0]), 270, [-2.9, 0])],
      [`C1${strip.number}`, back(add(at, [1.6, 0]), 90, [2.9, 0])],
    ];
  });
}

export const LAYOUT: Layout = {
  size: PANEL.size,
  hiddenAreas: hiddenAreas(PANEL),
  bareAreas: [rectangle(fromPico(PICO_SHAPE.bareCopper[0]), fromPico(PICO_SHAPE.bareCopper[1]))],
  placements: new Map([
    ...panelParts(PANEL),
    ...filterParts(),
    ['A1', PICO_PLACEMENT],
    ['U1', back([91, 7], 90, [0, 5.6])],
    ['C1', back([96.5, 9], 90, [0, 2.9])],
    ['C2', back([85.5, 9], 90, [0, 2.9])],
    ['U7', back([67, 33], 180, [0, 6.3])],
    ['C10', back([65.5, 26], 0, [0, -1.8])],
    ['C5', back([118.6, 61], 180, [4.2, 0])],
    ['R1', back([87, 56], 0, [0, -1.8])],
    ['R2', back([87, 60], 0, [0, -1.8])],
    ['R3', back([87, 52], 0, [0, -1.8])],
    ['R4', back([159, 73], 0, [4.2, 0])],
    ['U2', back([47, 64], 180, [0, 9.3])],
    ['C3', back([43.4, 54], 0, [0, -1.8])],
    ['U3', back([67, 70], 180, [0, 3.8])],
    ['C4', back([65.5, 65], 0, [0, -1.8])],
  ]),
};
