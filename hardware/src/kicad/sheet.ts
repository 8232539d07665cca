import { add, PITCH, rotate, scale, type Angle, type Point } from '../geometry.ts';
import { stockSymbol, type Entry } from './library.ts';
import { angleOf, child, children, identified, point, points, sx, text, type List } from './sexpr.ts';

export type Rail = 'GND' | 'GNDA' | '+3V0' | '+3V3' | '+3.3VA' | '+5V';

export interface Part {
  value: string;
  description: string;
  symbol: Entry;
  footprint: Entry;
  /** Absent for what is not bought, such as a hole. */
  order?: { manufacturer: string; number: string };
}

/** The free end of a pin or wire, and the direction in which it points. */
export interface End {
  at: Point;
  heading: number;
}

/** Where the middles of the reference and the value go, from the symbol's origin. */
export type Captions = readonly [reference: Point, value: Point];

export interface Instance {
  reference: string;
  symbol: Entry;
  part?: Part;
  at: Point;
  angle: number;
  captions: Captions;
}

export type Pins = (number: number | string) => End;

export const RIGHT = 0;
export const UP = 90;
export const LEFT = 180;
export const DOWN = 270;

/** One page of the schematic. Positions are in grid steps of 2.54 mm; A4 is 117 by 82 of them. */
export class Sheet {
  readonly instances: Instance[] = [];
  private readonly items: List[] = [];
  private readonly ends = new Map<string, { at: Point; count: number }>();

  constructor(readonly name: string) {}

  place(reference: string, part: Part, at: Point, captions: Captions, angle: Angle = 0): Pins {
    this.instances.push({ reference, symbol: part.symbol, part, at, angle, captions });
    const pins = new Map<string, End>();
    for (const pin of children(part.symbol.body, 'symbol').flatMap((unit) => children(unit, 'pin'))) {
      const [x, y] = point(child(pin, 'at'));
      const end = {
        at: add(at, rotate([x / PITCH, -y / PITCH], angle)),
        heading: (angleOf(child(pin, 'at')) + 180 + angle) % 360,
      };
      pins.set(text(child(pin, 'number')), end);
      this.countEnd(end.at);
    }
    return (number) => {
      const end = pins.get(String(number));
      if (!end) throw new Error(`${reference} (${part.value}) has no pin ${number}`);
      return end;
    };
  }

  /** Leaves `from` the way it points, and turns once if it has to. */
  wire(from: End, to: End): End {
    const corner: Point = from.heading % 180 === 0 ? [to.at[0], from.at[1]] : [from.at[0], to.at[1]];
    this.segment(from.at, corner);
    this.segment(corner, to.at);
    return to;
  }

  extend(from: End, length: number, heading = from.heading): End {
    const at = step(from.at, heading, length);
    this.segment(from.at, at);
    return { at, heading };
  }

  /** A net that also appears on another sheet. */
  signal(from: End, name: string, shape: 'input' | 'output' | 'bidirectional', length = 1): void {
    const { at, heading } = this.extend(from, length);
    const justify = { word: heading < LEFT ? 'left' : 'right' };
    this.items.push(sx`(global_label ${name} (shape ${{ word: shape }}) (at ${millimetres(at)} ${heading})
      (effects (font (size 1.27 1.27)) (justify ${justify})))`);
  }

  /** A net that stays on this sheet. */
  label(from: End, name: string, length = 1): void {
    const { at, heading } = this.extend(from, length);
    const justify = { word: heading < LEFT ? 'left' : 'right' };
    this.items.push(sx`(label ${name} (at ${millimetres(at)} ${heading})
      (effects (font (size 1.27 1.27)) (justify ${justify} bottom)))`);
  }

  /** `PWR_FLAG` tells the rule check that a rail is fed from off the board. */
  rail(from: End, name: Rail | 'PWR_FLAG', length = 0): void {
    const { at, heading } = this.extend(from, length);
    const caption = step([0, 0], heading, heading % 180 === 0 ? 2.3 : 1.6);
    this.countEnd(at);
    this.instances.push({
      reference: name === 'PWR_FLAG' ? '#FLG' : '#PWR',
      symbol: stockSymbol('power', name),
      at,
      angle: (heading - (name.startsWith('GND') ? DOWN : UP) + 360) % 360,
      captions: [caption, caption],
    });
  }

  unused({ at }: End): void {
    this.items.push(sx`(no_connect (at ${millimetres(at)}))`);
  }

  heading(at: Point, title: string): void {
    this.items.push(sx`(text ${title} (exclude_from_sim no) (at ${millimetres(at)} 0)
      (effects (font (size 2 2) (thickness 0.4) (bold yes)) (justify left bottom)))`);
  }

  note(at: Point, ...lines: string[]): void {
    this.items.push(sx`(text ${lines.join('\n')} (exclude_from_sim no) (at ${millimetres(at)} 0)
      (effects (font (size 1.5 1.5)) (justify left top)))`);
  }

  /** Everything but the symbols. */
  drawing(): List[] {
    const junctions = [...this.ends.values()]
      .filter(({ count }) => count > 2)
      .map(({ at }) => sx`(junction (at ${millimetres(at)}) (diameter 0) (color 0 0 0 0))`);
    return [...this.items, ...junctions].map((item) => identified(item, this.name));
  }

  private segment(from: Point, to: Point): void {
    if (key(from) === key(to)) return;
    this.countEnd(from);
    this.countEnd(to);
    this.items.push(sx`(wire ${points([from, to].map(millimetres))} (stroke (width 0) (type default)))`);
  }

  private countEnd(at: Point): void {
    this.ends.set(key(at), { at, count: (this.ends.get(key(at))?.count ?? 0) + 1 });
  }
}

export function millimetres(at: Point): Point {
  return scale(at, PITCH);
}

function step(from: Point, heading: number, length: number): Point {
  return add(from, rotate([length, 0], heading));
}

function key(at: Point): string {
  return at.map((value) => Math.round(value * 100)).join();
}
