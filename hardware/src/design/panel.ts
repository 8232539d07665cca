import { add, PITCH, range, rectangle, type Angle, type Point, type Polygon } from '../geometry.ts';
import type { Placement } from '../kicad/placement.ts';
import { SEGMENT_COUNT, segmentResistor, STRIPS, type Strip } from './strips.ts';

// What the layouts share. Millimetres from the top left corner, seen from the front.

export const CORNER_RADIUS = 4;
export const THICKNESS = 1.6;
export const FADER_TRAVEL = 60;

export type Placed = [reference: string, placement: Placement];

/** Where a desk has its controls. */
export interface Panel {
  size: Point;
  stripX: (strip: Strip) => number;
  faderY: number;
  buttonY: number;
  ledY: number;
  /** How far each of a strip's two LEDs is from its middle. */
  ledOffset: number;
  barX: number;
  lcdHeader: Point;
}

export function front(at: Point, angle: Angle = 0): Placement {
  return { at, angle, side: 'front' };
}

export function back(at: Point, angle: Angle, caption?: Point): Placement {
  return { at, angle, side: 'back', caption };
}

export function mountingHoles([width, height]: Point): Point[] {
  return [5.5, height - 5.5].flatMap((y) => [5.5, width - 5.5].map((x): Point => [x, y]));
}

export function levelLedX({ stripX, ledOffset }: Panel, strip: Strip): number {
  return stripX(strip) - ledOffset;
}

export function warningLedX({ stripX, ledOffset }: Panel, strip: Strip): number {
  return stripX(strip) + (strip.hasLevelLed ? ledOffset : 0);
}

/** The place of a segment of the bar, which counts from 1 at the bottom, or `dx` to the right of it. */
export function besideSegment({ barX, faderY }: Panel, segment: number, dx = 0): Point {
  return [barX + dx, faderY + ((SEGMENT_COUNT + 1) / 2 - segment) * PITCH];
}

export const SEGMENT_RESISTOR_OFFSET = 7.9;

function area([x, y]: Point, halfWidth: number, up: number, down = up): Polygon {
  return rectangle([x - halfWidth, y - up], [x + halfWidth, y + down]);
}

/** Where a part covers the front. Under a fader, that stops short of the edges of its steel frame. */
export function hiddenAreas({ stripX, faderY, buttonY, barX, lcdHeader }: Panel): Polygon[] {
  return [
    ...STRIPS.flatMap((strip) => [
      area([stripX(strip), faderY], 3.6, 37),
      area([stripX(strip), buttonY], 5, 7.8),
    ]),
    area(lcdHeader, 15, 2, 42),
    area([barX, faderY], 5, 25.2),
  ];
}

function stripParts(panel: Panel, strip: Strip): Placed[] {
  const { faderY, buttonY, ledY } = panel;
  const { number, hasLevelLed } = strip;
  const x = panel.stripX(strip);
  const led = (suffix: string, ledX: number): Placed[] => [
    [`D${suffix}`, front([ledX, ledY])],
    [`R${suffix}`, back([ledX + PITCH / 2, ledY - 4.5], 270, [0, -2.9])],
  ];
  return [
    [`RV${number}`, front([x, faderY], 270)],
    ...(hasLevelLed ? led(`2${number}`, levelLedX(panel, strip)) : []),
    ...led(`3${number}`, warningLedX(panel, strip)),
    [`SW${number}`, front([x, buttonY])],
    [`R4${number}`, back([x - 2.5, buttonY], 90, [0, 2.9])],
    [`R5${number}`, back([x + 2.5, buttonY], 90, [0, 2.9])],
  ];
}

function barParts(panel: Panel): Placed[] {
  const registers = [4.5, 12.5, 19].flatMap((segment, place): Placed[] => {
    const at = besideSegment(panel, segment, 16.5);
    return [
      [`U${4 + place}`, back(at, 0, [6, 0])],
      [`C${6 + place}`, back(add(at, [1.4, 6.8]), 180, [4.6, 0])],
    ];
  });
  return [
    ['BAR1', front(besideSegment(panel, 5.5))],
    ['BAR2', front(besideSegment(panel, 15.5))],
    ['C9', back([panel.barX - 2.8, panel.faderY - 28.5], 0, [0, -1.8])],
    ...registers,
    ...range(1, SEGMENT_COUNT).map((segment): Placed => [
      segmentResistor(segment),
      back(besideSegment(panel, segment, SEGMENT_RESISTOR_OFFSET), 0),
    ]),
  ];
}

/** The controls, and the parts that go with them wherever they are. */
export function panelParts(panel: Panel): Placed[] {
  return [
    ...mountingHoles(panel.size).map((at, index): Placed => [`H${index + 1}`, front(at)]),
    ...STRIPS.flatMap((strip) => stripParts(panel, strip)),
    ...barParts(panel),
    ['DS1', front(panel.lcdHeader)],
  ];
}
