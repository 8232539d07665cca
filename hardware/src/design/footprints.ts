import { PITCH, range, type Point } from '../geometry.ts';
import { ownEntry, type Entry } from '../kicad/library.ts';
import { sx, type List } from '../kicad/sexpr.ts';
import { OWN_NAME } from '../paths.ts';

// Footprints that KiCad's libraries lack, each seen from the side on which its part sits.

export const LCD_MODULE = {
  halfWidth: 15.5,
  top: -2.5,
  bottom: 42.5,
  pictureY: 24.9,
  pictureSize: 23.4,
  holes: [0, 40].flatMap((y) => [-13, 13].map((x): Point => [x, y])),
};

export function footprint(name: string, kind: 'smd' | 'through_hole', about: string, items: List[]): Entry {
  const font = sx`(effects (font (size 1 1) (thickness 0.15)))`;
  return ownEntry(sx`(footprint ${name} (version 20241229) (generator ${OWN_NAME}) (layer "F.Cu")
    (descr ${about})
    (property "Reference" "REF**" (at 0 0 0) (layer "F.SilkS") ${font})
    (property "Value" ${name} (at 0 2 0) (layer "F.Fab") ${font})
    (attr ${{ word: kind }})
    (fp_text user ${'${REFERENCE}'} (at 0 0 0) (layer "F.Fab") ${font})
    ${items})`);
}

export function outline(layer: 'F.Fab' | 'F.CrtYd', from: Point, to: Point): List {
  return sx`(fp_rect (start ${from}) (end ${to}) (stroke (width 0.05) (type solid)) (fill no) (layer ${layer}))`;
}

export function silkLine(from: Point, to: Point): List {
  return sx`(fp_line (start ${from}) (end ${to}) (stroke (width 0.15) (type solid)) (layer "F.SilkS"))`;
}

function throughHole(number: number, at: Point): List {
  return sx`(pad ${String(number)} thru_hole ${{ word: number === 1 ? 'rect' : 'circle' }} (at ${at})
    (size 1.7 1.7) (drill 1) (layers "*.Cu" "*.Mask") (remove_unused_layers no))`;
}

export const BAR = footprint(
  'LED_Bar_10_Stackable',
  'through_hole',
  '10-segment bar graph, anodes on pins 1 to 10; the courtyard lets two stand end to end',
  [
    outline('F.Fab', [-5.08, -12.7], [5.08, 12.7]),
    outline('F.CrtYd', [-5.35, -12.67], [5.35, 12.67]),
    silkLine([-2.2, -11.43], [-1.2, -11.43]),
    silkLine([-1.7, -11.93], [-1.7, -10.93]),
    ...range(1, 10).flatMap((row) => [
      throughHole(row, [-3.81, (row - 5.5) * PITCH]),
      throughHole(21 - row, [3.81, (row - 5.5) * PITCH]),
    ]),
  ],
);

export const LCD = footprint(
  'Waveshare_1.3inch_LCD',
  'through_hole',
  'Waveshare 1.3inch LCD Module on a 1 x 8 socket and four spacers, header at the top',
  [
    outline('F.Fab', [-LCD_MODULE.halfWidth, LCD_MODULE.top], [LCD_MODULE.halfWidth, LCD_MODULE.bottom]),
    outline('F.CrtYd', [-16, -3], [16, 43]),
    ...range(1, 8).map((number) => throughHole(number, [(4.5 - number) * PITCH, 0])),
    ...LCD_MODULE.holes.map(
      (at) => sx`(pad "" np_thru_hole circle (at ${at}) (size 2.7 2.7) (drill 2.7) (layers "*.Cu" "*.Mask")
        (clearance 1.3))`,
    ),
  ],
);
