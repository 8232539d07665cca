import { join } from 'node:path';
import WIRING from '../../../../schemas/wiring.json' with { type: 'json' };
import { HARDWARE_DIR } from '../../paths.ts';
import { panelModels } from '../../solids/models.ts';
import { defineDesk } from '../desk.ts';
import { LOOSE_PARTS, R_470 } from '../parts.ts';
import { panelSheets } from '../sheets/panel.ts';
import { backArtwork, frontArtwork } from './artwork.ts';
import { DISCOVERY_BLOCKS, DISCOVERY_SPACE, JUMPERS, USB_PLUGS } from './body.ts';
import { LAYOUT } from './layout.ts';
import { TOLERANCE } from './shape.ts';
import { discoverySheet } from './sheet.ts';
import { SOCKET_MODELS } from './sockets.ts';

const NAME = 'pavu-desk';
/** Lifts the LEDs, which stand behind the faders, as high as their leads allow. */
const LED_SPACER = 10;
const SCREEN = WIRING.channels.flatMap(({ icon }) => (icon ? [{ icon }] : []));

const SCHEMATIC = {
  project: NAME,
  title: 'Pavu Desk for the Discovery',
  revision: 'B',
  root: discoverySheet(),
  subsheets: panelSheets({
    reference: '+3V0',
    analogueGround: 'GND',
    barResistor: R_470,
    hasBarEnable: false,
  }),
};

export const DISCOVERY_DESK = defineDesk({
  id: 'discovery',
  project: { name: NAME, folder: join(HARDWARE_DIR, 'kicad') },
  outputFolder: '',
  schematic: SCHEMATIC,
  layout: LAYOUT,
  artwork: { front: frontArtwork(), back: backArtwork(SCHEMATIC) },
  models: new Map([...panelModels(LED_SPACER, SCREEN), ...SOCKET_MODELS]),
  looseParts: [
    [1, 'Discovery kit with the STM32F303VC', 'STMicroelectronics', 'STM32F3DISCOVERY'],
    [1, 'Keying plug for a 2.54 mm socket, in hole 48 of J2', 'any', 'for a 0.64 mm post'],
    [9, 'Spacer for a 3 mm LED, black', 'any', `4 x ${LED_SPACER} mm`],
    ...LOOSE_PARTS,
    [1, 'USB cable with a Mini-B plug, at most 1 m', 'any', 'USB 2.0 Mini-B'],
  ],
  pluggedIn: DISCOVERY_BLOCKS,
  tray: {
    size: LAYOUT.size,
    slope: 12,
    tolerance: TOLERANCE,
    plugs: USB_PLUGS,
    modules: [{ name: 'the Discovery', space: DISCOVERY_SPACE }, ...JUMPERS],
    reliefs: [],
    pokeHoles: [],
  },
});
