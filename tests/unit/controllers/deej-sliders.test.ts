import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { board, ramp, rest } from '../../rigs/controllers/deej-session.ts';
import { useFakeTime } from '../../rigs/controllers/fake-time.ts';

useFakeTime();

function noisy(readings: number[], amplitude: number, seed: number) {
  let state = seed * 7919 + 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  return readings.map((reading) => {
    const offset = Math.floor(random() * (2 * amplitude + 1)) - amplitude;
    return Math.max(0, Math.min(1023, reading + offset));
  });
}

const largestStep = (positions: number[]) =>
  Math.max(...positions.slice(1).map((position, index) => Math.abs(position - positions[index])));

describe('connecting', () => {
  test('only says where the sliders are', () => {
    const { host, send } = board();
    send(rest('512|1023|7'));
    expect(host.calls).toEqual([
      ['place', '1', 0.5],
      ['place', '2', 1],
    ]);
  });

  test.each([
    ['zeros', rest('0|0', 10)],
    ['a torn line', ['3|1023']],
    ['readings that are still rising', ['200|200', '500|500', '800|800']],
    ['chatter', ['deej v2', '5', 'ready']],
  ])('inverted sliders never flash to full volume after %s', (_name, start) => {
    const { host, send } = board({ invert: true });
    send([...start, ...rest('1023|1023')]);
    expect(host.calls.toSorted()).toEqual([
      ['place', '1', 0],
      ['place', '2', 0],
    ]);
  });

  test('sliders that really are all at zero are found there', () => {
    const { host, send, moves } = board();
    send([...rest('0|0'), ...rest('512|0')]);
    expect([host.values('place'), moves()]).toEqual([[0, 0], [0.5]]);
  });

  test('the first deliberate move acts, far from either end', () => {
    const { send, moves } = board();
    send([...rest(512, 3), ...ramp(512, 562, 5), ...rest(562)]);
    expect(moves().at(-1)).toBeCloseTo(0.55, 2);
  });

  test('a floating pin does not hold up the other sliders', () => {
    const { host, send } = board();
    send(ramp(0, 40).map((index) => `512|${(index % 2) * 900}`));
    expect(host.calls).toEqual([['place', '1', 0.5]]);
  });
});

describe('a resting slider', () => {
  test.each([
    ['low', 5],
    ['default', 2],
    ['default', 12],
    ['high', 25],
  ])('at %s noise reduction reports nothing under noise of %i counts', (level, amplitude) => {
    for (let seed = 1; seed <= 10; seed++) {
      const { send, moves } = board({ 'noise-reduction': level });
      send(noisy(rest(seed * 100, 1000), amplitude, seed));
      expect(moves(), `seed ${seed}`).toEqual([]);
      expect(vi.getTimerCount()).toBe(0);
    }
  });

  test('falls quiet again soon after a move', () => {
    for (let seed = 1; seed <= 10; seed++) {
      const { send, moves } = board();
      send(noisy([...rest(200), ...ramp(200, 700, 10), ...rest(700, 20)], 8, seed));
      const before = moves();
      send(noisy(rest(700, 1000), 8, seed + 100));
      expect(moves(), `seed ${seed}`).toEqual(before);
      expect(Math.abs(before.at(-1)! - 700 / 1023)).toBeLessThan(0.01);
    }
  });

  test('ignores mains hum', () => {
    const { send, moves } = board();
    send(ramp(0, 1000).map((index) => Math.round(512 + 8 * Math.sin(index / 2))));
    expect(moves()).toEqual([]);
  });

  test('ignores a single wild reading', () => {
    const { send, moves } = board();
    send([...rest(512), 52, ...rest(512), 1023, 0, ...rest(512)]);
    expect(moves()).toEqual([]);
  });
});

describe('a moving slider', () => {
  test.each([
    [1, 0],
    [1, 4],
    [3, 2],
    [5, 0],
  ])(
    'at %i counts a line with noise of %i goes in steps of a hundredth or finer, never back',
    (speed, amplitude) => {
      const { host, send, moves } = board();
      send(noisy([...rest(10), ...ramp(10, 1023, speed), ...rest(1023)], amplitude, 3));
      const positions = [...host.values('place'), ...moves()];
      expect(largestStep(positions)).toBeLessThanOrEqual(0.0101);
      expect([positions[0], positions.at(-1)]).toEqual([0, 1]);
      expect(positions).toEqual(positions.toSorted((a, b) => a - b));
    },
  );

  test('can be nudged by 1% either way', () => {
    const { send, moves } = board();
    send(rest(512, 100));
    for (const reading of [522, 532, 522, 512]) {
      send(rest(reading, 50));
      expect(Math.abs(moves().at(-1)! - reading / 1023)).toBeLessThan(0.005);
    }
  });

  test('on a board that sends only changes ends at the last line, and leaves no timer', () => {
    const { send, moves } = board();
    send([512], 5000);
    send([530, 560, 900], 10);
    vi.advanceTimersByTime(1000);
    expect(moves().at(-1)).toBeCloseTo(900 / 1023, 2);
    expect(vi.getTimerCount()).toBe(0);
  });

  test('fuzz: wild wiring never leaves the range from 0 to 100%', () => {
    const lines = fc.array(fc.nat(1100), { maxLength: 100, size: 'max' });
    fc.assert(
      fc.property(lines, fc.boolean(), (readings, invert) => {
        const { send, moves } = board({ invert, calibration: [{ min: 100, max: 900 }] });
        send([...rest(500, 3), ...readings, ...rest(1023)]);
        expect(moves().filter((position) => !(position >= 0 && position <= 1))).toEqual([]);
        expect(moves().at(-1)).toBe(invert ? 0 : 1);
      }),
      { seed: 7, numRuns: 100 },
    );
  });
});

describe('the ends', () => {
  function endsOf(keys: object, low: string, high: string) {
    const { host, send } = board(keys);
    send([...rest('500|500'), ...rest(low)]);
    const at = () => [host.values('move', '1').at(-1), host.values('move', '2').at(-1)];
    const atLow = at();
    send(rest(high));
    return [...atLow, ...at()];
  }

  test('a slider that stops at 22 and 1001 needs no calibration', () => {
    expect(endsOf({}, '22|22', '1001|1001')).toEqual([0, 0, 1, 1]);
  });

  test('calibration stretches 22 to 950 over the whole range', () => {
    expect(endsOf({ calibration: [{ min: 22, max: 950 }] }, '22|22', '950|950')).toEqual([0, 0, 1, 1]);
  });

  test("one slider's calibration beats that of all, and can invert it", () => {
    const calibration = [
      { min: 22, max: 950 },
      { slider: 2, min: 200, max: 800, invert: true },
    ];
    expect(endsOf({ calibration }, '22|200', '950|800')).toEqual([0, 1, 1, 0]);
  });

  test('a 12-bit board spans its own scale', () => {
    expect(endsOf({ 'max-reading': 4095 }, '0|2048', '4095|1024')).toEqual([0, 0.5, 1, 0.25]);
  });
});

test('unused sliders move nothing, and two on one channel do not leap between each other', () => {
  const { host, send } = board({ sliders: ['1', '', '1'] });
  send([...rest('256|0|1023'), ...rest('512|900|1023')]);
  expect(host.calls.slice(2)).toEqual([
    ['place', '1', 0.25],
    ['move', '1', 0.5],
  ]);
});
