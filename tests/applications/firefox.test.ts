// Firefox writes a page's volume to its stream, and opens a new stream at each seek and each track.
import { expect, test } from 'vitest';
import { openBrowser } from '../rigs/applications/browsers.ts';
import { TOLERANCE } from '../rigs/applications/ear.ts';
import { openRoom } from '../rigs/applications/room.ts';
import { AMPLITUDE, gainOf, PITCHES, type Sound } from '../rigs/applications/tracks.ts';

const RULE = '[channel-1]\napps = ["firefox"]\n';
const QUIET = Math.cbrt(0.02);

const steps = (from: number, to: number) =>
  Array.from({ length: 20 }, (_, step) => gainOf(from + ((to - from) * (step + 1)) / 20));

test.each([
  ['an auto channel', ''],
  ['a rule and lock-volume', `${RULE}lock-volume = true`],
])('with %s, nothing that a page does stays above its fader', async (_, config) => {
  const { session, ear, client, moveFader } = await openRoom(config);
  const firefox = await openBrowser(session, 'firefox');
  const { tab } = firefox;
  await tab('play', 'first');
  await ear.hears('first', 1);
  await moveFader('1', 0.3);

  /** What comes before the sound is steady is the burst. */
  async function after(what: string, action: () => unknown, sound: Sound, own: number) {
    await action();
    await ear.hears(sound, 0.3 * own, what);
    const steady = ear.now;
    await ear.listen(150);
    expect(ear.loudest(steady), what).toBeLessThan(0.3 + TOLERANCE);
    expect((await client.channel('1')).volume, what).toBeCloseTo(0.3, 2);
  }

  await after('the fader', () => {}, 'first', 1);
  await after("the page's slider", () => tab('set', 'volume', 0.9), 'first', Math.cbrt(0.9));
  await after('a drag down', () => tab('slide', steps(0.95, 0.5)), 'first', 0.5);
  await after('a seek', firefox.seek, 'firstAfterSeek', 0.5);
  await after('a drag up', () => tab('slide', steps(0.5, 1)), 'firstAfterSeek', 1);
  await after("the page's mute", () => tab('set', 'muted', true), 'firstAfterSeek', 0);
  await after('its unmute', () => tab('set', 'muted', false), 'firstAfterSeek', 1);
  await after('a fade', () => tab('slide', steps(1, 0.4)), 'firstAfterSeek', 0.4);
  await after('a track after the fade', () => tab('playAfresh', 'next', 1), 'next', 1);
  await after('a quiet sound', () => tab('playAfresh', 'other', gainOf(QUIET)), 'other', QUIET);
  await firefox.pause();
  await ear.hearsNothing();
  await after('Web Audio', () => tab('synthesise', PITCHES.synthesised, AMPLITUDE), 'synthesised', 1);
});

test('a sound that a page plays quietly is never turned up', async () => {
  const { studio, session, ear, moveFader } = await openRoom(RULE);
  await moveFader('1', 0.5);
  await moveFader('1', 1);
  const firefox = await openBrowser(session, 'firefox');
  const start = ear.now;

  await firefox.tab('playAfresh', 'first', gainOf(QUIET));
  await ear.hears('first', QUIET);
  await firefox.seek();
  await ear.hears('firstAfterSeek', QUIET);
  await moveFader('1', 0.6);
  await ear.hears('firstAfterSeek', 0.6 * QUIET);
  await studio.helper.stop();
  await studio.desk.untilReported(() => studio.startHelper());
  await ear.hears('firstAfterSeek', 0.6 * QUIET, 'a restart of the helper');
  await firefox.next();
  await ear.hears('next', 0.6 * QUIET);
  await moveFader('1', 1);
  await ear.hears('next', QUIET);
  await firefox.tab('playAfresh', 'other', gainOf(QUIET));
  await ear.hears('other', QUIET);
  await ear.listen(1000);
  expect(ear.loudest(start)).toBeLessThan(QUIET + TOLERANCE);
});
