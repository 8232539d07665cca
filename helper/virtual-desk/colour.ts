/** 0xrrggbb. */
export type Colour = number;

export const rgb = (red: number, green: number, blue: number): Colour =>
  (Math.round(red) << 16) | (Math.round(green) << 8) | Math.round(blue);

export const partsOf = (colour: Colour): [number, number, number] => [
  colour >> 16,
  (colour >> 8) & 255,
  colour & 255,
];

export function dim(colour: Colour, share: number): Colour {
  const [red, green, blue] = partsOf(colour);
  return rgb(red * share, green * share, blue * share);
}

const CUBE = [0, 95, 135, 175, 215, 255];

/** Entries 16 to 255 of xterm's palette. The first 16 differ from theme to theme. */
const PALETTE = [
  ...CUBE.flatMap((red) => CUBE.flatMap((green) => CUBE.map((blue) => rgb(red, green, blue)))),
  ...Array.from({ length: 24 }, (_, step) => (8 + 10 * step) * 0x010101),
].map(partsOf);

export function paletteIndexOf(colour: Colour): number {
  const [red, green, blue] = partsOf(colour);
  const distances = PALETTE.map(([r, g, b]) => (r - red) ** 2 + (g - green) ** 2 + (b - blue) ** 2);
  return 16 + distances.indexOf(Math.min(...distances));
}
