import type { Desk } from './desk.ts';
import { DISCOVERY_DESK } from './discovery/desk.ts';
import { PICO_DESK } from './pico/desk.ts';

export const DESKS = [PICO_DESK, DISCOVERY_DESK];

/** The desks that a command's arguments name, or all if there are none. */
export function desksNamed(ids: string[]): Desk[] {
  if (ids.length === 0) return DESKS;
  return ids.map((id) => {
    const desk = DESKS.find((each) => each.id === id);
    if (desk) return desk;
    throw new Error(`There is no desk "${id}". Choose ${DESKS.map((each) => each.id).join(' or ')}.`);
  });
}
