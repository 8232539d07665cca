import { join } from 'node:path';
import WIRING from '../../../../schemas/wiring.json' with { type: 'json' };
import { HARDWARE_DIR } from '../../paths.ts';
import { around, type Bounds } from '../../solids/blocks.ts';
import { panelModels } from '../../solids/models.ts';
import { defineDesk } from '../desk.ts';
import { THICKNESS } from '../panel.ts';
import { LOOSE_PARTS, R_220 } from '../parts.ts';
import { panelSheets } from '../sheets/panel.ts';
import { backArtwork, frontArtwork } from './artwork.ts';
import { fromPico, LAYOUT } from './layout.ts';
import { PICO, PICO_MODEL, PICO_SHAPE } from './module.ts';
import { ANALOGUE, picoSheet } from './sheet.ts';

const NAME = 'pavu-desk-pico';
const LED_SPACER = 0;
/** The largest grip that USB allows a Micro-B plug, which stops short of the socket. */
const PLUG = { width: 10.6, length: 30, height: 8.5, gap: 0.6 };

const { size, thickness, usb, bootButton } = PICO_SHAPE;
const PARTS_SIDE = -THICKNESS - thickness;
const [MIDDLE_X, MIDDLE_Y] = fromPico([0, 0]);
const [, MOUTH] = fromPico([0, usb.mouth]);

const PLUG_SPACE: Bounds = {
  x: around(MIDDLE_X, PLUG.width),
  y: [MOUTH - PLUG.length, MOUTH - PLUG.gap],
  z: around(PARTS_SIDE - usb.height / 2, PLUG.height),
};

const SCHEMATIC = {
  project: NAME,
  title: 'Pavu Desk for the Pico',
  revision: 'A',
  root: picoSheet(),
  subsheets: panelSheets({ ...ANALOGUE, barResistor: R_220, hasBarEnable: true }),
};

export const PICO_DESK = defineDesk({
  id: 'pico',
  project: { name: NAME, folder: join(HARDWARE_DIR, 'kicad-pico') },
  outputFolder: 'pico',
  schematic: SCHEMATIC,
  layout: LAYOUT,
  artwork: { front: frontArtwork(), back: backArtwork(SCHEMATIC) },
  models: new Map([...panelModels(LED_SPACER, WIRING.pico.screen), [PICO, PICO_MODEL]]),
  looseParts: [...LOOSE_PARTS, [1, 'USB data cable with a Micro-B plug', 'any', 'USB 2.0 Micro-B']],
  pluggedIn: [],
  tray: {
    size: LAYOUT.size,
    slope: 8,
    tolerance: 0.5,
    plugs: [{ name: 'USB', space: PLUG_SPACE }],
    modules: [],
    reliefs: [
      { x: around(MIDDLE_X, size[0] + 4), y: around(MIDDLE_Y, size[1] + 1.6), z: [PARTS_SIDE - 2, 0] },
    ],
    pokeHoles: [{ name: 'BOOTSEL', at: fromPico(bootButton.at), z: PARTS_SIDE - bootButton.height }],
  },
});
