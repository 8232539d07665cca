/** A line that stood for this long was no glitch: some sketches send only changes. */
export const PAUSE_MS = 150;

/** Longer than the stock sketch takes for a line of five sliders at 9600 baud. */
export const REPEAT_MS = 50;

/** Something odd in a line is taken as damage, until this many lines in a row have it. */
export const LINES_TO_AGREE = 3;
