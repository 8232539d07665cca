import type { Point } from '../../geometry.ts';

// The Discovery in its own frame: parts side up, USB at the top, origin at pin 1 of P1.
// The outline is from figure 5 of ST's manual UM1570. The rest is scaled from its drawings.

export const TOLERANCE = 1.5;

export const DISCOVERY_OUTLINE = { left: -6.33, right: 59.67, top: -33.82, bottom: 63.18 };

export const USB_SOCKETS = [
  { name: 'USB ST-LINK', x: 26.7 },
  { name: 'USB USER', x: 50.4 },
];

/** Two-pin headers on its underside, on which ST parks spare jumpers. */
export const SPARE_JUMPERS: Point[] = [
  [0, -29.2],
  [53.3, -16.5],
];
