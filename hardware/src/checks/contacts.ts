import { KEY_PIN, P1_NAMES, P2_NAMES } from '../design/discovery/pins.ts';
import { PICO_PINS } from '../design/pico/module.ts';
import { distance, PITCH, type Point } from '../geometry.ts';
import type { Pad } from '../kicad/pads.ts';
import type { Circuit } from './circuit.ts';

// Which pad each pin of the MCU's board meets, with that board's parts side out and its USB at the top.
// This goes by position alone, so a mirrored or turned footprint cannot hide behind correct pad numbers.

export interface Contact {
  pin: string;
  pad: Pad;
}

/** Seen from the back. */
interface Place {
  pad: Pad;
  at: Point;
}

export type Headers = [p1: string[], p2: string[]];

export const DISCOVERY_HEADERS: Headers = [P1_NAMES, P2_NAMES];

const HEADER_SPACING = 20 * PITCH;
const PICO_ROW_SPACING = 7 * PITCH;
const PLAY = 0.05;

/** A surface-mount pad lies further out than its contact, so each is moved to `spacing` from the one opposite. */
function placesOf(circuit: Circuit, letters: string, spacing: number): Place[] {
  const places = circuit.all(letters).flatMap(({ reference, pads, x }) =>
    pads.map((pad): Place => {
      if (pad.side !== 'back') throw new Error(`${reference} is not on the back`);
      return { pad, at: [-x - (Math.sign(pad.at[0] - x) * spacing) / 2, pad.at[1]] };
    }),
  );
  const [left, top] = [
    Math.min(...places.map(({ at }) => at[0])),
    Math.min(...places.map(({ at }) => at[1])),
  ];
  return places.map(({ pad, at }) => ({ pad, at: [at[0] - left, at[1] - top] }));
}

function padAt(places: Place[], at: Point, pin: string): Pad {
  const place = places.find((each) => distance(each.at, at) < PLAY);
  if (!place) throw new Error(`${pin} meets no contact`);
  return place.pad;
}

function headerPinAt(header: number, index: number): Point {
  return [header * HEADER_SPACING + (index % 2) * PITCH, (index >> 1) * PITCH];
}

export function discoveryContacts(circuit: Circuit, headers = DISCOVERY_HEADERS): Contact[] {
  const places = placesOf(circuit, 'J', PITCH);
  return headers.flatMap((pins, header) =>
    pins.map((pin, index) => ({
      pin,
      pad: padAt(places, headerPinAt(header, index), `Pin ${index + 1} of the Discovery's P${header + 1}`),
    })),
  );
}

export function picoContacts(circuit: Circuit): Contact[] {
  const places = placesOf(circuit, 'A', PICO_ROW_SPACING);
  const rows = PICO_PINS.length / 2;
  return PICO_PINS.map((pin, index) => {
    const at: Point = index < rows ? [0, index * PITCH] : [PICO_ROW_SPACING, (2 * rows - 1 - index) * PITCH];
    return { pin, pad: padAt(places, at, `Pin ${index + 1} of the Pico`) };
  });
}

/** Whether a pin of the Discovery lands on the plugged hole, when `move` takes each pin from its right place. */
export function keyStops(move: (at: Point) => Point): boolean {
  const key = headerPinAt(1, KEY_PIN - 1);
  return DISCOVERY_HEADERS.flatMap((pins, header) => pins.map((_, index) => headerPinAt(header, index)))
    .filter((pin) => distance(pin, key) > PLAY)
    .some((pin) => distance(move(pin), key) < PLAY);
}
