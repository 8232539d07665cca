import { PITCH, range, type Point } from '../../geometry.ts';
import type { Entry } from '../../kicad/library.ts';
import { sx } from '../../kicad/sexpr.ts';
import type { Part } from '../../kicad/sheet.ts';
import { box, COLOUR, cylinder } from '../../solids/blocks.ts';
import type { Model } from '../../solids/models.ts';
import { footprint, outline, silkLine } from '../footprints.ts';
import { header } from '../symbols.ts';
import { KEY_PIN, P1_NAMES, P2_NAMES } from './pins.ts';

export const SOCKET_HEIGHT = 7.4;

/** From the socket's middle, to what lies `reach` to the side of it in the row of a pin. */
function inRowOf(pin: number, reach: number): Point {
  return [pin % 2 ? -reach : reach, (((pin - 1) >> 1) - 12) * PITCH];
}

/** KiCad's own sockets have their odd pins on the right, which would mirror the Discovery's columns. */
const FOOTPRINT = footprint(
  'Socket_2x25_P2.54mm_SMD_OddLeft',
  'smd',
  'Surface-mount socket, 2 x 25, numbered like the header that plugs into it',
  [
    outline('F.Fab', [-2.54, -31.75], [2.54, 31.75]),
    outline('F.CrtYd', [-4.3, -32.25], [4.3, 32.25]),
    silkLine([-4, -31.95], [2.6, -31.95]),
    silkLine([-2.6, 31.95], [2.6, 31.95]),
    ...range(1, 50).map(
      (pin) => sx`(pad ${String(pin)} smd rect (at ${inRowOf(pin, 2.52)}) (size 3 1)
        (layers "F.Cu" "F.Mask" "F.Paste"))`,
    ),
  ],
);

function socket(name: string, symbol: Entry): Part {
  return {
    value: `Discovery ${name}`,
    description: 'Socket, 2 x 25, 2.54 mm, surface mount',
    symbol,
    footprint: FOOTPRINT,
    order: { manufacturer: 'Samtec', number: 'SSM-125-L-DV' },
  };
}

function model(name: string, pluggedPin?: number): Model {
  const face = SOCKET_HEIGHT - 0.01;
  return {
    name,
    blocks: [
      box(COLOUR.plastic, [0, 0], [2 * PITCH, 25 * PITCH], [0.3, face]),
      ...range(-12, 12).map((row) => box(COLOUR.metal, [0, row * PITCH], [7, 0.5], [0, 0.3])),
      ...range(1, 50).map((pin) => {
        const [colour, diameter] = pin === pluggedPin ? [COLOUR.white, 2] : [COLOUR.gold, 1];
        return cylinder(colour, inRowOf(pin, PITCH / 2), diameter, [face, SOCKET_HEIGHT]);
      }),
    ],
  };
}

export const SOCKET_P1 = socket('P1', header('STM32F3DISCOVERY_P1', P1_NAMES));
export const SOCKET_P2 = socket('P2', header('STM32F3DISCOVERY_P2', P2_NAMES));

export const SOCKET_MODELS: [Part, Model][] = [
  [SOCKET_P1, model('socket')],
  [SOCKET_P2, model('socket-keyed', KEY_PIN)],
];
