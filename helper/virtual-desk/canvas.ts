import { paletteIndexOf, partsOf, type Colour } from './colour.ts';

interface Cell {
  glyph: string;
  ink: Colour;
  paper: Colour;
}

/** Bits of colour, as `getColorDepth` gives them. */
export type ColourDepth = number;

const isBright = (colour: Colour): boolean => Math.max(...partsOf(colour)) > 127;

function styleOf({ ink, paper }: Cell, depth: ColourDepth): string {
  if (depth === 1) return '';
  const code = (colour: Colour): string =>
    depth >= 24 ? `2;${partsOf(colour).join(';')}` : `5;${paletteIndexOf(colour)}`;
  return `\x1b[38;${code(ink)};48;${code(paper)}m`;
}

/** Without colour a block is on or off, by its brightness. */
function glyphOf({ glyph, ink, paper }: Cell, depth: ColourDepth): string {
  if (depth > 1 || !/[▀-█]/.test(glyph)) return glyph;
  if (glyph !== '▀') return isBright(ink) ? glyph : ' ';
  return ' ▄▀█'.charAt(2 * Number(isBright(ink)) + Number(isBright(paper)));
}

const isSame = (a: Cell, b: Cell | undefined): boolean =>
  a.glyph === b?.glyph && a.ink === b.ink && a.paper === b.paper;

/** A screenful of cells, each one column wide. What is drawn outside it is dropped. */
export class Canvas {
  readonly #cells: Cell[];

  constructor(
    readonly columns: number,
    readonly rows: number,
    paper: Colour,
  ) {
    this.#cells = Array<Cell>(columns * rows).fill({ glyph: ' ', ink: paper, paper });
  }

  /** Without `paper`, the text keeps what is behind it. */
  write(x: number, y: number, text: string, ink: Colour, paper?: Colour): void {
    [...text].forEach((glyph, offset) => {
      const index = y * this.columns + x + offset;
      const behind = this.#cells[index];
      if (behind && x + offset >= 0 && x + offset < this.columns)
        this.#cells[index] = { glyph, ink, paper: paper ?? behind.paper };
    });
  }

  centre(x: number, y: number, text: string, ink: Colour, paper?: Colour): void {
    this.write(x - Math.floor(text.length / 2), y, text, ink, paper);
  }

  /** Square pixels, two to a cell. */
  paint(x: number, y: number, width: number, rows: number, colourAt: (x: number, y: number) => Colour): void {
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < width; column++) {
        const [upper, lower] = [colourAt(column, 2 * row), colourAt(column, 2 * row + 1)];
        this.write(x + column, y + row, upper === lower && !isBright(upper) ? ' ' : '▀', upper, lower);
      }
    }
  }

  /** What to send to a terminal that shows `before`, a canvas of the same size. */
  render(before: Canvas | undefined, depth: ColourDepth): string {
    const shown = before ? before.#cells : [];
    let output = '';
    let cursor = -1;
    let pen: Cell | undefined;
    this.#cells.forEach((cell, index) => {
      if (isSame(cell, shown[index])) return;
      const column = index % this.columns;
      if (index !== cursor || column === 0)
        output += `\x1b[${(index - column) / this.columns + 1};${column + 1}H`;
      if (pen?.ink !== cell.ink || pen.paper !== cell.paper) output += styleOf(cell, depth);
      output += glyphOf(cell, depth);
      cursor = index + 1;
      pen = cell;
    });
    return output;
  }
}
