import { drawText, type Shape3D } from 'replicad';
import { LCD_MODULE } from '../design/footprints.ts';
import { THICKNESS } from '../design/panel.ts';
import { PITCH, range, type Point } from '../geometry.ts';
import { box, COLOUR, cylinder, LEAD, light, type Block, type Span } from './blocks.ts';

interface Pixel {
  x: number;
  y: number;
}

/** The top left corners of a channel's icon, and of its number if the firmware draws one. */
export interface ScreenPlace {
  icon: Pixel;
  number?: Pixel;
}

const { halfWidth, top, bottom, pictureY, pictureSize, holes } = LCD_MODULE;
const [UNDERSIDE, FACE, GLASS] = [11, 12.6, 14.2];
const ON_GLASS: Span = [GLASS, GLASS + 0.02];
const PIXEL = pictureSize / 240;
const ICON_PIXELS: Point = [100, 100];
const NUMBER_PIXELS: Point = [15, 28];
const ICON_COLOURS = ['#e8743b', '#3bb273', '#5b7be8', '#d9d9d9'];

function middleOf({ x, y }: Pixel, [width, height]: Point): Point {
  return [(x + width / 2) * PIXEL - pictureSize / 2, pictureY + (y + height / 2) * PIXEL - pictureSize / 2];
}

function digit(value: number, at: Point): Block {
  const shape = (): Shape3D => {
    const text = drawText(String(value), { fontSize: 3.2 });
    const [x, y] = text.boundingBox.center;
    const placed = text.translate(at[0] - x, -at[1] - y);
    return placed.sketchOnPlane('XY', GLASS).extrude(ON_GLASS[1] - GLASS) as Shape3D;
  };
  return { ...box(COLOUR.white, at, [2, 2.4], ON_GLASS), shape };
}

export function lcdBlocks(screen: ScreenPlace[]): Block[] {
  const picture = screen.flatMap(({ icon, number }, index) => [
    box(ICON_COLOURS[index] ?? COLOUR.white, middleOf(icon, ICON_PIXELS), [8, 8], ON_GLASS, 2),
    ...(number ? [digit(index + 1, middleOf(number, NUMBER_PIXELS))] : []),
  ]);
  return [
    box('#14407a', [0, (top + bottom) / 2], [2 * halfWidth, bottom - top], [UNDERSIDE, FACE], 2.5),
    box(COLOUR.hole, [0, pictureY - 1.5], [26.2, 29.2], [FACE, GLASS]),
    light(box(COLOUR.hole, [0, pictureY], [pictureSize, pictureSize], [GLASS, GLASS + 0.01])),
    ...picture,
    box(COLOUR.plastic, [0, 0], [8 * PITCH, PITCH], [0, UNDERSIDE]),
    ...range(1, 8).map((pin) =>
      box(COLOUR.metal, [(4.5 - pin) * PITCH, 0], [0.64, 0.64], [LEAD[0], FACE + 1]),
    ),
    ...holes.flatMap((at) => [
      cylinder(COLOUR.gold, at, 4, [0, UNDERSIDE]),
      cylinder(COLOUR.metal, at, 4, [FACE, FACE + 1.6], 0.6),
      cylinder(COLOUR.metal, at, 4, [-THICKNESS - 1.6, -THICKNESS]),
    ]),
  ];
}
