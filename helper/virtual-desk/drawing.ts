import { MAIN } from '../desks/pavu/wire.ts';
import { Canvas } from './canvas.ts';
import { dim, type Colour } from './colour.ts';
import { shrink } from './icon.ts';
import { layOut, rowOfPosition, SMALLEST, STRIP_WIDTH, type Layout } from './layout.ts';
import type { DeskModel, Strip } from './model.ts';

// prettier-ignore
const COLOUR = {
  panel: 0x262626, selected: 0x3a3a3a, unlit: 0x444444, faint: 0x6c6c6c, label: 0xa8a8a8, bright: 0xffffff,
  black: 0x000000, accent: 0x5fafff, green: 0x33d17a, yellow: 0xf6d32d, red: 0xf66151,
};

const BUTTONS = {
  inactive: { label: 'off', ink: COLOUR.label, paper: COLOUR.unlit },
  running: { label: 'on', ink: COLOUR.black, paper: COLOUR.green },
  muted: { label: 'muted', ink: COLOUR.black, paper: COLOUR.red },
};

const HELP = [
  ['←→', 'channel'],
  ['↑↓', 'fader'],
  ['space', 'mute'],
  ['q', 'quit'],
  ['mouse', 'drag, scroll, click'],
] as const;

const BAR_SEGMENTS = 20;
const OUT_OF_SYNC = 'Fader and volume differ: move the fader to take over.';

/** Where each channel's icon is on the LCD, as column and row. */
// prettier-ignore
const QUARTERS = [[0, 0], [0, 1], [1, 0], [1, 1]] as const;

const meterColour = (height: number): Colour =>
  height > 0.9 ? COLOUR.red : height > 0.7 ? COLOUR.yellow : COLOUR.green;

function drawFader(canvas: Canvas, layout: Layout, x: number, strip: Strip, isSelected: boolean): void {
  const knob = rowOfPosition(layout, strip.position);
  for (let y = layout.trackTop; y <= layout.trackBottom; y++)
    canvas.write(x, y, y > knob ? '┃' : '│', y > knob ? COLOUR.accent : COLOUR.faint);
  canvas.centre(x, knob, '━━━', COLOUR.panel, isSelected ? COLOUR.bright : COLOUR.label);
  canvas.centre(
    x,
    layout.valueRow,
    `${Math.round(strip.position * 100)}%`,
    isSelected ? COLOUR.bright : COLOUR.label,
  );
}

function drawMeter(canvas: Canvas, { trackTop, trackBottom }: Layout, x: number, level: number): void {
  const rows = trackBottom - trackTop + 1;
  for (let row = 0; row < rows; row++) {
    const halves = Math.round((level * rows - row) * 2);
    if (halves > 0) canvas.write(x, trackBottom - row, halves > 1 ? '▐' : '▗', meterColour((row + 1) / rows));
  }
}

function drawStrip(canvas: Canvas, layout: Layout, x: number, strip: Strip, isSelected: boolean): void {
  if (isSelected) {
    for (let y = layout.top; y <= layout.buttonRow; y++)
      canvas.centre(x, y, ' '.repeat(STRIP_WIDTH), COLOUR.selected, COLOUR.selected);
  }
  canvas.write(x, layout.top, strip.warning ? '●' : '·', strip.warning ? COLOUR.red : COLOUR.faint);
  drawFader(canvas, layout, x, strip, isSelected);
  const name = isSelected ? `[${strip.name}]` : strip.name;
  canvas.centre(x, layout.buttonRow - 1, name, isSelected ? COLOUR.bright : COLOUR.label);
  const { label, ink, paper } = BUTTONS[strip.state];
  canvas.centre(x, layout.buttonRow, '     ', ink, paper);
  canvas.centre(x, layout.buttonRow, label, ink);
}

function drawBar(canvas: Canvas, { barLeft, top, height }: Layout, level: number): void {
  const lit = Math.round(level * BAR_SEGMENTS);
  const colourOf = (segment: number): Colour =>
    segment <= lit ? meterColour(segment / BAR_SEGMENTS) : COLOUR.unlit;
  const pixelsEach = Math.floor((2 * height) / BAR_SEGMENTS);
  const rows = (pixelsEach * BAR_SEGMENTS) / 2;
  const [x, y] = [barLeft + 1, top + height - rows];
  if (pixelsEach === 2) {
    for (let row = 0; row < rows; row++) canvas.write(x, y + row, '▆▆', colourOf(BAR_SEGMENTS - row));
    return;
  }
  canvas.paint(x, y, 2, rows, (_, line) =>
    pixelsEach > 1 && line % pixelsEach === 0
      ? COLOUR.panel
      : colourOf(BAR_SEGMENTS - Math.floor(line / pixelsEach)),
  );
}

function drawLcd(canvas: Canvas, { lcd }: Layout, desk: DeskModel): void {
  const { left, top, size, iconSize } = lcd;
  const half = size / 2;
  const icons = QUARTERS.map((_, channel) => {
    const icon = desk.strips[channel]?.icon;
    return icon && shrink(icon, iconSize);
  });
  canvas.paint(left, top, size, half, (x, y) => {
    const quarter = QUARTERS.findIndex(
      ([column, row]) => column === Math.floor(x / half) && row === Math.floor(y / half),
    );
    const [iconX, iconY] = [(x % half) - 1, (y % half) - 1];
    const isInside = Math.min(iconX, iconY) >= 0 && Math.max(iconX, iconY) < iconSize;
    return dim((isInside && icons[quarter]?.[iconY * iconSize + iconX]) || COLOUR.black, desk.backlight);
  });

  if (!desk.hasHost && !icons.some(Boolean)) {
    const middle = top + Math.floor(half / 2);
    canvas.centre(left + half, middle - 1, 'Start a helper:', COLOUR.faint);
    canvas.centre(left + half, middle, 'pavu-desk serve', COLOUR.label);
    return;
  }
  QUARTERS.forEach(([column, row], channel) => {
    const [x, y] = [left + Math.floor((column + 0.5) * half), top + Math.floor(((row + 0.5) * half) / 2)];
    if (!icons[channel]) canvas.write(x, y, `${channel + 1}`, COLOUR.unlit);
  });
}

function drawTitle(canvas: Canvas, { left, width, titleRow }: Layout, desk: DeskModel): void {
  canvas.write(left + 1, titleRow, 'Pavu Desk', COLOUR.bright);
  canvas.write(left + 12, titleRow, `virtual, protocol ${desk.protocol}`, COLOUR.faint);
  const status = desk.hasHost ? 'connected' : 'waiting for the helper';
  canvas.write(
    left + width - 1 - status.length,
    titleRow,
    status,
    desk.hasHost ? COLOUR.green : COLOUR.yellow,
  );
}

function drawHelp(canvas: Canvas, { left, width, helpRow }: Layout): void {
  let x = left + 1;
  for (const [key, effect] of HELP) {
    if (x + key.length + effect.length >= left + width) break;
    canvas.write(x, helpRow, key, COLOUR.bright);
    canvas.write(x + key.length + 1, helpRow, effect, COLOUR.label);
    x += key.length + effect.length + 4;
  }
}

function drawLine(canvas: Canvas, { left, width }: Layout, y: number, line: string, ink: Colour): void {
  // Only these characters are sure to take one cell each.
  const text = line.replace(/[^ -~\u00a1-\u00ac\u00ae-\u024f\u0391-\u045f]/gu, '?');
  const room = width - 2;
  canvas.write(left + 1, y, text.length > room ? `${text.slice(0, room - 1)}…` : text, ink);
}

export interface Scene {
  desk: DeskModel;
  selected: number;
  caption: string;
  notice: string;
}

export function draw({ desk, selected, caption, notice }: Scene, columns: number, rows: number): Canvas {
  const canvas = new Canvas(columns, rows, COLOUR.panel);
  const layout = layOut(columns, rows);
  if (!layout) {
    canvas.write(0, 0, `The desk needs ${SMALLEST.columns} x ${SMALLEST.rows}.`, COLOUR.bright);
    canvas.write(0, 1, 'Keys still work; q quits.', COLOUR.label);
    return canvas;
  }

  drawTitle(canvas, layout, desk);
  desk.strips.forEach((strip, channel) => {
    const x = layout.strips[channel] ?? 0;
    drawStrip(canvas, layout, x, strip, channel === selected);
    if (channel === MAIN) drawBar(canvas, layout, strip.level);
    else drawMeter(canvas, layout, x + 2, strip.level);
  });
  drawLcd(canvas, layout, desk);
  drawLine(canvas, layout, layout.titleRow + 1, caption, COLOUR.accent);
  if (notice) drawLine(canvas, layout, layout.noticeRow, notice, COLOUR.yellow);
  else if (desk.strips[selected]?.warning)
    drawLine(canvas, layout, layout.noticeRow, OUT_OF_SYNC, COLOUR.red);
  drawHelp(canvas, layout);
  return canvas;
}
