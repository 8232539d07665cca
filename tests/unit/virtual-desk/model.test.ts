import { describe, expect, test } from 'vitest';
import { shrink } from '../../../helper/virtual-desk/icon.ts';
import { DeskModel } from '../../../helper/virtual-desk/model.ts';

const filled = (pixel, bytes = 20000) => Buffer.alloc(bytes, pixel, 'hex');

function litDesk(protocol) {
  const desk = new DeskModel(protocol);
  desk.receive({ kind: 'report' });
  desk.receive({ kind: 'state', channel: 0, state: 'running' });
  desk.receive({ kind: 'level', channel: 0, level: 0.5 });
  desk.receive({ kind: 'warnings', mask: 0x11 });
  desk.receive({ kind: 'icon', channel: 0 });
  desk.receivePixels(filled('f800'));
  return desk;
}

describe('lights', () => {
  const DARK = { state: 'inactive', level: 0, warning: false, icon: undefined };

  test('bit 4 of the warnings is main', () => {
    expect(litDesk(2).strips.map(({ warning }) => warning)).toEqual([true, false, false, false, true]);
  });

  test('inactive clears the meter and icon of an application channel, but not the bar', () => {
    const desk = litDesk(2);
    desk.receive({ kind: 'levels', levels: [0.5, 7, -1, 0, 0.25] });
    for (const channel of [0, 4]) desk.receive({ kind: 'state', channel, state: 'inactive' });
    expect(desk.strips.map(({ level }) => level)).toEqual([0, 1, 0, 0, 0.25]);
    expect(desk.strips[0].icon).toBeUndefined();
  });

  test.each([
    ['is told to', (desk) => desk.receive({ kind: 'dark' })],
    ['loses its host', (desk) => desk.loseHost()],
  ])('version 2 goes dark when it %s, and keeps its faders', (_, end) => {
    const desk = litDesk(2);
    desk.moveFader(0, 0.3);
    end(desk);
    expect(desk.strips[0]).toMatchObject({ ...DARK, position: 0.3 });
  });

  test('version 1 ignores the newer messages, and stays lit without a host', () => {
    const desk = litDesk(1);
    desk.receive({ kind: 'backlight', brightness: 0 });
    desk.receive({ kind: 'dark' });
    desk.loseHost();
    expect(desk.strips[0]).toMatchObject({ state: 'running', level: 0.5, warning: false });
    expect(desk.backlight).toBe(1);
  });
});

describe('icons', () => {
  test('a new icon message restarts the count, and pixels without one are dropped', () => {
    const desk = new DeskModel(2);
    desk.receivePixels(filled('ffff'));
    desk.receive({ kind: 'icon', channel: 0 });
    desk.receivePixels(filled('f800', 19998));
    desk.receive({ kind: 'icon', channel: 1 });
    desk.receivePixels(filled('07e0', 10000));
    expect(desk.strips.map(({ icon }) => icon)).toEqual(Array(5).fill(undefined));
    desk.receivePixels(filled('001f', 10064));
    expect(shrink(desk.strips[1].icon, 2)).toEqual([0x00ff00, 0x00ff00, 0x0000ff, 0x0000ff]);
    expect(desk.strips[0].icon).toBeUndefined();
  });

  test('shrinking takes the mean of every pixel', () => {
    expect(shrink(filled('f800f800f800001f'), 1)).toEqual([0xbf0040]);
  });
});

test('faders stop at their ends, and only a change is sent', () => {
  const desk = new DeskModel(2);
  const sent = [];
  desk.on('send', ({ position }) => sent.push(position));
  for (const position of [1.05, 0.1 + 0.2, 0.3, -0.05, -1]) desk.moveFader(0, position);
  expect(sent).toEqual([0.3, 0]);
});
