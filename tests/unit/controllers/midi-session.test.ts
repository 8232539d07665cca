import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import type { MidiMessage } from '../../../helper/desks/midi/events.ts';
import { MidiSession } from '../../../helper/desks/midi/session.ts';
import { channelsUsedBy, messageKey, midiControlsOf, midiMapOf } from '../../../schemas/controllers.ts';
import { MIDI_MAP_IDS } from '../../../schemas/midi-maps.ts';
import { useFakeTime } from '../../rigs/controllers/fake-time.ts';
import { midiConfig, RecordingHost } from '../../rigs/controllers/host.ts';
import { bend, cc, midiMessages, note, program } from '../../rigs/controllers/midi-messages.ts';

useFakeTime();

/** A device that has been connected for a while, with every channel running at half. */
function device(keys: object, { echoes = false, settle = true } = {}) {
  const host = new RecordingHost();
  const sent: MidiMessage[] = [];
  const send = (message: MidiMessage) => {
    sent.push(message);
    if (echoes) setTimeout(() => session.receive(message), 5);
  };
  const session = new MidiSession(midiConfig(keys), { id: 'midi:x', kind: 'midi', name: 'X' }, host, send);
  if (settle) {
    host.show();
    vi.advanceTimersByTime(5000);
    host.calls.length = sent.length = 0;
  }
  const play = (...messages: MidiMessage[]) => messages.forEach((message) => session.receive(message));
  return { host, sent, session, play };
}

const volume = (keys: object) => ({ controls: [{ action: 'volume', channel: '1', ...keys }] });
const NANO = { map: 'nanokontrol2' };
const MINI = { map: 'x-touch-mini' };
const MACKIE = { map: 'mackie-control' };

describe('maps', () => {
  test.each([
    ['nanoKONTROL2 MIDI 1', 'Korg nanoKONTROL2'],
    ['X-TOUCH MINI MIDI 1', 'Behringer X-Touch Mini'],
    ['X-Touch X-TOUCH_INT', 'Mackie Control'],
    ['Launch Control', undefined],
  ])('the port %s picks its map', (port, name) => {
    expect(midiMapOf(midiConfig({ port }))?.name).toBe(name);
  });

  test.each(MIDI_MAP_IDS)('%s is valid config, and uses no message twice', (map) => {
    const controls = midiControlsOf(midiConfig({ map }));
    expect(midiConfig({ controls }).controls).toEqual(controls);
    expect(new Set(controls.map(messageKey)).size).toBe(controls.length);
  });

  test.each([
    ['nanoKONTROL2 fader', NANO, [cc(2, 0), cc(2, 127)], ['move', '3', 1]],
    ['nanoKONTROL2 last fader', NANO, [cc(7, 9), cc(7, 0)], ['move', 'main', 0]],
    ['nanoKONTROL2 M', NANO, [cc(49, 127), cc(49, 0)], ['mute', '2']],
    ['nanoKONTROL2 track back', NANO, [cc(58, 127)], ['previous-profile']],
    ['X-Touch Mini knob', MINI, [cc(8, 127, 11)], ['move', '8', 1]],
    ['X-Touch Mini button', MINI, [note(8, 127, 11)], ['mute', '1']],
    ['X-Touch Mini MC knob', MINI, [cc(17, 0x43)], ['turn', '2', -0.03]],
    ['X-Touch Mini MC button', MINI, [note(40, 127)], ['mute', '3']],
    ['X-Touch Mini MC fader', MINI, [bend(0, 9), bend(16256, 9)], ['move', 'main', 1]],
    ['Mackie fader', MACKIE, [bend(16380, 8)], ['move', '8', 1]],
    ['Mackie master', MACKIE, [bend(0, 9)], ['move', 'main', 0]],
    ['Mackie mute', MACKIE, [note(23, 127)], ['mute', '8']],
    ['Mackie bank right', MACKIE, [note(47, 127)], ['next-profile']],
  ])('%s', (_name, keys, messages, call) => {
    const { host, play } = device(keys);
    play(...messages);
    expect(host.calls.filter(([name]) => name !== 'place')).toEqual([call]);
  });

  test('strips choose the channels, and a control replaces what the map does with its message', () => {
    const controls = [{ action: 'volume', channel: '12', type: 'cc', number: 0 }];
    const keys = { ...NANO, strips: ['main', '', '2'], controls };
    const { host, play } = device(keys);
    play(cc(0, 0), cc(1, 0), cc(2, 0), cc(3, 0));
    expect(host.calls.map(([, channel]) => channel)).toEqual(['12', '2']);
    expect(channelsUsedBy(midiConfig(keys))).toEqual(['main', '2', '12']);
  });

  test.each([
    [{ type: 'cc' }, '"number" is missing'],
    [{ type: 'cc14', number: 39 }, 'coarse half'],
    [{ type: 'note', number: 1 }, 'note'],
  ])('the volume control %j is refused', (keys, cause) => {
    expect(() => midiConfig(volume(keys))).toThrow(cause);
  });
});

describe('faders and knobs', () => {
  test('the first message only says where a fader is', () => {
    const { host, play } = device(volume({ type: 'cc', number: 7, max: 100, invert: true }));
    play(cc(7, 50), cc(7, 50), cc(7, 105), cc(7, 0, 2));
    expect(host.calls).toEqual([
      ['place', '1', 0.5],
      ['move', '1', 0],
    ]);
  });

  test('a 14-bit fader never steps back between its two halves', () => {
    const { host, play } = device(volume({ type: 'cc14', number: 7 }));
    const values = [8300, 8200, 8190, 8100, 7000];
    play(cc(7, 65), cc(39, 0));
    for (const value of values) play(cc(7, value >> 7), cc(39, value & 127));
    const moves = host.values('move');
    expect(moves).toEqual(expect.arrayContaining(values.map((value) => value / 16383)));
    expect(moves).toEqual(moves.toSorted((a, b) => b - a));
  });

  test.each([
    ['relative', [1, 3, 65, 67, 127, 125, 0, 64], [1, 3, -1, -3, -1, -3]],
    ['relative-64', [65, 67, 63, 61, 64], [1, 3, -1, -3]],
  ])('%s values are steps of a hundredth', (type, values, steps) => {
    const { host, play } = device(volume({ type, number: 16 }));
    play(...values.map((value) => cc(16, value)));
    expect(host.values('turn')).toEqual(steps.map((step) => step / 100));
  });

  test('a ring shows the volume, and is dark for an empty channel', () => {
    const { host, sent } = device(volume({ type: 'relative', number: 16, ring: 48 }));
    host.show({ 1: { position: 1 } });
    host.show({ 1: { position: 0.99 } });
    host.show({ 1: { state: 'inactive' } });
    expect(sent).toEqual([cc(48, 0x2b), cc(48, 0)]);
  });
});

describe('buttons', () => {
  test('a mute light follows the server and not the button', () => {
    const { host, sent, play, session } = device(NANO);
    play(cc(48, 127));
    expect(sent).toEqual([]);
    host.show({ 2: { state: 'muted' } });
    host.show({ 2: { state: 'muted' } });
    session.close();
    expect(sent).toEqual([cc(49, 127), cc(49, 0)]);
  });

  test('a light is lit again when its button is let go, and quick presses all count', () => {
    const { host, sent, play } = device(NANO);
    for (const state of ['muted', 'running', 'muted'] as const) {
      play(cc(48, 127));
      host.show({ 1: { state } });
      play(cc(48, 0));
    }
    expect(host.values('mute')).toHaveLength(3);
    expect(sent.map(({ value }) => value)).toEqual([127, 127, 0, 0, 127, 127]);
  });

  test('a latching button acts on both of its values', () => {
    const { host, play } = device({
      controls: [{ action: 'mute', channel: '1', type: 'cc', number: 5, latching: true }],
    });
    play(cc(5, 127), cc(5, 0));
    expect(host.values('mute')).toHaveLength(2);
  });

  test('a profile has a button, lit while it is active, or a program change', () => {
    const { host, sent, play } = device({
      controls: [
        { action: 'profile', profile: 'work', type: 'note', number: 60 },
        { action: 'profile', profile: 'gaming', type: 'program', number: 3 },
      ],
    });
    play(note(60, 90), program(3), program(3));
    host.show({}, 'work');
    host.show({}, 'gaming');
    expect(host.values('profile')).toEqual(['work', 'gaming', 'gaming']);
    expect(sent).toEqual([note(60, 127), note(60, 0)]);
  });
});

describe('motors', () => {
  const MOTOR = volume({ type: 'pitch-bend', feedback: true, touch: 104 });

  test('follow the volume, and what they report on the way is no move', () => {
    const { host, sent, play } = device(MOTOR);
    host.show({ 1: { position: 1 } });
    play(bend(9000), bend(12000), bend(16368));
    expect(sent).toEqual([bend(16383)]);
    expect(host.calls).toEqual([['place', '1', 1]]);
  });

  test('give way to a hand, and are sent their position when it lets go', () => {
    const { host, sent, play } = device(MOTOR);
    host.show({ 1: { position: 1 } });
    play(note(104, 127), bend(12000));
    host.show({ 1: { position: 12000 / 16383 } });
    vi.advanceTimersByTime(5000);
    expect([host.values('move'), sent]).toEqual([[12000 / 16383], [bend(16383)]]);
    play(note(104, 0));
    expect(sent.at(-1)).toEqual(bend(12000));
  });

  test('without a touch sensor wait until the hand has stopped, and then leave no timer', () => {
    const { host, sent, play } = device(volume({ type: 'cc14', number: 7, feedback: true }));
    play(cc(7, 100));
    host.show({ 1: { position: 0.25 } });
    expect(sent).toEqual([]);
    vi.advanceTimersByTime(500);
    expect(sent).toEqual([cc(7, 32), cc(39, 0)]);
    expect(vi.getTimerCount()).toBe(0);
  });

  test('on an empty channel stay where they are, or where a hand puts them', () => {
    const { host, sent, play } = device(MOTOR, { settle: false });
    host.show({ 1: { state: 'inactive', position: 1 } });
    expect([sent, host.calls]).toEqual([[], []]);
    play(note(104, 127), bend(4000), note(104, 0));
    expect(sent).toEqual([bend(4000)]);
  });

  test('are not assumed with motors = false', () => {
    const { host, sent, play } = device({ ...MOTOR, motors: false });
    host.show({ 1: { position: 1 } });
    play(bend(0));
    expect([sent, host.calls]).toEqual([[], [['place', '1', 0]]]);
  });
});

describe.each(MIDI_MAP_IDS)('%s', (map) => {
  test('on a port that echoes, feedback moves and presses nothing, and comes to an end', () => {
    const { host } = device({ map }, { echoes: true, settle: false });
    for (const [index, state] of (['muted', 'running', 'muted', 'inactive'] as const).entries()) {
      host.show({ 1: { state, position: index / 4 }, main: { state, position: 1 - index / 4 } });
      vi.advanceTimersByTime(index * 4);
    }
    vi.advanceTimersByTime(1000);
    expect(host.calls.filter(([name]) => name !== 'place')).toEqual([]);
    expect(vi.getTimerCount()).toBe(0);
  });

  test('fuzz: any messages give positions from 0 to 1, valid feedback, and no lasting timer', () => {
    fc.assert(
      fc.property(fc.array(midiMessages, { maxLength: 200, size: 'max' }), (messages) => {
        const { host, sent, play } = device({ map });
        play(...messages);
        vi.advanceTimersByTime(1000);
        const positions = [...host.values('move'), ...host.values('place')];
        expect(positions.filter((position) => !(position >= 0 && position <= 1))).toEqual([]);
        expect(sent.filter(({ type, value }) => !(value <= (type === 'pitch-bend' ? 16383 : 127)))).toEqual(
          [],
        );
        expect(vi.getTimerCount()).toBe(0);
      }),
      { seed: 7, numRuns: 40 },
    );
  });
});

test('a port that echoes still has working buttons', () => {
  const { host, play } = device(NANO, { echoes: true });
  for (const state of ['muted', 'running'] as const) {
    play(cc(48, 127));
    host.show({ 1: { state } });
    vi.advanceTimersByTime(100);
    play(cc(48, 0));
    vi.advanceTimersByTime(100);
  }
  expect(host.calls).toEqual(Array(2).fill(['mute', '1']));
});

describe('learning', () => {
  const knob = (...values: number[]) => values.map((value) => cc(16, value));

  test.each([
    ['a fader', knob(62, 63, 64, 65, 64), { type: 'cc', number: 16 }],
    ['a fader beside a jittery one', [cc(3, 9), ...knob(1, 2, 3)], { type: 'cc', number: 16 }],
    ['a button', knob(127, 0), { type: 'cc', number: 16 }],
    ['a button with no release', knob(127, 127), { type: 'cc', number: 16 }],
    ['an encoder', knob(1, 1, 2, 65, 65), { type: 'relative', number: 16 }],
    ['an encoder around 64', knob(65, 65, 66, 63), { type: 'relative-64', number: 16 }],
    ['a 14-bit fader', [cc(39, 1), cc(7, 4), cc(39, 0), cc(39, 9)], { type: 'cc14', number: 7 }],
    ['a pad', [note(36, 90, 10), note(36, 0, 10)], { type: 'note', number: 36, 'midi-channel': 10 }],
    ['a program button', [program(4)], { type: 'program', number: 4 }],
    [
      'a motor fader',
      [note(105, 127), bend(100, 2), note(105, 0)],
      { type: 'pitch-bend', 'midi-channel': 2, touch: 105, feedback: true },
    ],
  ])('recognises %s', async (_name, messages, control) => {
    const { session, play } = device({});
    const learnt = session.learn(new AbortController().signal);
    play(...messages);
    vi.advanceTimersByTime(2000);
    expect(await learnt).toEqual({ 'midi-channel': 1, ...control });
  });

  test('waits for the second step of a slow turn', async () => {
    const { session, play } = device({});
    const learnt = session.learn(new AbortController().signal);
    for (const message of knob(1, 1)) {
      play(message);
      vi.advanceTimersByTime(1000);
    }
    expect((await learnt).type).toBe('relative');
  });

  test('moves nothing, nor does the fader leap afterwards', async () => {
    const { host, session, play } = device(NANO);
    play(cc(0, 0));
    const learnt = session.learn(new AbortController().signal);
    play(cc(0, 60), cc(0, 126));
    vi.advanceTimersByTime(2000);
    await learnt;
    play(cc(0, 127));
    expect(host.calls.map(([name]) => name)).toEqual(['place', 'place']);
  });

  test('ends when it is asked for again, cancelled or unplugged', async () => {
    const { session } = device({});
    const abort = new AbortController();
    const lessons = [session.learn(new AbortController().signal), session.learn(abort.signal)];
    abort.abort();
    lessons.push(session.learn(new AbortController().signal));
    session.close();
    const reasons = await Promise.all(lessons.map((lesson) => lesson.catch((error) => error.reason)));
    expect(reasons).toEqual(['Cancelled', 'Cancelled', 'UnknownDevice']);
  });
});
