import type { Desk } from '../design/desk.ts';
import { add, rotate } from '../geometry.ts';
import { enclosing, type Bounds } from '../solids/blocks.ts';
import { placedParts } from './fit.ts';

type Spot = readonly [x: number, y: number, z: number];

/** Where the eyes are, in millimetres from the middle of the panel, along and over the table. */
export interface Seat {
  right: number;
  before: number;
  above: number;
}

const AXES = ['x', 'y', 'z'] as const;
/** A line of sight starts this far from what is looked at, so as not to graze it. */
const NEAR = 1e-4;

function eyeOf({ tray: { size, slope } }: Desk, { right, before, above }: Seat): Spot {
  const [y, z] = add([size[1] / 2, 0], rotate([before, above], -slope));
  return [size[0] / 2 + right, y, z];
}

function isInTheWay(bounds: Bounds, from: Spot, to: Spot): boolean {
  let [enters, leaves] = [NEAR, 1];
  for (const index of [0, 1, 2] as const) {
    const [low, high] = bounds[AXES[index]];
    const length = to[index] - from[index];
    const [atLow, atHigh] = [(low - from[index]) / length, (high - from[index]) / length];
    enters = Math.max(enters, Math.min(atLow, atHigh));
    leaves = Math.min(leaves, Math.max(atLow, atHigh));
  }
  return enters < leaves;
}

function topCorners({ x, y, z }: Bounds): Spot[] {
  return x.flatMap((atX) => y.map((atY): Spot => [atX, atY, z[1]]));
}

/**
 * Each light and legend of which any corner is hidden from this seat, and by what.
 * Parts count with their bounds, and a knob with those of its whole travel.
 */
export function hiddenFrom(desk: Desk, seat: Seat): string[] {
  const eye = eyeOf(desk, seat);
  const parts = [...placedParts(desk)]
    .map(([name, pieces]) => ({ name, pieces, whole: enclosing(pieces) }))
    .filter(({ whole }) => whole.z[1] > 0);
  const lights = parts.flatMap(({ name, pieces }) =>
    pieces.filter(({ isLight }) => isLight).map((piece) => ({ name, spots: topCorners(piece) })),
  );
  const legends = desk.artwork.front.flatMap((mark) =>
    'polygon' in mark && mark.legend
      ? [{ name: `"${mark.legend}"`, spots: mark.polygon.map((at): Spot => [...at, 0]) }]
      : [],
  );
  const findings = [...lights, ...legends].flatMap(({ name, spots }) => {
    const hides = (bounds: Bounds): boolean => spots.some((spot) => isInTheWay(bounds, spot, eye));
    return parts
      .filter(({ whole, pieces }) => hides(whole) && pieces.some(hides))
      .map((obstacle) => `${obstacle.name} hides ${name}`);
  });
  return [...new Set(findings)];
}
