import { expect, test } from 'vitest';
import { hiddenFrom } from '../src/checks/sight.ts';
import { DISCOVERY_DESK } from '../src/design/discovery/desk.ts';
import { PICO_DESK } from '../src/design/pico/desk.ts';

const SEATED = { right: 0, before: 500, above: 450 };
const SEATS = [
  SEATED,
  ...[-200, 200].flatMap((right) =>
    [300, 600].flatMap((before) => [400, 550].map((above) => ({ right, before, above }))),
  ),
];

test('a seated user sees every light and legend of the Pico desk, wherever the knobs are', () => {
  const faults = SEATS.flatMap((seat) =>
    hiddenFrom(PICO_DESK, seat).map((fault) => `${JSON.stringify(seat)}: ${fault}`),
  );
  expect(faults).toEqual([]);
});

test("the check finds what the Discovery desk's knobs and spacers hide", () => {
  expect(hiddenFrom(DISCOVERY_DESK, SEATED)).toEqual(
    expect.arrayContaining(['RV1 hides D21', 'D21 hides "LEVEL"', 'RV1 hides "10"']),
  );
});

test('the check finds print behind an LED of the Pico desk, from a chin on the table', () => {
  expect(hiddenFrom(PICO_DESK, { ...SEATED, above: 50 })).toContain('D31 hides "MUTE"');
});
