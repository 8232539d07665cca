import { describe, expect, test } from 'vitest';
import WIRING from '../../schemas/wiring.json';
import { Circuit } from '../src/checks/circuit.ts';
import { DISCOVERY_HEADERS, keyStops } from '../src/checks/contacts.ts';
import { discoveryWiringFaults, picoWiringFaults } from '../src/checks/wiring.ts';
import { DISCOVERY_DESK } from '../src/design/discovery/desk.ts';
import { KEY_PIN, P2_NAMES } from '../src/design/discovery/pins.ts';
import { PICO_DESK } from '../src/design/pico/desk.ts';
import { PITCH } from '../src/geometry.ts';
import { committedPads } from './committed-board.ts';

const PICO = {
  id: 'pico',
  pads: committedPads(PICO_DESK),
  faults: picoWiringFaults,
  signalsOf: ({ pico }) => pico.signals,
  letters: 'A',
  freePin: 'GP5',
};
const DISCOVERY = {
  id: 'discovery',
  pads: committedPads(DISCOVERY_DESK),
  faults: discoveryWiringFaults,
  signalsOf: ({ signals }) => signals,
  letters: 'J',
  freePin: 'PD12',
};

const pairs = (items) => items.flatMap((a, index) => items.slice(index + 1).map((b) => [a, b]));

function changed(change) {
  const wiring = structuredClone(WIRING);
  change(wiring);
  return wiring;
}

function swap(a, b, key, otherKey = key) {
  [a[key], b[otherKey]] = [b[otherKey], a[key]];
}

/** Each mutant is a name and the arguments of the check. */
function expectAllCaught(faults, mutants, atLeast) {
  expect(mutants.length).toBeGreaterThanOrEqual(atLeast);
  expect(mutants.filter(([, ...args]) => faults(...args).length === 0).map(([name]) => name)).toEqual([]);
}

describe.each([PICO, DISCOVERY])('$id', ({ pads: PADS, faults, signalsOf, letters, freePin }) => {
  const circuit = new Circuit(PADS);
  const withNetsSwapped = (a, b) =>
    PADS.map((pad) => (pad === a ? { ...a, net: b.net } : pad === b ? { ...b, net: a.net } : pad));

  test("the board has the firmware's pins and bits", () => {
    expect(faults(PADS, WIRING)).toEqual([]);
  });

  describe("on the firmware's side, the check catches", () => {
    test('every swap of two pins', () => {
      const mutants = pairs(Object.keys(signalsOf(WIRING))).map(([a, b]) => [
        `${a} ${b}`,
        PADS,
        changed((wiring) => swap(signalsOf(wiring)[a], signalsOf(wiring)[b], 'pin')),
      ]);
      expectAllCaught(faults, mutants, 210);
    });

    test('every signal moved to a free pin', () => {
      const mutants = Object.keys(signalsOf(WIRING)).map((name) => [
        name,
        PADS,
        changed((wiring) => (signalsOf(wiring)[name].pin = freePin)),
      ]);
      expectAllCaught(faults, mutants, 21);
    });

    test('every swap of two expander bits', () => {
      const uses = WIRING.channels.flatMap((_, index) =>
        ['button', 'ledA', 'ledB', 'warning'].map((use) => [index, use]),
      );
      const mutants = pairs(uses).map(([[a, useA], [b, useB]]) => [
        `${a} ${useA} ${b} ${useB}`,
        PADS,
        changed(({ channels }) => swap(channels[a], channels[b], useA, useB)),
      ]);
      expectAllCaught(faults, mutants, 190);
    });

    test('every swap of two segments', () => {
      const mutants = pairs([...WIRING.bar.segmentOutputs.keys()]).map(([a, b]) => [
        `${a} ${b}`,
        PADS,
        changed(({ bar }) => swap(bar.segmentOutputs, bar.segmentOutputs, a, b)),
      ]);
      expectAllCaught(faults, mutants, 190);
    });

    test.each([
      ['channels in another order', ({ channels }) => swap(channels, channels, 1, 2)],
      ['faders upside down', ({ polarity }) => (polarity.faderHighAt = 'bottom')],
      ['buttons that read 1 when pressed', ({ polarity }) => (polarity.buttonPressed = 1)],
      ['warning LEDs lit by a 1', ({ polarity }) => (polarity.warningLit = 1)],
      ['a level LED lit by a 1', (wiring) => (signalsOf(wiring).LEVEL_3.active = 'high')],
      ['a bar lit by a 1', ({ bar }) => (bar.lit = 1)],
      ['red for green', ({ polarity: { buttonLed } }) => swap(buttonLed, buttonLed, 'red', 'green')],
      ['another address for the PCA9555', ({ expanders }) => (expanders.PCA9555.address = 0x21)],
      ['another address for the PCA9536', ({ expanders }) => (expanders.PCA9536.address = 0x40)],
    ])('%s', (_, change) => {
      expect(faults(PADS, changed(change))).not.toEqual([]);
    });
  });

  describe("on the board's side, the check catches", () => {
    const isWired = ({ net }) => !net.startsWith('unconnected-');
    const swapsAmong = (pads) =>
      pairs(pads)
        .filter(([a, b]) => a.net !== b.net && (isWired(a) || isWired(b)))
        .map(([a, b]) => [
          `${a.reference}.${a.number} ${b.reference}.${b.number}`,
          withNetsSwapped(a, b),
          WIRING,
        ]);

    test("every swap of two contacts of the MCU's board", () => {
      expectAllCaught(
        faults,
        circuit.all(letters).flatMap(({ pads }) => swapsAmong(pads)),
        600,
      );
    });

    test('every swap of two pins of a chip, LED, bar, fader or the LCD', () => {
      const devices = ['U', 'D', 'BAR', 'RV', 'DS'].flatMap((kind) => circuit.all(kind));
      expectAllCaught(
        faults,
        devices.flatMap(({ pads }) => swapsAmong(pads.filter(({ number }) => number !== 'MP'))),
        800,
      );
    });

    test("every swap of two pins of a button, but for its switch's two", () => {
      const mutants = circuit.all('SW').flatMap(({ pads }) => swapsAmong(pads));
      expectAllCaught(
        faults,
        mutants.filter(([name]) => !/\.1 .*\.4$/.test(name)),
        25,
      );
    });
  });
});

describe('on the Pico board, the check catches', () => {
  const { pads, faults } = PICO;

  test('a swap, and names both signals', () => {
    const wiring = changed(({ pico: { signals } }) => swap(signals.LCD_DC, signals.LCD_RESET, 'pin'));
    expect(faults(pads, wiring)).toEqual([
      'Not so on the board: LCD_DC on GP14 reaches DC of DS1',
      'Not so on the board: LCD_RESET on GP13 reaches ~{RST} of DS1',
    ]);
  });

  test('every fader on every other input of the multiplexer', () => {
    const mutants = Object.entries(WIRING.pico.multiplexer).flatMap(([fader, input]) =>
      [1, 2, 3, 4, 5, 6, 7].map((by) => [
        `${fader} + ${by}`,
        pads,
        changed(({ pico }) => (pico.multiplexer[fader] = (input + by) % 8)),
      ]),
    );
    expectAllCaught(faults, mutants, 35);
  });

  test('a bar that is enabled by a 1', () => {
    expect(
      faults(
        pads,
        changed(({ pico }) => (pico.signals.BAR_ENABLE.active = 'high')),
      ),
    ).not.toEqual([]);
  });

  test.each([
    ['mirrored', ([x, y]) => [-x, y]],
    ['turned by half a turn', ([x, y]) => [-x, -y]],
  ])('a Pico that is %s', (_, move) => {
    const moved = pads.map((pad) => (pad.reference === 'A1' ? { ...pad, at: move(pad.at) } : pad));
    expect(faults(moved, WIRING)).not.toEqual([]);
  });
});

describe('on the Discovery board, the check catches', () => {
  const { pads: PADS } = DISCOVERY;
  const [p2, p1] = new Circuit(PADS).all('J');
  const middleY = (p1.pads[0].at[1] + p1.pads[49].at[1]) / 2;
  const socketsChanged = (change) =>
    PADS.map((pad) => (/^J/.test(pad.reference) ? { ...pad, ...change(pad) } : pad));
  const socketX = ({ reference }) => (reference === p1.reference ? p1.x : p2.x);

  test.each([
    ['sockets laid out as seen from the front', ({ at: [x, y] }) => ({ at: [p1.x + p2.x - x, y] })],
    ['odd and even columns exchanged', (pad) => ({ at: [2 * socketX(pad) - pad.at[0], pad.at[1]] })],
    ['sockets turned by half a turn', ({ at: [x, y] }) => ({ at: [p1.x + p2.x - x, 2 * middleY - y] })],
  ])('%s', (_, change) => {
    expect(discoveryWiringFaults(socketsChanged(change), WIRING)).not.toEqual([]);
  });

  test('sockets on the front, or half a millimetre too far apart', () => {
    const onFront = socketsChanged(() => ({ side: 'front' }));
    const apart = socketsChanged(({ reference, at: [x, y] }) => ({
      at: [reference === 'J2' ? x - 0.5 : x, y],
    }));
    expect(() => discoveryWiringFaults(onFront, WIRING)).toThrow('is not on the back');
    expect(() => discoveryWiringFaults(apart, WIRING)).toThrow(
      "Pin 1 of the Discovery's P2 meets no contact",
    );
  });
  test("every used pin swapped with its neighbour in the Discovery's pinout", () => {
    const used = Object.values(WIRING.signals).map(({ pin }) => pin);
    const mutants = used.map((pin) => {
      const headers = structuredClone(DISCOVERY_HEADERS);
      const header = headers.find((names) => names.includes(pin));
      swap(header, header, header.indexOf(pin), header.indexOf(pin) ^ 1);
      return [pin, PADS, WIRING, headers];
    });
    expectAllCaught(discoveryWiringFaults, mutants, 21);
  });
});

describe("the Discovery's key", () => {
  test('takes a pin that leads nowhere, and lets it in the right way', () => {
    expect(P2_NAMES[KEY_PIN - 1]).toBe('NC');
    expect(keyStops((at) => at)).toBe(false);
  });

  test.each([
    ['turned round', ([x, y]) => [21 * PITCH - x, 24 * PITCH - y]],
    ['a row too high', ([x, y]) => [x, y - PITCH]],
    ['a row too low', ([x, y]) => [x, y + PITCH]],
    ['a column to the right', ([x, y]) => [x + PITCH, y]],
  ])('stops it %s', (_, move) => {
    expect(keyStops(move)).toBe(true);
  });
});
