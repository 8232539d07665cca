import { PITCH, range, type Point } from '../../geometry.ts';
import { around, box, COLOUR, enclosing, type Block, type Bounds, type Span } from '../../solids/blocks.ts';
import { THICKNESS } from '../panel.ts';
import { fromDiscovery } from './layout.ts';
import { DISCOVERY_OUTLINE, SPARE_JUMPERS, USB_SOCKETS } from './shape.ts';
import { SOCKET_HEIGHT } from './sockets.ts';

// The Discovery, plugged in. In the board's frame: z is the height over its front, so all of it is negative.

const SOCKET_MOUTH = -THICKNESS - SOCKET_HEIGHT;
const UNDERSIDE = SOCKET_MOUTH - PITCH;
const PARTS_SIDE = UNDERSIDE - THICKNESS;
/** Enough for a pin header with a jumper on it. */
const TALLEST_PART = 9;
const MINI_B = { width: 7.7, depth: 9.2, height: 4 };
/** The moulded grip of a stout Mini-B plug. */
const PLUG = { width: 12, length: 30, height: 9 };

const { left, right, top, bottom } = DISCOVERY_OUTLINE;

function piece(colour: string, at: Point, size: Point, z: Span, radius = 0): Block {
  return box(colour, fromDiscovery(at), size, z, radius);
}

function onPartsSide(colour: string, at: Point, size: Point, height: number, radius = 0): Block {
  return piece(colour, at, size, [PARTS_SIDE - height, PARTS_SIDE], radius);
}

const PCB = piece(
  '#1f6b46',
  [(left + right) / 2, (top + bottom) / 2],
  [right - left, bottom - top],
  [PARTS_SIDE, UNDERSIDE],
  1,
);

/** The headers and USB sockets are in their places. The rest only shows which side is which. */
export const DISCOVERY_BLOCKS: Block[] = [
  PCB,
  ...[0, 20 * PITCH].flatMap((x) => [
    piece(COLOUR.plastic, [x + PITCH / 2, 12 * PITCH], [2 * PITCH, 25 * PITCH], [UNDERSIDE, SOCKET_MOUTH]),
    ...range(0, 49).map((pin) =>
      onPartsSide(COLOUR.gold, [x + (pin % 2) * PITCH, (pin >> 1) * PITCH], [0.64, 0.64], 3),
    ),
  ]),
  ...USB_SOCKETS.map(({ x }) =>
    onPartsSide(COLOUR.metal, [x, top + MINI_B.depth / 2], [MINI_B.width, MINI_B.depth], MINI_B.height),
  ),
  onPartsSide(COLOUR.plastic, [26.7, -12], [7, 7], 1.5),
  onPartsSide(COLOUR.plastic, [26.7, 16], [14, 14], 1.5),
  onPartsSide('#2563c9', [12, 34], [5, 5], 7, 2),
  onPartsSide(COLOUR.plastic, [41, 34], [5, 5], 7, 2),
];

/** All but the headers that go into the sockets, with room for whatever stands on its parts side. */
export const DISCOVERY_SPACE: Bounds = enclosing([
  PCB,
  { ...PCB, z: [PARTS_SIDE - TALLEST_PART, PARTS_SIDE] },
]);

export const JUMPERS = SPARE_JUMPERS.map((at, index) => ({
  name: `the Discovery's spare jumper ${index + 1}`,
  space: piece(COLOUR.plastic, at, [PITCH, 2 * PITCH], [UNDERSIDE, UNDERSIDE + TALLEST_PART]),
}));

export const USB_PLUGS = USB_SOCKETS.map(({ name, x }) => {
  const [middle, edge] = fromDiscovery([x, top]);
  const space: Bounds = {
    x: around(middle, PLUG.width),
    y: [edge - PLUG.length, edge],
    z: around(PARTS_SIDE - MINI_B.height / 2, PLUG.height),
  };
  return { name, space };
});
