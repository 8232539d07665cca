import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { Holds, LONGEST_HOLD_MS, REPEAT } from '../../../helper/service/actions/holds.ts';
import { Microphone, TAIL_MS } from '../../../helper/service/actions/microphone.ts';
import { useFakeTime } from '../../rigs/controllers/fake-time.ts';

useFakeTime();

const microphoneNamed = (name: string, openedAt = -Infinity) => ({
  name,
  muted: false,
  confirmedMuted: false,
  isOpening: (now: number) => now - openedAt < 2000,
});

function rig() {
  const world = { input: microphoneNamed('built-in'), steps: 0, isNoted: false, openedUnnoted: false };
  const microphone = new Microphone({
    input: () => world.input,
    setMute: (device, muted) => {
      world.openedUnnoted ||= !muted && !world.isNoted;
      device.muted = device.confirmedMuted = muted;
    },
    remember: (isArmed) => void (world.isNoted = isArmed),
  });
  const holds = new Holds({
    'volume-up': () => void world.steps++,
    'volume-down': () => void world.steps--,
    'push-to-talk': () => microphone.hold('talk'),
    'push-to-mute': () => microphone.hold('mute'),
  });
  const press = (action: string, owner = 'desk', mayStick = false) =>
    void holds.press({ owner, id: action }, { action, words: [] }, mayStick);
  const release = (action: string, owner = 'desk') => holds.release({ owner, id: action });
  return { world, microphone, holds, press, release };
}

describe('steps', () => {
  test('repeat while held, and end with the release', () => {
    const { world, press, release } = rig();
    press('volume-up');
    vi.advanceTimersByTime(REPEAT.afterMs - 1);
    expect(world.steps).toBe(1);
    vi.advanceTimersByTime(1 + REPEAT.everyMs);
    release('volume-up');
    expect([world.steps, vi.getTimerCount()]).toEqual([3, 0]);
  });

  test.each([
    ['volume-up', false, 4],
    ['volume-up', true, 1],
    ['volume-down', true, -31],
  ])('of %s without a release (the button may stick: %s) come to %i', (action, mayStick, steps) => {
    const { world, press } = rig();
    press(action, 'desk', mayStick);
    vi.runAllTimers();
    expect(world.steps).toBe(steps);
  });
});

describe('push-to-talk', () => {
  test('is open until a moment after the last of its buttons is let go', () => {
    const { world, press, release } = rig();
    for (const owner of ['desk', 'keyboard']) press('push-to-talk', owner);
    release('push-to-talk');
    vi.advanceTimersByTime(1000);
    release('push-to-talk', 'keyboard');
    vi.advanceTimersByTime(TAIL_MS - 1);
    expect(world.input.muted).toBe(false);
    vi.advanceTimersByTime(1);
    expect([world.input.muted, world.openedUnnoted, vi.getTimerCount()]).toEqual([true, false, 0]);
  });

  test('ends by itself after a lost release, counted from the last press', () => {
    const { world, press } = rig();
    for (let presses = 0; presses < 2; presses++) {
      press('push-to-talk');
      vi.advanceTimersByTime(LONGEST_HOLD_MS - 1);
    }
    expect(world.input.muted).toBe(false);
    vi.advanceTimersByTime(1);
    expect(world.input.muted).toBe(true);
  });

  test('mutes a new default input, also after a late restore, until the user unmutes one', () => {
    const { world, microphone } = rig();
    microphone.arm();
    const headset = (world.input = microphoneNamed('headset', 0));
    for (const now of [0, 100]) {
      headset.muted = false;
      microphone.follow(now);
      expect(headset.muted).toBe(true);
    }
    microphone.follow(200);
    headset.muted = false;
    microphone.follow(5000);
    world.input = microphoneNamed('webcam');
    microphone.follow(6000);
    expect([headset.muted, world.input.muted]).toEqual([false, false]);
  });

  test('fuzz: once all has gone quiet, no microphone that it touched is open', () => {
    const action = fc.constantFrom('push-to-talk', 'push-to-mute');
    const kind = fc.constantFrom('press', 'release', 'cancel', 'replug', 'wait');
    const events = fc.array(fc.tuple(kind, action, fc.constantFrom('desk', 'keyboard')), { maxLength: 25 });
    fc.assert(
      fc.property(events, (list) => {
        const { world, microphone, holds, press, release } = rig();
        const inputs = [world.input];
        press('push-to-talk');
        for (const [what, name, owner] of list) {
          if (what === 'press') press(name, owner);
          if (what === 'release') release(name, owner);
          if (what === 'cancel') holds.cancel(owner);
          if (what === 'replug') inputs.push((world.input = microphoneNamed('another')));
          if (what === 'wait') vi.advanceTimersByTime(100);
          microphone.follow(0);
        }
        vi.runAllTimers();
        expect(inputs.filter(({ muted }) => !muted)).toEqual([]);
      }),
      { seed: 13, numRuns: 300 },
    );
  });
});

describe('push-to-mute', () => {
  test.each([
    ['open', 'let go', false],
    ['muted', 'let go', true],
    ['open', 'unplugged', true],
    ['open', 'never let go', true],
  ])('on a microphone that is %s and a button that is %s leaves it muted: %s', (before, ending, muted) => {
    const { world, holds, press, release } = rig();
    world.input.muted = before === 'muted';
    press('push-to-mute');
    expect(world.input.muted).toBe(true);
    if (ending === 'unplugged') holds.cancel('desk');
    if (ending === 'never let go') vi.runAllTimers();
    release('push-to-mute');
    expect(world.input.muted).toBe(muted);
  });

  test('wins over push-to-talk', () => {
    const { world, press, release } = rig();
    press('push-to-mute');
    press('push-to-talk');
    expect(world.input.muted).toBe(true);
    release('push-to-mute');
    expect(world.input.muted).toBe(false);
  });
});
