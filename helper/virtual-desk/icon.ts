import { ICON_BYTES } from '../desks/pavu/wire.ts';
import { rgb, type Colour } from './colour.ts';

const ICON_SIZE = Math.sqrt(ICON_BYTES / 2);

function averageOf(icon: Buffer, [left, right]: [number, number], [top, bottom]: [number, number]): Colour {
  let [red, green, blue] = [0, 0, 0];
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) {
      const pixel = icon.readUInt16BE(2 * (y * ICON_SIZE + x));
      red += (pixel >> 11) / 31;
      green += ((pixel >> 5) & 63) / 63;
      blue += (pixel & 31) / 31;
    }
  }
  const scale = 255 / ((right - left) * (bottom - top));
  return rgb(red * scale, green * scale, blue * scale);
}

const shrunk = new WeakMap<Buffer, Colour[]>();

/** An RGB565 icon as `size` x `size` colours, in rows from the top. */
export function shrink(icon: Buffer, size: number): Colour[] {
  const known = shrunk.get(icon);
  if (known?.length === size * size) return known;

  const edge = (index: number): number => Math.round((index * ICON_SIZE) / size);
  const spans = Array.from({ length: size }, (_, index): [number, number] => [edge(index), edge(index + 1)]);
  const colours = spans.flatMap((rows) => spans.map((columns) => averageOf(icon, columns, rows)));
  shrunk.set(icon, colours);
  return colours;
}
