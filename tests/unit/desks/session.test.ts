import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { PavuSession } from '../../../helper/desks/pavu/session.ts';
import {
  BCD_DEVICE,
  decodeHostMessage,
  encodeDeskMessage,
  WIRE_CHANNELS,
} from '../../../helper/desks/pavu/wire.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const ICON = new Uint8Array(20000);

function connect(version: 'version1' | 'version2', kind = 'pavu') {
  const sent: any[] = []; // eslint-disable-line @typescript-eslint/no-explicit-any
  const bulks: (() => void)[] = [];
  const link = {
    bcdDevice: BCD_DEVICE[version],
    isStuck: false,
    sendMessage(packet, done) {
      sent.push(decodeHostMessage(packet));
      if (!link.isStuck) setTimeout(done, 1);
    },
    sendBulk: (_, done) => void bulks.push(done),
  };
  const controls = { moveFader: vi.fn(), placeFader: vi.fn(), tapButton: vi.fn(), disconnect: vi.fn() };
  const session = new PavuSession(link, { id: 'a', kind, name: 'Desk' }, { connect: () => controls });
  const show = (strips = {}) => {
    const entries = WIRE_CHANNELS.map((id) => [id, { state: 'running', inSync: true, ...strips[id] }]);
    session.show({ strips: new Map(entries), backlight: 1, profile: '' });
  };
  /** Returns what was sent in that time. */
  const pass = (ms = 1000) => (vi.advanceTimersByTime(ms), sent.splice(0));
  const receive = (message) => session.receive(encodeDeskMessage(message));
  return { session, link, bulks, controls, show, pass, receive };
}

const kindsOf = (messages) => [...new Set(messages.map(({ kind }) => kind))];

test('what waited in the endpoint is dropped, and the report only places the faders', () => {
  const { controls, show, pass, receive } = connect('version1');
  show();
  for (let poll = 0; poll < 4; poll++) {
    expect(kindsOf(pass(100))).not.toContain('report');
    receive(poll % 2 ? { kind: 'press', channel: 0 } : { kind: 'fader', channel: 0, position: 1 });
  }
  expect(pass()).toEqual([{ kind: 'report' }]);
  pass(2000);
  for (const position of [0.25, 0.5]) receive({ kind: 'fader', channel: 0, position });
  expect([controls.tapButton, controls.placeFader, controls.moveFader].map(({ mock }) => mock.calls)).toEqual(
    [[], [['1', 0.25]], [['1', 0.5]]],
  );
});

test('stale packets that a slow bus delivers late do nothing until all five faders have answered', () => {
  const { controls, show, pass, receive } = connect('version1');
  show();
  expect(pass(300).at(-1)).toEqual({ kind: 'report' });
  receive({ kind: 'press', channel: 0 });
  for (const channel of [0, 0, 1, 2, 3, 4]) receive({ kind: 'fader', channel, position: Math.sign(channel) });
  expect([controls.tapButton.mock.calls, controls.moveFader.mock.calls]).toEqual([[], []]);
  receive({ kind: 'fader', channel: 0, position: 0.5 });
  expect(controls.moveFader.mock.calls).toEqual([['1', 0.5]]);
});

test('a packet that waited while the helper was busy prolongs the wait for quiet', () => {
  const { show, pass, receive } = connect('version2', 'virtual');
  show();
  setTimeout(() => receive({ kind: 'press', channel: 0 }), 50);
  expect(kindsOf(pass(90))).not.toContain('report');
  expect(kindsOf(pass())).toContain('report');
});

test('a desk that never falls quiet is still asked for its report', () => {
  const { show, pass, receive } = connect('version2');
  show();
  const sent = Array.from(
    { length: 300 },
    () => (receive({ kind: 'fader', channel: 0, position: 1 }), pass(10)),
  ).flat();
  expect(sent.slice(-2)).toEqual([{ kind: 'report' }, { kind: 'watch', seconds: 5 }]);
});

test('version 1 gets only its own messages, no icon for main, and nothing twice', () => {
  const { show, pass } = connect('version1');
  show({ main: { icon: ICON, inSync: false } });
  expect(kindsOf(pass())).toEqual(['state', 'level', 'report']);
  show({ main: { icon: ICON, inSync: false } });
  expect([pass(), vi.getTimerCount()]).toEqual([[], 0]);
});

test('five meters overfill version 1: each gets its turn with its newest level, and a state goes first', () => {
  const { session, show, pass } = connect('version1');
  show();
  pass();
  for (let tick = 1; tick <= 25; tick++) {
    session.showLevels(new Map(WIRE_CHANNELS.map((id) => [id, tick / 32])));
    const sent = pass(40);
    expect(sent.length).toBeLessThanOrEqual(5);
    expect(new Set(sent.map(({ level }) => level))).toEqual(new Set([tick / 32]));
  }
  session.showLevels(new Map());
  pass(0);
  show({ 3: { state: 'muted' } });
  const rest = pass();
  expect(rest[0]).toEqual({ kind: 'state', channel: 2, state: 'muted' });
  expect(new Set(rest.slice(1).map(({ channel }) => channel)).size).toBeGreaterThanOrEqual(4);
});

test('version 2 gets all meters in one packet, and its warnings', () => {
  const { session, show, pass } = connect('version2');
  show();
  pass();
  show({ 2: { inSync: false }, main: { inSync: false } });
  session.showLevels(
    new Map([
      ['1', 0.5],
      ['main', 1],
    ]),
  );
  expect(pass()).toEqual([
    { kind: 'warnings', mask: 0b10010 },
    { kind: 'levels', levels: [0.5, 0, 0, 0, 1] },
  ]);
});

test('icons go one at a time, hold up no LED or fader, and are cleared again if their channel was', () => {
  const { bulks, controls, show, pass, receive } = connect('version2');
  show({ 1: { icon: ICON }, 2: { icon: ICON } });
  expect(pass().filter(({ kind }) => kind === 'icon')).toEqual([{ kind: 'icon', channel: 0 }]);

  show({ 1: { state: 'inactive' }, 2: { icon: ICON } });
  receive({ kind: 'fader', channel: 1, position: 0 });
  expect(pass()).toEqual([{ kind: 'state', channel: 0, state: 'inactive' }]);
  expect(controls.placeFader).toHaveBeenCalledOnce();

  bulks[0]();
  expect(pass()).toEqual([
    { kind: 'state', channel: 0, state: 'inactive' },
    { kind: 'icon', channel: 1 },
  ]);
});

test('a desk that says it went blank is sent everything again', () => {
  const { bulks, show, pass, receive } = connect('version2');
  show({ 1: { icon: ICON } });
  const first = pass();
  bulks[0]();
  pass();
  receive({ kind: 'blank' });
  expect(new Set(pass())).toEqual(new Set(first));
});

test.each([
  ['version1', 2],
  ['version2', 3],
] as const)('of a press, its bounce and a later press, %s gives %d', (version, presses) => {
  const { controls, pass, receive } = connect(version);
  for (const ms of [3000, 100, 100]) {
    pass(ms);
    receive({ kind: 'press', channel: 0 });
  }
  expect(controls.tapButton).toHaveBeenCalledTimes(presses);
});

test.each([
  ['version1', 'muted', 200, 1],
  ['version1', 'muted', 500, 1],
  ['version1', 'muted', 600, 2],
  ['version1', 'running', 200, 2],
  ['version2', 'muted', 200, 2],
] as const)(
  'on %s, a press that left a channel %s and one %d ms later count as %d',
  (version, state, ms, presses) => {
    const { controls, show, pass, receive } = connect(version);
    pass(3000);
    receive({ kind: 'press', channel: 0 });
    show({ 1: { state } });
    pass(ms);
    receive({ kind: 'press', channel: 0 });
    expect(controls.tapButton).toHaveBeenCalledTimes(presses);
  },
);

test('darkening ends even if the desk takes nothing, and leaves no timer', async () => {
  const { session, link, controls, show, pass } = connect('version2');
  show();
  pass();
  link.isStuck = true;
  const darkened = session.darken();
  pass();
  await darkened;
  session.close();
  expect([controls.disconnect.mock.calls.length, vi.getTimerCount()]).toEqual([1, 0]);
});
