import { FADER_TRAVEL } from '../design/panel.ts';
import * as parts from '../design/parts.ts';
import { PITCH, range, type Point } from '../geometry.ts';
import type { Part } from '../kicad/sheet.ts';
import { box, COLOUR, cylinder, LEAD, light, type Block } from './blocks.ts';
import { KNOB, KNOB_SOLID, LEVER } from './knob.ts';
import { lcdBlocks, type ScreenPlace } from './lcd.ts';

// Every part has its model here, so the renders and the clearance check see the same thing
// and neither needs KiCad's 5 GB of models.

export interface Model {
  name: string;
  /** Around the middle of the body. */
  blocks: Block[];
  /** That middle, from the footprint's origin, if it lies elsewhere. */
  centre?: Point;
}

const ORIGIN: Point = [0, 0];
const SIDES = [-1, 1];

export function modelFileName({ name }: Model): string {
  return `models/${name}.stpZ`;
}

function lead(at: Point, size: Point = [0.5, 0.5]): Block {
  return box(COLOUR.metal, at, size, LEAD);
}

function chip(name: string, colour: string, height: number): Model {
  const ends = SIDES.map((side) => box(COLOUR.metal, [side * 0.8, 0], [0.4, 1.25], [0, height]));
  return { name, blocks: [box(colour, ORIGIN, [1.2, 1.25], [0, height]), ...ends] };
}

function soic(pins: number, [width, length]: Point, span: number, height: number): Model {
  const rows = range(1, pins / 2).map((row) => (row - pins / 4 - 0.5) * 1.27);
  return {
    name: `soic-${pins}`,
    blocks: [
      box(COLOUR.plastic, ORIGIN, [width, length], [0.1, height]),
      cylinder(COLOUR.white, [0.8 - width / 2, 0.8 - length / 2], 0.6, [height, height + 0.01]),
      ...rows.map((y) => box(COLOUR.metal, [0, y], [span, 0.42], [0, 0.3])),
    ],
  };
}

function led(name: string, colour: string, spacer: number): Model {
  return {
    name,
    centre: [PITCH / 2, 0],
    blocks: [
      ...(spacer > 0 ? [cylinder(COLOUR.plastic, ORIGIN, 4, [0, spacer])] : []),
      cylinder(colour, ORIGIN, 3.2, [spacer, spacer + 1]),
      light(cylinder(colour, ORIGIN, 2.9, [spacer + 1, spacer + 4.6], 1.4)),
      ...SIDES.map((side) => lead([(side * PITCH) / 2, 0])),
    ],
  };
}

const SOT_223: Model = {
  name: 'sot-223',
  blocks: [
    box(COLOUR.plastic, ORIGIN, [3.5, 6.5], [0.1, 1.8]),
    box(COLOUR.metal, [2.6, 0], [1.8, 3], [0, 0.3]),
    ...[-2.3, 0, 2.3].map((y) => box(COLOUR.metal, [-2.6, y], [1.8, 0.75], [0, 0.3])),
  ],
};

function fader(): Model {
  const frameTop = 6.5;
  const leverTop = frameTop + LEVER.height;
  const knobBase = leverTop - KNOB.socketDepth;
  // Drawn at 70 %, but with the bounds of its whole travel.
  const position = -0.2 * FADER_TRAVEL;
  const swept = box(
    KNOB_SOLID.colour,
    ORIGIN,
    [FADER_TRAVEL + KNOB.length, KNOB.width],
    [knobBase, knobBase + KNOB.height],
  );
  const pins: Point[] = [
    [-36.75, -1.75],
    [-36.75, 1.75],
    [36.75, -1.75],
  ];
  return {
    name: 'fader',
    centre: [36.75, 1.75],
    blocks: [
      box('#8b8e93', ORIGIN, [75, 9], [0, frameTop]),
      box(COLOUR.hole, ORIGIN, [FADER_TRAVEL + LEVER.length + 1, 2.4], [frameTop, frameTop + 0.02]),
      box(COLOUR.metal, [position, 0], [LEVER.length, LEVER.thickness], [frameTop, leverTop]),
      { ...swept, shape: () => KNOB_SOLID.shape().translate(position, 0, knobBase) },
      ...pins.map((at) => lead(at, [0.4, 0.8])),
      ...SIDES.flatMap((end) => [
        cylinder(COLOUR.hole, [end * 35.5, 0], 2, [frameTop, frameTop + 0.02]),
        lead([end * 32.6, 4.2], [1.2, 0.4]),
        lead([end * 31.4, -4.2], [1.2, 0.4]),
      ]),
    ],
  };
}

const BUTTON: Model = {
  name: 'button',
  blocks: [
    box(COLOUR.plastic, ORIGIN, [10.1, 10.1], [0.3, 6.4], 0.5),
    cylinder(COLOUR.white, ORIGIN, 11.1, [6.9, 8.4]),
    light(cylinder(COLOUR.white, ORIGIN, 9.6, [6.4, 14.9], 0.8)),
    ...SIDES.map((side) => box(COLOUR.metal, [side * 3.81, 0], [0.8, 14], [0, 0.3])),
  ],
};

const BAR: Model = {
  name: 'bar-graph',
  blocks: [
    box('#4a4b4e', ORIGIN, [10.16, 25.4], [0, 8]),
    ...range(1, 10).flatMap((row) => {
      const y = (row - 5.5) * PITCH;
      return [
        light(box('#5fd35f', [0, y], [5.08, 1.78], [8, 8.02])),
        ...SIDES.map((side) => lead([side * 3.81, y])),
      ];
    }),
  ],
};

function shared(model: Model, ...users: Part[]): [Part, Model][] {
  return users.map((part) => [part, model]);
}

/** The models of the parts that any desk may use. */
export function panelModels(ledSpacer: number, screen: ScreenPlace[]): [Part, Model][] {
  const resistors = [parts.R_220, parts.R_470, parts.R_1K, parts.R_2K2, parts.R_10K];
  return [
    ...shared(chip('resistor', COLOUR.plastic, 0.6), ...resistors),
    ...shared(chip('capacitor', '#a9825a', 1.25), parts.C_100N, parts.C_4U7),
    ...shared(soic(16, [3.9, 9.9], 6, 1.75), parts.SHIFT_REGISTER, parts.MULTIPLEXER),
    [parts.GREEN_LED, led('led-green', '#35c04a', ledSpacer)],
    [parts.RED_LED, led('led-red', '#d8262b', ledSpacer)],
    [parts.REGULATOR, SOT_223],
    [parts.PCA9536, soic(8, [3.9, 4.9], 6, 1.75)],
    [parts.PCA9555, soic(24, [7.5, 15.4], 10.3, 2.65)],
    [parts.FADER, fader()],
    [parts.BUTTON, BUTTON],
    [parts.BAR, BAR],
    [parts.LCD, { name: 'lcd-module', blocks: lcdBlocks(screen) }],
  ];
}
