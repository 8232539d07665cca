import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { inputReader } from '../../../helper/virtual-desk/input.ts';
import { parseLine } from '../../../helper/virtual-desk/line-commands.ts';

function read(...chunks) {
  const inputs = [];
  chunks.forEach(inputReader((input) => inputs.push(input)));
  return inputs;
}

describe('keys', () => {
  const TYPED = '2\x1b[B\x1bOC\x1b[<32;11;6M\x1b[15~\x1b[<2;1;1M q';

  test('are read the same wherever the stream is cut', () => {
    fc.assert(
      fc.property(fc.nat(TYPED.length), (cut) => {
        expect(read(TYPED.slice(0, cut), TYPED.slice(cut))).toEqual([
          { kind: 'select', channel: 1 },
          { kind: 'move', by: -0.05 },
          { kind: 'step', by: 1 },
          { kind: 'mouse', action: 'drag', column: 10, row: 5 },
          { kind: 'press' },
          { kind: 'quit' },
        ]);
      }),
      { seed: 1 },
    );
  });

  test('a lone Escape does not swallow the next key', () => {
    expect(read('\x1b', 'q')).toEqual([{ kind: 'quit' }]);
  });

  test('pasted text moves nothing', () => {
    expect(read('\x1b[200~make quick ', '1 + 2\x1b[201~m')).toEqual([{ kind: 'press' }]);
  });
});

describe('line commands', () => {
  test.each([
    ['fader 1 0.25', { kind: 'fader', channel: 0, position: 0.25 }],
    ['\ufeff Fader\tMAIN 40% # quieter\r', { kind: 'fader', channel: 4, position: 0.4 }],
    ['press 4', { kind: 'press', channel: 3 }],
    ['  # nothing', { kind: 'nothing' }],
  ])('%j is read', (line, command) => expect(parseLine(line)).toEqual(command));

  test.each([
    ['fader 1 50', '"50" is not a position'],
    ['fader 1 -0.5', '"-0.5" is not a position'],
    ['fader 1 0,5', '"0,5" is not a position'],
    ['fader 1 NaN', 'is not a position'],
    ['press 5', 'no channel "5"'],
    ['fader 1', 'The commands are: fader CHANNEL POSITION'],
  ])('%j is refused', (line, cause) => expect(() => parseLine(line)).toThrow(cause));
});
