import { add, range, rectangle, rotate, type Point, type Polygon } from '../geometry.ts';
import type { Mark } from '../kicad/board-file.ts';
import type { Schematic } from '../kicad/schematic-file.ts';
import { lettering } from './lettering.ts';
import {
  besideSegment,
  FADER_TRAVEL,
  levelLedX,
  SEGMENT_RESISTOR_OFFSET,
  warningLedX,
  type Panel,
} from './panel.ts';
import { SEGMENT_COUNT, segmentResistor, type Strip } from './strips.ts';

// The print that the boards share.

const COLOUR_KEY = ['GREEN LED: LEVEL', 'RED LED: FADER AND VOLUME DIFFER', 'RED BUTTON: MUTED'];

/** Words on the front that the user is meant to read. */
export function legend(text: string, at: Point, height: number, spacing = 0.05): Mark[] {
  return lettering(text, at, height, spacing).map((polygon) => ({ polygon, legend: text }));
}

export function lines(texts: string[], at: Point, size: number): Mark[] {
  return texts.map((text, index) => ({ text, size, at: add(at, [0, index * size * 1.9]) }));
}

export function rule(from: Point, to: Point, width = 0.2): Mark {
  return { line: [from, to], width };
}

export function scaleY({ faderY }: Panel, tenths: number): number {
  return faderY + FADER_TRAVEL * (0.5 - tenths / 10);
}

export function stripMarks(panel: Panel, strip: Strip, nameY: number): Mark[] {
  const x = panel.stripX(strip);
  const scale = range(0, 10).flatMap((tenths) => {
    const y = scaleY(panel, tenths);
    const [reach, width] = tenths % 5 === 0 ? [7.3, 0.35] : [6.7, 0.2];
    return [-1, 1].map((side) => rule([x + side * 5.9, y], [x + side * reach, y], width));
  });
  // Hidden under the button, whose pads would also take it turned round, with its colours swapped.
  const greenAnode = lettering('G+', [x - 3, panel.buttonY + 3.4], 1.4, 0.05).map((polygon) => ({ polygon }));
  return [...scale, ...greenAnode, ...legend(strip.name, [x, nameY], 3.2, 0.08)];
}

/** Says what each of a strip's LEDs means when it is lit. `y` is that of the first line. */
export function ledLegends(panel: Panel, strip: Strip, y: number, height: number): Mark[] {
  return [
    ...(strip.hasLevelLed ? legend('LEVEL', [levelLedX(panel, strip), y], height) : []),
    ...['OUT OF', 'SYNC'].flatMap((text, line) =>
      legend(text, [warningLedX(panel, strip), y + 1.45 * height * line], height),
    ),
  ];
}

export function centreRules(x: number, reach: number, [top, bottom]: [number, number]): Mark[] {
  return [x - reach, x + reach].map((side) => rule([side, top], [side, bottom]));
}

/** Its last line is at `at`. */
export function colourKey(at: Point): Mark[] {
  return COLOUR_KEY.toReversed().flatMap((text, line) => legend(text, add(at, [0, -3 * line]), 1.3, 0.06));
}

function roundedBar([x, y]: Point, width: number, height: number, radius: number): Polygon {
  const [dx, dy] = [width / 2 - radius, height / 2 - radius];
  return rectangle([x - dx, y - dy], [x + dx, y + dy]).flatMap((centre, corner) =>
    range(0, 5).map((step) => add(centre, rotate([-radius, 0], -90 * corner - 18 * step))),
  );
}

/** Three faders over the name. Their caps are openings in the solder mask, and take the colour of the finish. */
export function logo([middle, y]: Point): Mark[] {
  const faders = [2.4, -3.2, 0].flatMap((capOffset, index): Mark[] => {
    const x = middle + 6 * (index - 1);
    const capY = y + capOffset;
    return [
      rule([x, y - 7], [x, capY - 2.2], 0.7),
      rule([x, capY + 2.2], [x, y + 7], 0.7),
      { polygon: roundedBar([x, capY], 4.6, 2.6, 0.7), layer: 'Mask' },
    ];
  });
  return [
    ...faders,
    ...legend('PAVU DESK', [middle, y + 14], 3.6, 0.12),
    ...legend('OPEN HARDWARE', [middle, y + 19.4], 1.4, 0.3),
  ];
}

/** Such as "R3, R41-R45: 10k", for each value of the parts with this letter. */
function valueList({ root, subsheets }: Schematic, letter: string): string[] {
  const numbers = new Map<string, number[]>();
  for (const { reference, part } of [root, ...subsheets].flatMap((sheet) => sheet.instances)) {
    if (!part || !new RegExp(`^${letter}\\d`).test(reference)) continue;
    numbers.set(part.value, [...(numbers.get(part.value) ?? []), Number(reference.slice(1))]);
  }
  const groups = [...numbers].sort(([, a], [, b]) => a.length - b.length);
  return groups.map(([value, all], index) => {
    if (index === groups.length - 1) return `all other ${letter}: ${value}`;
    const sorted = all.toSorted((a, b) => a - b);
    const lasts = sorted.filter((number) => !all.includes(number + 1));
    const runs = sorted
      .filter((number) => !all.includes(number - 1))
      .map((first, run) => [...new Set([first, lasts[run]])].map((end) => `${letter}${end}`).join('-'));
    return `${runs.join(', ')}: ${value}`;
  });
}

/** What a builder needs on the back: the values, the ends of the bar's row of resistors, and the revision. */
export function backNotes(panel: Panel, schematic: Schematic, valuesAt: Point, titleAt: Point): Mark[] {
  const rowEnd = (segment: number, beyond: number): Mark => ({
    text: segmentResistor(segment),
    size: 1,
    at: besideSegment(panel, segment + beyond, SEGMENT_RESISTOR_OFFSET),
  });
  return [
    rowEnd(1, -0.8),
    rowEnd(SEGMENT_COUNT, 0.8),
    ...lines([...valueList(schematic, 'R'), ...valueList(schematic, 'C')], valuesAt, 1.2),
    ...lines([schematic.title, `revision ${schematic.revision}`, "after Rahix's Pavu Mixer"], titleAt, 1.5),
  ];
}
