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
  stripMarks,
} from '../artwork.ts';
import { besideSegment } from '../panel.ts';
import { STRIPS } from '../strips.ts';
import { fromPico, PANEL } from './layout.ts';

const NAME_Y = 127.6;
const [CENTRE_X] = PANEL.lcdHeader;

export function frontArtwork(): Mark[] {
  return [
    ...STRIPS.flatMap((strip) => [
      ...stripMarks(PANEL, strip, NAME_Y),
      ...legend('MUTE', [PANEL.stripX(strip), PANEL.buttonY + 9.2], 1.4),
      ...ledLegends(PANEL, strip, PANEL.ledY + 3.9, 1.4),
    ]),
    ...legend('LEVEL', besideSegment(PANEL, -0.6), 1.4),
    ...centreRules(CENTRE_X, 22, [8.5, NAME_Y + 1.6]),
    ...logo([CENTRE_X, 15.5]),
    ...colourKey([CENTRE_X, NAME_Y + 1]),
  ];
}

export function backArtwork(schematic: Schematic): Mark[] {
  return [
    ...lines(['Pico: parts side out,', 'USB at the edge'], fromPico([0, 0]), 1),
    ...backNotes(PANEL, schematic, [CENTRE_X, 70], [CENTRE_X, 112]),
  ];
}
