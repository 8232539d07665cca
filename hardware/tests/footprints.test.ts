import { expect, test } from 'vitest';
import { PICO, PICO_PINS, PICO_SHAPE } from '../src/design/pico/module.ts';
import { stockFootprint, stockSymbol } from '../src/kicad/library.ts';
import { child, children, point, text } from '../src/kicad/sexpr.ts';

// Our Pico, held against the one in KiCad's libraries.

const { body: STOCK } = stockFootprint('Module', 'RaspberryPi_Pico_SMD_HandSolder');

test('the pins have the same names', () => {
  const { body } = stockSymbol('MCU_Module', 'RaspberryPi_Pico');
  const names = [];
  for (const pin of children(body, 'symbol').flatMap((unit) => children(unit, 'pin'))) {
    names[text(child(pin, 'number')) - 1] = text(child(pin, 'name')).replace(/GPIO(\d+).*/, 'GP$1');
  }
  expect(PICO_PINS).toEqual(names);
});

test('the pads are in the same places', () => {
  const places = (footprint) =>
    Object.fromEntries(
      children(footprint, 'pad')
        .filter((pad) => /^\d/.test(text(pad)))
        .map((pad) => [text(pad), point(child(pad, 'at'))]),
    );
  expect(places(PICO.footprint.body)).toEqual(places(STOCK));
});

test("we keep copper from under all of the first Pico's test points", () => {
  const zones = children(STOCK, 'zone').filter((zone) => /TP[1-6]/.test(text(child(zone, 'name'))));
  const corners = zones.flatMap((zone) => children(child(child(zone, 'polygon'), 'pts'), 'xy').map(point));
  const [[left, top], [right, bottom]] = PICO_SHAPE.bareCopper;
  expect(corners.length).toBeGreaterThan(20);
  expect(corners.filter(([x, y]) => x < left || x > right || y < top || y > bottom)).toEqual([]);
});
