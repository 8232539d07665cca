import { describe, expect, test, vi } from 'vitest';
import { board, filled, rest } from '../../rigs/controllers/deej-session.ts';
import { useFakeTime } from '../../rigs/controllers/fake-time.ts';

useFakeTime();

const held = (form: string, states: number[], lines = 8) =>
  filled(
    form,
    states.flatMap((state) => rest(state, lines)),
  );
const TWO_PRESSES = [
  ['may-stick', 2],
  ['release', 2],
  ['press', 2],
  ['release', 2],
];

describe.each([
  ['s512|s300|b1|b{}', 1, 0],
  ['s512|s300|b0|b{}', 0, 1],
  ['512|300|10000|{}', 10000, 10001],
  ['512|300$1|{}|1', 1, 0],
  ['512|300||1|{}', 1, 0],
  ['512|300/0|{}/800|20', 0, 1],
  ['512;1|{}', 1, 0],
  ['Slider|512|300\r\nButton|0|{}', 0, 1],
])('the second button of %j', (form, up, down) => {
  test.each([
    ['all the time', 8, 10],
    ['on a change', 1, 200],
  ])('is pressed and released, sent %s', (_name, lines, everyMs) => {
    const { host, send } = board();
    send(held(form, [up, down, up, down, up], lines), everyMs);
    expect([host.buttons, host.values('move'), vi.getTimerCount()]).toEqual([TWO_PRESSES, [], 0]);
  });

  test('does nothing for being down in the first line', () => {
    const { host, send } = board();
    send(held(form, [down]));
    expect(host.buttons).toEqual([]);
  });
});

test.each(['512|300\r\n1|{}|1', '512|300|7\r\ntext\r\n1|{}|1'])(
  'bare lines of buttons work in %j',
  (form) => {
    const { host, send } = board();
    send(held(form, [1, 0, 1, 0, 1]));
    expect([host.buttons, host.values('move')]).toEqual([TWO_PRESSES, []]);
  },
);

test('a contact that bounces is pressed once, and a quick release on a silent box is not lost', () => {
  const { host, send } = board();
  send(filled('s512|s300|b{}', [1, 1, 0, 1, 0, 0, 1, 0, 0, 1]));
  vi.advanceTimersByTime(100);
  expect(host.buttons.map(([edge]) => edge)).toEqual(['may-stick', 'release']);
});

test.each([
  ['zeros at start-up', ['s0|s0|b0|b0', ...rest('s512|s300|b1|b1')]],
  ['lines that are sent only for a press', ['Slider|512|300', 'Button|1|0', 'Button|0|1', 'Button|0|1']],
  ['the ends of torn lines', ['512|0|0', '512|0|0', '0|0', '512|0|1', '0|1', '512|0|1']],
  ['knobs at their bottom', [...rest('512|300/800|20', 3), ...held('512|300/0|{}', [0, 1, 0])]],
])('%s press nothing', (_name, lines) => {
  const { host, send } = board();
  send(lines, 200);
  expect(host.buttons).toEqual([]);
});

test('a button is let go when the lines change their form', () => {
  const { host, send } = board();
  send([...held('s512|s300|b{}', [1, 0]), ...rest('512|300|7')]);
  expect(host.buttons).toEqual([['may-stick', 1], ['cancel']]);
});

test.each([
  ['mutes', [512, 9999], 'running', ['1']],
  ['unmutes when it ends', [9999, 512], 'muted', ['1']],
  ['does not unmute what is muted already', [512, 9999], 'muted', []],
  ['does not mute when it ends', [9999, 512], 'running', []],
  ['does nothing in the first line', [9999], 'running', []],
] as const)('9999 %s', (_name, readings, state, toggled) => {
  const { host, send, moves } = board();
  host.show({ 1: { state } });
  send(held('{}|300', [...readings]));
  expect([host.values('mute'), moves()]).toEqual([toggled, []]);
});
