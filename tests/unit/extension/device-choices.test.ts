import { expect, test, vi } from 'vitest';
import { defaultDevice, route } from '../../../extension/shell/menu/device-choices.ts';

vi.mock('../../../extension/common/i18n.ts', () => ({ _: (text) => text }));

const port = (name, isAvailable = true) => ({ name, description: name.toUpperCase(), isAvailable });
const output = (name, more) => ({
  name,
  description: name.toUpperCase(),
  direction: 'output',
  ports: [],
  ...more,
});
const contextOf = (...devices) => ({ client: { call: vi.fn() }, state: { devices }, follow() {} });
const shown = (groups) =>
  groups.map(({ choices }) => choices().map(({ label, isChosen }) => (isChosen ? `[${label}]` : label)));

test("the default device's ports are offered, but for those with nothing plugged in", () => {
  const ports = [port('speaker'), port('jack'), port('line', false)];
  const context = contextOf(
    output('card', { isDefault: true, port: 'speaker', ports }),
    output('usb', { ports }),
  );
  const groups = defaultDevice(context, 'output');
  expect(shown(groups)).toEqual([
    ['[CARD]', 'USB'],
    ['[SPEAKER]', 'JACK'],
  ]);
  groups[1].choices()[1].choose();
  expect(context.client.call).toHaveBeenCalledWith('SetDevicePort', 'card', 'jack');
});

test.each([
  ['', ['a'], []],
  ['', ['a', 'b'], [['[Default]', 'A', 'B']]],
  ['B', ['a', 'b'], [['Default', 'A', '[B]']]],
  ['unplugged', ['a'], [['Default', 'A', '[unplugged]']]],
])('the route %j among %j is offered as %j', (chosen, names, choices) => {
  const context = contextOf(...names.map((name) => output(name)));
  expect(shown(route(context, { chosen, fallback: 'Default' }))).toEqual(choices);
});
