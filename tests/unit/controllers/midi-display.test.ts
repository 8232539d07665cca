import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { displayOf } from '../../../helper/desks/midi/display.ts';
import { MidiSession } from '../../../helper/desks/midi/session.ts';
import { useFakeTime } from '../../rigs/controllers/fake-time.ts';
import { midiConfig, RecordingHost } from '../../rigs/controllers/host.ts';

useFakeTime();

function surface(keys = {}) {
  const host = new RecordingHost();
  const config = midiConfig({ map: 'mackie-control', ...keys });
  const sysex: (readonly number[])[] = [];
  const meters: number[] = [];
  const display = displayOf(config, (message) =>
    message.type === 'sysex' ? sysex.push(message.bytes) : meters.push(message.value),
  );
  const session = new MidiSession(config, { id: 'midi:x', kind: 'midi', name: 'X' }, host, () => {}, display);

  const rows = (model = 0x14) => {
    const screen = Buffer.alloc(112, '#');
    for (const [, , , , to, command, offset, ...text] of sysex)
      if (to === model && command === 0x12) screen.set(text.slice(0, -1), offset);
    return [screen.toString('latin1', 0, 56).trimEnd(), screen.toString('latin1', 56).trimEnd()];
  };
  return { host, session, sysex, meters, rows };
}

test('names stand over their strips, on a main unit and on an extender', () => {
  const { host, rows } = surface({ strips: ['main', '', '1', '2', '3'] });
  host.show({
    main: { name: 'USB Headset' },
    1: { name: 'Rhythmbox' },
    2: { name: 'Café 音', state: 'muted' },
    3: { name: 'mpv' },
  });
  expect(rows()).toEqual(['USB           Rhythm Cafe ? mpv', 'Headse        box    muted']);
  expect(rows(0x15)).toEqual(rows());
});

test('only a cell that changed is sent', () => {
  const { host, sysex } = surface();
  host.show({ 2: { name: 'mpv' } });
  sysex.length = 0;
  host.show({ 2: { name: 'VLC', position: 1 } });
  expect(sysex.map((bytes) => Buffer.from(bytes).toString('hex'))).toEqual([
    'f0000066141207564c4320202020f7',
    'f0000066151207564c4320202020f7',
  ]);
});

test('fuzz: no name leaves its cell, or its message', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (name) => {
      const { host, sysex, rows } = surface();
      host.show({ 1: { name } });
      expect(sysex.filter((bytes) => bytes.length !== 15)).toEqual([]);
      for (const row of rows()) expect(row).toMatch(/^[ -~]{0,6}$/);
    }),
    { seed: 7 },
  );
});

test('a steady level is sent again before the device lowers it, and silence only once', () => {
  const { host, meters } = surface();
  const levels = new Map([
    ['1', 1],
    ['3', 0.11],
    ['4', 0.0005],
  ] as const);
  for (const each of [levels, levels, levels, new Map(), new Map(), new Map(), new Map()]) {
    host.desk!.showLevels!(each);
    vi.advanceTimersByTime(100);
  }
  expect(meters).toEqual([0x0c, 0x25, 0x0c, 0x25, 0x00, 0x20]);
});

test('a surface is left blank, with its meters down and off', () => {
  const { host, session, sysex, meters, rows } = surface();
  host.show({ 1: { name: 'Rhythmbox' } });
  host.desk!.showLevels!(new Map([['1', 1]]));
  session.close();
  const modes = sysex.filter((bytes) => bytes.slice(4, 7).join() === [0x14, 0x20, 0].join());
  expect([rows(), meters, modes.map((bytes) => bytes[7])]).toEqual([
    ['', ''],
    [0x0c, 0],
    [7, 0],
  ]);
});

test.each([{ meters: false }, { map: 'x-touch-mini' }, { map: 'nanokontrol2' }])(
  'no levels are measured for %j',
  (keys) => {
    expect(surface(keys).host.desk!.showLevels).toBeUndefined();
  },
);
