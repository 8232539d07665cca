// The order of the real panel: channels 1 and 2, the LCD, channels 3 and 4, the bar, main.

export const STRIP_WIDTH = 7;
export const BAR_WIDTH = 3;
export const SMALLEST = { columns: 56, rows: 14 };

const BESIDE_LCD = 5 * STRIP_WIDTH + BAR_WIDTH + 2;
const ROWS_AROUND_PANEL = 4;
const LCD_MARGINS = 4;
const LARGEST_ICON = 28;
const ROWS_FOR_FULL_BAR = 20;

export interface Layout {
  columns: number;
  rows: number;
  left: number;
  width: number;
  titleRow: number;
  /** The panel's first row, where the warning lights are. */
  top: number;
  height: number;
  trackTop: number;
  trackBottom: number;
  valueRow: number;
  buttonRow: number;
  noticeRow: number;
  helpRow: number;
  /** The middle column of each strip, by its number on the wire. */
  strips: number[];
  barLeft: number;
  /** `size` is in pixels, which are a column wide and half a row high. */
  lcd: { left: number; top: number; size: number; iconSize: number };
}

/** Undefined if the terminal is too small. */
export function layOut(columns: number, rows: number): Layout | undefined {
  if (columns < SMALLEST.columns || rows < SMALLEST.rows) return undefined;
  const freeRows = rows - ROWS_AROUND_PANEL;
  const room = Math.min(columns - BESIDE_LCD, 2 * freeRows);
  const iconSize = Math.min(LARGEST_ICON, Math.floor((room - LCD_MARGINS) / 2));
  const size = 2 * iconSize + LCD_MARGINS;

  const width = size + BESIDE_LCD;
  const height = Math.min(freeRows, Math.max(size / 2, ROWS_FOR_FULL_BAR));
  const left = Math.floor((columns - width) / 2);
  const titleRow = Math.floor((freeRows - height) / 2);
  const top = titleRow + 2;
  const buttonRow = top + height - 1;

  const lcdLeft = left + 2 * STRIP_WIDTH + 1;
  const afterLcd = lcdLeft + size + 1;
  const barLeft = afterLcd + 2 * STRIP_WIDTH;
  const stripLefts = [left, left + STRIP_WIDTH, afterLcd, afterLcd + STRIP_WIDTH, barLeft + BAR_WIDTH];
  return {
    ...{ columns, rows, left, width, titleRow, top, height, buttonRow, barLeft },
    trackTop: top + 1,
    trackBottom: buttonRow - 3,
    valueRow: buttonRow - 2,
    noticeRow: buttonRow + 1,
    helpRow: buttonRow + 2,
    strips: stripLefts.map((stripLeft) => stripLeft + Math.floor(STRIP_WIDTH / 2)),
    lcd: { left: lcdLeft, top: top + Math.floor((height - size / 2) / 2), size, iconSize },
  };
}

export const rowOfPosition = ({ trackTop, trackBottom }: Layout, position: number): number =>
  trackBottom - Math.round(position * (trackBottom - trackTop));

export const positionOfRow = ({ trackTop, trackBottom }: Layout, row: number): number =>
  (trackBottom - row) / (trackBottom - trackTop);

export function channelAt({ strips }: Layout, column: number): number | undefined {
  const channel = strips.findIndex((middle) => Math.abs(column - middle) < STRIP_WIDTH / 2);
  return channel < 0 ? undefined : channel;
}
