import { makeCompound, measureVolume, type Shape3D } from 'replicad';
import type { Desk } from '../design/desk.ts';
import { CORNER_RADIUS, mountingHoles, THICKNESS } from '../design/panel.ts';
import { scale } from '../geometry.ts';
import { onBoard, type Placement } from '../kicad/placement.ts';
import {
  boxShape,
  cylinderShape,
  enclosing,
  grown,
  roundedShape,
  type Block,
  type Bounds,
} from '../solids/blocks.ts';
import { FAR, SCREW, screwHeads, type Tray } from '../solids/enclosure.ts';

type Piece = Omit<Block, 'colour' | 'shape'>;

/** In the board's frame. */
export interface Assembly extends Tray {
  parts: Map<string, Bounds[]>;
}

const MATCHSTICK = 3;
const AIR = 0.5;
/** Parts may touch, as the two halves of the bar do. */
const TOUCH = 1e-6;

function placedBounds(placement: Placement, { x, y, z }: Bounds): Bounds {
  const corners = ([0, 1] as const).map((end): Bounds => {
    const [atX, atY] = onBoard(placement, [x[end], y[end]]);
    const atZ = placement.side === 'front' ? z[end] : -THICKNESS - z[end];
    return { x: [atX, atX], y: [atY, atY], z: [atZ, atZ] };
  });
  return enclosing(corners);
}

/** The pieces of each part's model, and the screws' heads, in the board's frame. */
export function placedParts({ parts, models, board, tray }: Desk): Map<string, Piece[]> {
  const soldered = [...parts].flatMap(([reference, part]): [string, Piece[]][] => {
    const pieces = models.get(part)?.blocks.map((block) => ({
      ...placedBounds(board.placementOf(reference), block),
      isLight: block.isLight,
    }));
    if (!pieces && part.order) throw new Error(`${reference} (${part.value}) has no model`);
    return pieces ? [[reference, pieces]] : [];
  });
  return new Map([
    ...soldered,
    ...screwHeads(tray).map((head, index): [string, Piece[]] => [`screw ${index + 1}`, [head]]),
  ]);
}

export function assemblyOf(desk: Desk): Assembly {
  return { ...desk.tray, parts: placedParts(desk) };
}

function overlap(a: Bounds, b: Bounds): boolean {
  return (['x', 'y', 'z'] as const).every(
    (axis) => Math.min(a[axis][1], b[axis][1]) - Math.max(a[axis][0], b[axis][0]) > TOUCH,
  );
}

/** Parts against each other, and against the modules and plugs wherever the tolerance may put them. */
export function partCollisions({ parts, modules, plugs, tolerance }: Assembly): string[] {
  const bodies: [string, Bounds[]][] = [
    ...parts,
    ...modules.map(({ name, space }): [string, Bounds[]] => [name, [grown(space, tolerance)]]),
    ...plugs.map(({ name, space }): [string, Bounds[]] => [`the ${name} plug`, [grown(space, tolerance)]]),
  ];
  return [...parts].flatMap(([name, pieces], index) =>
    bodies
      .slice(index + 1)
      .filter(([, others]) => pieces.some((piece) => others.some((other) => overlap(piece, other))))
      .map(([other]) => `${name} hits ${other}`),
  );
}

function intersects(a: Shape3D, b: Shape3D): boolean {
  return measureVolume(a.intersect(b)) > TOUCH;
}

/** Intersecting solids is slow, so a whole group is tried at once and halved only if that hits. */
function hitting<Item extends { space: Bounds }>(enclosure: Shape3D, items: Item[]): Item[] {
  if (items.length === 0) return [];
  const all = enclosing(items.map(({ space }) => space));
  if (!intersects(enclosure, boxShape(all))) return [];
  if (items.length === 1) return items;

  const sorted = items.toSorted((a, b) => a.space.y[0] - b.space.y[0]);
  const half = sorted.length >> 1;
  return [sorted.slice(0, half), sorted.slice(half)].flatMap((group) => hitting(enclosure, group));
}

/** Every place that the plug can have when the socket is off by the tolerance, in any direction. */
function plugShape(space: Bounds, tolerance: number): Shape3D {
  return boxShape(grown(space, tolerance)).fillet(tolerance, (edges) => edges.inDirection('Y'));
}

/** Intersects the enclosure's own solid, so that no second description of it can be wrong. */
export function enclosureCollisions(enclosure: Shape3D, assembly: Assembly): string[] {
  const { size, parts, modules, plugs, pokeHoles, tolerance } = assembly;
  const screws = mountingHoles(size).map((at) => cylinderShape(at, SCREW.diameter, [-SCREW.length, 0]));
  const solids: [string, Shape3D][] = [
    ['the board', roundedShape(scale(size, 0.5), size, [-THICKNESS, 0], CORNER_RADIUS)],
    ...modules.map(({ name, space }): [string, Shape3D] => [name, boxShape(grown(space, tolerance))]),
    ...plugs.map(({ name, space }): [string, Shape3D] => [`the ${name} plug`, plugShape(space, tolerance)]),
    ...pokeHoles.map(({ name, at, z }): [string, Shape3D] => [
      `a matchstick on ${name}`,
      cylinderShape(at, MATCHSTICK, [FAR, z]),
    ]),
    ['a screw', makeCompound(screws) as Shape3D],
  ];
  const behindTheBoard = [...parts].flatMap(([name, pieces]) => {
    const behind = pieces.filter(({ z }) => z[0] < -THICKNESS).map((piece) => grown(piece, AIR));
    return behind.length > 0 ? [{ name, pieces: behind, space: enclosing(behind) }] : [];
  });
  const touching = hitting(enclosure, behindTheBoard).filter(
    ({ pieces }) =>
      hitting(
        enclosure,
        pieces.map((space) => ({ space })),
      ).length > 0,
  );
  return [
    ...solids.filter(([, solid]) => intersects(enclosure, solid)).map(([name]) => name),
    ...touching.map(({ name }) => name),
  ].map((name) => `the enclosure hits ${name}`);
}
