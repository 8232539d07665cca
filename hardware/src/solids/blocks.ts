import { drawRoundedRectangle, makeBox, makeCylinder, type Shape3D } from 'replicad';
import { THICKNESS } from '../design/panel.ts';
import type { Point } from '../geometry.ts';

export type Span = readonly [from: number, to: number];

/** x and y as on the board, y down; z is the height over the face on which the part sits. */
export interface Bounds {
  x: Span;
  y: Span;
  z: Span;
}

export interface Solid {
  colour: string;
  /** CAD has y up, so the shape's y is the opposite of the bounds'. */
  shape: () => Shape3D;
}

/** A piece of a model. Clearances are worked out from its bounds, so they err on the safe side. */
export type Block = Solid & Bounds & { isLight?: boolean };

/** Leads are cut off this far behind the board. */
export const LEAD: Span = [-THICKNESS - 2.5, 0];

export const COLOUR = {
  plastic: '#1c1c1e',
  hole: '#000000',
  metal: '#b4b7bb',
  gold: '#d4af55',
  white: '#d4d4d0',
  print: '#c8622b',
};

/** Marks a piece whose top the user must be able to see. */
export function light(block: Block): Block {
  return { ...block, isLight: true };
}

export function around(middle: number, size: number): Span {
  return [middle - size / 2, middle + size / 2];
}

export function enclosing(all: Bounds[]): Bounds {
  const span = (axis: keyof Bounds): Span => {
    const ends = all.flatMap((bounds) => bounds[axis]);
    return [Math.min(...ends), Math.max(...ends)];
  };
  return { x: span('x'), y: span('y'), z: span('z') };
}

export function grown({ x, y, z }: Bounds, sideways: number, upAndDown = sideways): Bounds {
  const widen = ([from, to]: Span, by: number): Span => [from - by, to + by];
  return { x: widen(x, sideways), y: widen(y, sideways), z: widen(z, upAndDown) };
}

export function boxShape({ x, y, z }: Bounds): Shape3D {
  return makeBox([x[0], -y[1], z[0]], [x[1], -y[0], z[1]]);
}

export function roundedShape([x, y]: Point, [width, length]: Point, z: Span, radius: number): Shape3D {
  const outline = drawRoundedRectangle(width, length, radius).translate(x, -y);
  return outline.sketchOnPlane('XY', z[0]).extrude(z[1] - z[0]) as Shape3D;
}

export function cylinderShape([x, y]: Point, diameter: number, z: Span): Shape3D {
  return makeCylinder(diameter / 2, z[1] - z[0], [x, -y, z[0]]);
}

export function box(colour: string, at: Point, size: Point, z: Span, radius = 0): Block {
  const bounds = { x: around(at[0], size[0]), y: around(at[1], size[1]), z };
  return { ...bounds, colour, shape: () => (radius ? roundedShape(at, size, z, radius) : boxShape(bounds)) };
}

/** `rounding` is the radius of its top edge. */
export function cylinder(colour: string, at: Point, diameter: number, z: Span, rounding = 0): Block {
  const shape = (): Shape3D => {
    const plain = cylinderShape(at, diameter, z);
    return rounding ? plain.fillet(rounding, (edges) => edges.inPlane('XY', z[1])) : plain;
  };
  return { ...box(colour, at, [diameter, diameter], z), shape };
}
