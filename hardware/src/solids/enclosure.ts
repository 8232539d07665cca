import { drawRoundedRectangle, drawText, Plane, type Drawing, type Shape3D } from 'replicad';
import { CORNER_RADIUS, mountingHoles, THICKNESS } from '../design/panel.ts';
import { rectangle, scale, type Point } from '../geometry.ts';
import {
  around,
  boxShape,
  COLOUR,
  cylinder,
  cylinderShape,
  grown,
  type Block,
  type Bounds,
  type Solid,
} from './blocks.ts';

// A tray that the board closes. Its walls stand square to the board, and the table cuts them off at a slant.

export interface Body {
  name: string;
  space: Bounds;
}

/** In the board's frame: z is the height over its front. */
export interface Tray {
  size: Point;
  /** In degrees. */
  slope: number;
  /** How far a module or a plug may be from its place. */
  tolerance: number;
  /** What hangs behind the board without being soldered to it. */
  modules: Body[];
  plugs: Body[];
  /** Cut from the ledge, for parts that reach the board's edge. */
  reliefs: Bounds[];
  /** Buttons on the back, each reached through a tube in the floor. `z` is the button's top. */
  pokeHoles: { name: string; at: Point; z: number }[];
}

const WALL = 2.8;
const FLOOR = 2.4;
/** Between the board's edge and the rim. */
const GAP = 0.3;
const LEDGE = 1.2;
const POST_RADIUS = 4.5;
const INSERT = { diameter: 4, depth: 7 };
const FOOT = { diameter: 8.6, depth: 0.6, inset: 12 };
const TUBE = { bore: 3.6, diameter: 7, clearance: 2 };
const ENGRAVING_DEPTH = 0.8;

const REAR = -GAP - WALL;
/** Further behind the front than any part of the tray. */
export const FAR = -100;

export const SCREW = { diameter: 3, length: 6 };

export function screwHeads({ size }: Tray): Block[] {
  return mountingHoles(size).map((at) => cylinder(COLOUR.metal, at, 5.7, [0, 1.65], 1.4));
}

function inserts({ size }: Tray): Block[] {
  return mountingHoles(size).map((at) =>
    cylinder(COLOUR.gold, at, INSERT.diameter, [-THICKNESS - INSERT.depth, 0]),
  );
}

function radians({ slope }: Tray): number {
  return (slope * Math.PI) / 180;
}

/** How far over the table the board's top edge is: just enough for the inserts and modules to clear the floor. */
function heightOf(tray: Tray): number {
  const contents = [...inserts(tray), ...tray.modules.map(({ space }) => grown(space, tray.tolerance))];
  const depths = contents.map(({ y, z }) => y[1] * Math.sin(radians(tray)) - z[0] * Math.cos(radians(tray)));
  return Math.ceil(FLOOR + Math.max(...depths));
}

/** From the board's frame to that of the table, whose top is z = 0. */
export function onTable(tray: Tray, shape: Shape3D): Shape3D {
  return shape.rotate(tray.slope, [0, 0, 0], [1, 0, 0]).translateZ(heightOf(tray));
}

function fromTable(tray: Tray, shape: Shape3D): Shape3D {
  return shape.translateZ(-heightOf(tray)).rotate(-tray.slope, [0, 0, 0], [1, 0, 0]);
}

function below(tray: Tray, height: number): Shape3D {
  return fromTable(tray, boxShape({ x: around(0, 999), y: around(0, 999), z: [-999, height] }));
}

function roundedRectangle([x, y]: Point, [width, length]: Point, radius: number): Drawing {
  return drawRoundedRectangle(width, length, radius).translate(x, -y);
}

function boardOutline({ size }: Tray, offset: number): Drawing {
  return roundedRectangle(
    scale(size, 0.5),
    [size[0] + 2 * offset, size[1] + 2 * offset],
    CORNER_RADIUS + offset,
  );
}

function downTo(z: number, outline: Drawing): Shape3D {
  return outline.sketchOnPlane('XY', z).extrude(-z) as Shape3D;
}

/** Leaves a post in each corner for the screw, and a tube that leads a matchstick to each button. */
function cavity(tray: Tray): Shape3D {
  const posts = mountingHoles(tray.size).map((hole) => {
    const outward = (axis: 0 | 1): number =>
      hole[axis] + Math.sign(hole[axis] - tray.size[axis] / 2) * POST_RADIUS;
    return roundedRectangle([outward(0), outward(1)], [4 * POST_RADIUS, 4 * POST_RADIUS], POST_RADIUS);
  });
  const outline = posts.reduce((rest, post) => rest.cut(post), boardOutline(tray, -LEDGE));
  const tubes = tray.pokeHoles.map(({ at, z }) =>
    cylinderShape(at, TUBE.diameter, [FAR, z - TUBE.clearance]),
  );
  return [below(tray, FLOOR), ...tubes].reduce((rest, kept) => rest.cut(kept), downTo(FAR, outline));
}

function usbOpening({ tolerance }: Tray, plug: Bounds): Shape3D {
  const { x, z } = grown(plug, tolerance + GAP);
  const opening = boxShape({ x, y: [REAR - 1, LEDGE + 1], z });
  return opening.fillet(tolerance, (edges) => edges.inDirection('Y'));
}

function usbCaption({ name, space: { x, z } }: Body): Shape3D {
  const text = drawText(name.replace('USB ', ''), { fontSize: 5.5 });
  const [centreX, centreY] = text.boundingBox.center;
  const rearWall = new Plane([(x[0] + x[1]) / 2, -REAR, z[0] - 6.5], [-1, 0, 0], [0, 1, 0]);
  return text.translate(-centreX, -centreY).sketchOnPlane(rearWall).extrude(-ENGRAVING_DEPTH) as Shape3D;
}

function footRecesses(tray: Tray): Shape3D[] {
  const [width, length] = tray.size;
  const onTheTable = (y: number): number =>
    (y - heightOf(tray) * Math.sin(radians(tray))) / Math.cos(radians(tray));
  const corners = rectangle(
    [FOOT.inset, onTheTable(0) + FOOT.inset],
    [width - FOOT.inset, onTheTable(length) - FOOT.inset],
  );
  return corners.map((at) => fromTable(tray, cylinderShape(at, FOOT.diameter, [-1, FOOT.depth])));
}

function enclosureShape(tray: Tray): Shape3D {
  const body = downTo(FAR, boardOutline(tray, GAP + WALL))
    .chamfer(1, (edges) => edges.inPlane('XY', 0))
    .cut(below(tray, 0));
  const hollows = [
    downTo(-THICKNESS, boardOutline(tray, GAP)),
    cavity(tray),
    ...inserts(tray).map(({ shape }) => shape()),
    ...tray.reliefs.map(boxShape),
    ...tray.pokeHoles.map(({ at, z }) => cylinderShape(at, TUBE.bore, [FAR, z])),
    ...tray.plugs.map(({ space }) => usbOpening(tray, space)),
    ...footRecesses(tray),
    ...tray.plugs.map(usbCaption),
  ];
  return hollows.reduce((rest, hollow) => rest.cut(hollow), body);
}

const built = new Map<Tray, Shape3D>();

/** In the board's frame. Put `onTable`, it prints as it stands, without supports. */
export function enclosureOf(tray: Tray): Solid {
  const shape = (): Shape3D => {
    const whole = built.get(tray) ?? enclosureShape(tray);
    built.set(tray, whole);
    return whole.clone();
  };
  return { colour: COLOUR.print, shape };
}
