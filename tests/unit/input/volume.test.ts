import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readVolume } from '../../../helper/input/volume.ts';

test.each([
  [
    'level',
    0.5,
    [
      '50%',
      '50',
      '0.5',
      ',5',
      '50 %',
      '50\u202f％',
      '５０',
      '%50',
      '50 per cent',
      '50%,50%',
      'Half',
      '32768',
    ],
  ],
  ['level', 0.02, ['2', '2%']],
  ['level', 0.375, ['37.5', '37,5%']],
  ['level', 1, ['100', '1.0', '0dB', '65536']],
  ['level', 1.5, ['1.5', '150']],
  ['step', 0.05, ['+5%', '5%+', '+5', '5+', '0.05+', '＋5％', '+ 5 %', 'up', 'UP 5', '5% louder']],
  ['step', -0.05, ['-5%', '5%-', '−5%', '–5', '5%–', '0.05-', 'down', 'minus 5 percent']],
  ['factor', 0.794, ['-6dB', '6dB-', '−6 DB']],
  ['full', 1, ['max', 'Full']],
])('a %s of %d', (kind, amount, spellings) => {
  for (const text of spellings)
    expect(readVolume(text), text).toEqual({ kind, amount: expect.closeTo(amount, 3) });
});

test.each([
  ['1+', 'could be +1% or +100%'],
  ['up 1', 'could be +1% or +100%'],
  ['＋1', 'could be +1% or +100%'],
  ['2.0', 'could be 2% or 200%'],
  ['1.6', 'could be 1.6% or 160%'],
  ['512', 'too much'],
  ['1000', 'too much'],
  ['+5%-', 'not a volume'],
  ['40%,60%', 'not a volume'],
  ['5O%', 'not a volume'],
  ['1e2', 'not a volume'],
  ['', 'not a volume'],
])('%j is refused', (text, cause) => expect(() => readVolume(text)).toThrow(cause));

test.each([
  ['1', 'write 1%'],
  ['+1', 'write +1%'],
  ['-1', 'write -1%'],
])('%s keeps its meaning of 100%, with a doubt', (text, doubt) => {
  expect(readVolume(text)).toMatchObject({ amount: Number(text), doubt: expect.stringContaining(doubt) });
});

test('every spelling of the first release keeps its meaning', () => {
  const digits = fc.stringMatching(/^(\d{1,3}[.,]?\d{0,3}|[.,]\d{1,3})$/);
  const small = fc.stringMatching(/^[01]?[.,]\d{1,2}$/);
  const property = fc.property(
    fc.constantFrom('', '+', '-'),
    fc.oneof(digits, small),
    fc.constantFrom('', '%'),
    (sign, number, unit) => {
      const value = Number(number.replace(',', '.'));
      fc.pre(unit !== '' || value <= 1.5);
      expect(readVolume(sign + number + unit)).toMatchObject({
        kind: sign ? 'step' : 'level',
        amount: ((sign === '-' ? -1 : 1) * value) / (unit ? 100 : 1),
      });
    },
  );
  fc.assert(property, { seed: 2026, numRuns: 400 });
});
