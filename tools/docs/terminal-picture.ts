// Turns a terminal's screen into SVG. Blocks and lines become rectangles, so that no font can leave gaps.

const [WIDTH, HEIGHT, MARGIN] = [10, 20, 12];

type Box = [left: number, top: number, width: number, height: number];

const SHAPES = new Map<string, Box>([
  ['▆', [0, HEIGHT / 4, WIDTH, (3 * HEIGHT) / 4]],
  ['▐', [WIDTH / 2, 0, WIDTH / 2, HEIGHT]],
  ['▗', [WIDTH / 2, HEIGHT / 2, WIDTH / 2, HEIGHT / 2]],
  ['▀', [0, 0, WIDTH, HEIGHT / 2]],
  ['│', [4, 0, 1, HEIGHT]],
  ['┃', [3, 0, 3, HEIGHT]],
  ['━', [0, 9, WIDTH, 3]],
]);

export interface ScreenCell {
  glyph: string;
  /** `#rrggbb`, or empty for the terminal's own colour. */
  ink: string;
  paper: string;
}

// eslint-disable-next-line no-control-regex
const TOKEN = /\x1b\[(?:(38|48);2;(\d+;\d+;\d+)|[\d;]*)m|./gu;

/** Reads what `tmux capture-pane -e` prints for 24-bit colours. */
export function cellsOf(capture: string): ScreenCell[][] {
  const pen = { ink: '', paper: '' };
  return capture
    .replace(/\n$/, '')
    .split('\n')
    .map((line) =>
      [...line.matchAll(TOKEN)].flatMap(([token, layer, parts]) => {
        if (parts)
          pen[layer === '38' ? 'ink' : 'paper'] =
            `#${Buffer.from(parts.split(';').map(Number)).toString('hex')}`;
        return token.startsWith('\x1b') ? [] : [{ glyph: token, ...pen }];
      }),
    );
}

export function svgOf(rows: ScreenCell[][]): string {
  const background = rows[0]?.[0]?.paper ?? '';
  const [papers, inks] = [new Map<string, string>(), new Map<string, string>()];
  const texts: string[] = [];

  rows.forEach((cells, row) =>
    cells.forEach(({ glyph, ink, paper }, column) => {
      const [x, y] = [MARGIN + column * WIDTH, MARGIN + row * HEIGHT];
      const fill = (layer: Map<string, string>, colour: string, [left, top, width, height]: Box): unknown =>
        layer.set(colour, `${layer.get(colour) ?? ''}M${x + left} ${y + top}h${width}v${height}h-${width}z`);
      const shape = SHAPES.get(glyph);
      if (paper !== background) fill(papers, paper, [0, 0, WIDTH, HEIGHT]);
      if (shape) fill(inks, ink, shape);
      else if (glyph !== ' ')
        texts.push(`<text x="${x}" y="${y + 15}" fill="${ink}">&#${glyph.codePointAt(0)};</text>`);
    }),
  );

  const width = 2 * MARGIN + WIDTH * Math.max(...rows.map((cells) => cells.length));
  const size = `width="${width}" height="${2 * MARGIN + HEIGHT * rows.length}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="DejaVu Sans Mono, monospace" font-size="16">`,
    `<rect ${size} rx="10" fill="${background}"/>`,
    ...[...papers, ...inks].map(([colour, path]) => `<path fill="${colour}" d="${path}"/>`),
    ...texts,
    '</svg>\n',
  ].join('\n');
}
