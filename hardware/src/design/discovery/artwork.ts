import { PITCH, range } from '../../geometry.ts';
import type { Mark } from '../../kicad/board-file.ts';
import type { Schematic } from '../../kicad/schematic-file.ts';
import {
  backNotes,
  centreRules,
  colourKey,
  ledLegends,
  legend,
  lines,
  logo,
  rule,
  scaleY,
  stripMarks,
} from '../artwork.ts';
import { LCD_MODULE } from '../footprints.ts';
import { STRIPS, type Strip } from '../strips.ts';
import { fromDiscovery, PANEL } from './layout.ts';
import { KEY_PIN } from './pins.ts';
import { DISCOVERY_OUTLINE, USB_SOCKETS } from './shape.ts';

const CAPTION_Y = PANEL.ledY - 6;
const NAME_Y = 115.6;
const [CENTRE_X, LCD_Y] = PANEL.lcdHeader;
/** The glass is 14 mm over the print, so a seated user sees the picture this much further back. */
const PARALLAX = 10;

function stripArtwork(strip: Strip): Mark[] {
  const besideX = PANEL.stripX(strip) + (strip.hasLevelLed ? -9 : 9);
  return [
    ...stripMarks(PANEL, strip, NAME_Y),
    ...[0, 5, 10].flatMap((tenths) => legend(String(tenths), [besideX, scaleY(PANEL, tenths)], 1.5, 0.02)),
    ...ledLegends(PANEL, strip, CAPTION_Y, 1.2),
    ...legend('MUTE', [besideX, PANEL.buttonY], 1.2),
  ];
}

/** Channels 1 and 2 have the left of the screen, 3 and 4 the right. */
function iconKey(): Mark[] {
  return range(0, 3).flatMap((index) => {
    const side = index < 2 ? -1 : 1;
    const y = LCD_Y + LCD_MODULE.pictureY - PARALLAX + (LCD_MODULE.pictureSize / 4) * (index % 2 ? 1 : -1);
    return [
      rule([CENTRE_X + side * 16.8, y], [CENTRE_X + side * 18.2, y], 0.35),
      ...legend(String(index + 1), [CENTRE_X + side * 20.4, y], 2.4),
    ];
  });
}

export function frontArtwork(): Mark[] {
  return [
    ...STRIPS.flatMap(stripArtwork),
    ...legend('LEVEL', [PANEL.barX, scaleY(PANEL, 10) + 1.5], 1.2),
    ...centreRules(CENTRE_X, 26, [CAPTION_Y - 0.6, NAME_Y + 1.6]),
    ...iconKey(),
    ...logo([CENTRE_X, 76]),
    ...colourKey([CENTRE_X, NAME_Y + 1]),
  ];
}

/** Shows which way round the Discovery goes, and where its key is. */
function discoveryGuide(): Mark[] {
  const { left, right, bottom } = DISCOVERY_OUTLINE;
  const corner = (x: number, inward: number): Mark => ({
    line: [
      fromDiscovery([x, bottom - 1]),
      fromDiscovery([x, bottom + 2]),
      fromDiscovery([x + inward, bottom + 2]),
    ],
    width: 0.2,
  });
  return [
    corner(left, 3),
    corner(right, -3),
    ...USB_SOCKETS.map(({ name, x }) => ({ text: name, size: 1.2, at: fromDiscovery([x, -35.5]) })),
    { text: 'P1 pin 1', size: 1, at: fromDiscovery([0.5, -3]) },
    { text: 'P2 pin 1', size: 1, at: fromDiscovery([51.3, -3]) },
    { text: `plug hole ${KEY_PIN} >`, size: 1, at: fromDiscovery([41, (KEY_PIN / 2 - 1) * PITCH]) },
    ...lines(['STM32F3DISCOVERY', 'parts side out,', 'USB at the top edge'], fromDiscovery([26.7, 26]), 1.5),
  ];
}

export function backArtwork(schematic: Schematic): Mark[] {
  return [...discoveryGuide(), ...backNotes(PANEL, schematic, fromDiscovery([26.7, 39]), [CENTRE_X, 110])];
}
