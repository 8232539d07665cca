import { PITCH, range, type Point } from '../../geometry.ts';
import { sx } from '../../kicad/sexpr.ts';
import type { Part } from '../../kicad/sheet.ts';
import { box, COLOUR, cylinder } from '../../solids/blocks.ts';
import type { Model } from '../../solids/models.ts';
import { footprint, outline, silkLine } from '../footprints.ts';
import { dualInLine } from '../symbols.ts';

// The Pico in its own frame: parts side up, USB at the top, origin in its middle.

/** From pin 1 on: down the left edge, then up the right one. */
export const PICO_PINS = `
  GP0 GP1 GND GP2 GP3 GP4 GP5 GND GP6 GP7
  GP8 GP9 GND GP10 GP11 GP12 GP13 GND GP14 GP15
  GP16 GP17 GND GP18 GP19 GP20 GP21 GND GP22 RUN
  GP26 GP27 AGND GP28 ADC_VREF 3V3 3V3_EN GND VSYS VBUS`.match(/\S+/g) as string[];

export const PICO_SHAPE = {
  size: [21, 51],
  thickness: 1,
  usb: { mouth: -26.8, width: 8, depth: 5.6, height: 2.7 },
  bootButton: { at: [-3.5, -13.5], height: 2.5 },
  /** Corners of the part of its underside that has test points and the USB socket's solder joints. */
  bareCopper: [
    [-5, -26],
    [5, -9],
  ],
} as const;

/** The middle of a pin's pad, which reaches out from under the edge for the soldering iron. */
export function picoPadAt(pin: number): Point {
  return pin <= 20 ? [-9.69, (pin - 10.5) * PITCH] : [9.69, (30.5 - pin) * PITCH];
}

/** KiCad's own has holes under the USB socket, which would show on our face, and print beyond our edge. */
const FOOTPRINT = footprint('RaspberryPi_Pico_SMD_EdgePads', 'smd', 'Raspberry Pi Pico, soldered flat', [
  outline('F.Fab', [-10.5, -25.5], [10.5, 25.5]),
  outline('F.CrtYd', [-11.55, -25.75], [11.55, 25.75]),
  silkLine([-10.5, 25.7], [10.5, 25.7]),
  ...range(1, PICO_PINS.length).map(
    (pin) => sx`(pad ${String(pin)} smd roundrect (at ${picoPadAt(pin)}) (size 3.2 1.6)
      (layers "F.Cu" "F.Mask" "F.Paste") (roundrect_rratio 0.25))`,
  ),
]);

export const PICO: Part = {
  value: 'Raspberry Pi Pico',
  description: 'Raspberry Pi Pico with the RP2040, without pin headers',
  symbol: dualInLine('RaspberryPi_Pico', PICO_PINS),
  footprint: FOOTPRINT,
  order: { manufacturer: 'Raspberry Pi', number: 'SC0915' },
};

function model(): Model {
  const { size, thickness, usb, bootButton } = PICO_SHAPE;
  const onTop = (height: number): [number, number] => [thickness, thickness + height];
  return {
    name: 'pico',
    blocks: [
      box('#1f7a44', [0, 0], size, [0, thickness], 0.5),
      box(COLOUR.metal, [0, usb.mouth + usb.depth / 2], [usb.width, usb.depth], onTop(usb.height)),
      box(COLOUR.metal, bootButton.at, [3.2, 4.25], onTop(1.6)),
      cylinder(COLOUR.white, bootButton.at, 2.25, onTop(bootButton.height)),
      box(COLOUR.plastic, [0, 0], [7, 7], onTop(0.9)),
      ...range(1, PICO_PINS.length).map((pin) => box(COLOUR.gold, picoPadAt(pin), [1.7, 1.6], onTop(0.02))),
    ],
  };
}

export const PICO_MODEL = model();
