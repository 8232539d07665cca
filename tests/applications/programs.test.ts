// Every program goes through the same day under a fader at 30%.
import { expect, test } from 'vitest';
import { openBrowser } from '../rigs/applications/browsers.ts';
import { TOLERANCE } from '../rigs/applications/ear.ts';
import { gstreamer, mpv, playFile, sdl, vlc } from '../rigs/applications/players.ts';
import { openRoom, SERVER, type Room } from '../rigs/applications/room.ts';
import { AMPLITUDE, PITCHES } from '../rigs/applications/tracks.ts';

const FADER = 0.3;

/** `slider` says whether the program's slider changes its samples, or the stream's volume as any mixer does. */
const PLAYERS = [
  { id: 'mpv', through: 'pulse', slider: 'samples', start: (session) => mpv(session, ['--ao=pulse']) },
  { id: 'mpv', through: 'pipewire', slider: 'samples', start: (session) => mpv(session, ['--ao=pipewire']) },
  {
    id: 'mpv',
    through: 'ALSA',
    slider: 'samples',
    start: (session) => mpv(session, ['--audio-device=alsa/server']),
  },
  { id: 'vlc-media-player', through: 'pulse', slider: 'stream', start: vlc },
  {
    id: 'gst-player',
    through: 'pulse',
    slider: 'stream',
    start: (session) => gstreamer(session, 'pulsesink'),
  },
  {
    id: 'gst-player',
    through: 'pipewire',
    slider: 'samples',
    start: (session) => gstreamer(session, 'pipewiresink'),
  },
  { id: 'sdl-game', through: 'pulse', slider: 'samples', start: (session) => sdl(session, 'pulseaudio') },
  { id: 'sdl-game', through: 'pipewire', slider: 'samples', start: (session) => sdl(session, 'pipewire') },
].filter(({ through }) => through !== 'pipewire' || SERVER === 'pipewire');

async function takeFader({ ear, client, moveFader }: Room, id: string) {
  await ear.hears('first', 1, 'its start');
  await expect.poll(() => client.appsOn('1')).toEqual([id]);
  await moveFader('1', FADER);
  await ear.hears('first', FADER, 'the fader');
}

async function seekPauseAndSkip({ ear }: Room, player) {
  await player.seek();
  await ear.hears('firstAfterSeek', FADER, 'a seek');
  await player.pause();
  await ear.hearsNothing();
  await player.resume();
  await ear.hears('firstAfterSeek', FADER, 'a pause');
  await player.next();
  await ear.hears('next', FADER, 'the next track');
}

async function quit({ ear, client }: Room, player) {
  await player.quit();
  await expect.poll(() => client.applications()).toEqual([]);
  await ear.hearsNothing();
}

test.each(PLAYERS)('$id through $through', async ({ id, slider, start }) => {
  const room = await openRoom();
  const { session, ear, client, moveFader } = room;
  const player = await start(session);
  await takeFader(room, id);

  const lowered = ear.now;
  await seekPauseAndSkip(room, player);
  // A volume that comes with the start of a track is the program's own.
  if (slider === 'stream') await ear.listen(1200);
  await player.slide(0.5);
  const heard = slider === 'samples' ? 0.5 * FADER : 0.5;
  if (slider === 'samples') expect(ear.loudest(lowered)).toBeLessThan(FADER + TOLERANCE);
  await ear.hears('next', heard, 'its own slider');
  expect((await client.channel('1')).volume).toBeCloseTo(slider === 'samples' ? FADER : heard, 2);

  await quit(room, player);
  await moveFader('1', 0.2);
  await start(session);
  await ear.hears('first', 0.2, 'a restart');
  expect(await client.appsOn('1')).toEqual([id]);
});

test('aplay', async () => {
  const room = await openRoom();
  const aplay = ['aplay', '--quiet', '--device=server'];
  const first = playFile(room.session, aplay);
  await takeFader(room, 'aplay');
  await quit(room, first);

  const lowered = room.ear.now;
  playFile(room.session, aplay, 'next');
  await room.ear.hears('next', FADER, 'the next track');
  expect(room.ear.loudest(lowered)).toBeLessThan(FADER + TOLERANCE);
});

test.each(['firefox', 'chromium'] as const)('%s', async (id) => {
  const room = await openRoom();
  const { session, ear, client, moveFader } = room;
  const browser = await openBrowser(session, id);
  await browser.tab('play', 'first');
  await takeFader(room, id);

  const lowered = ear.now;
  await seekPauseAndSkip(room, browser);
  await browser.slide(0.5);
  await ear.hears('next', 0.5 * FADER, 'its own slider');

  const second = await browser.openTab();
  await second('play', 'other');
  await ear.hears('other', FADER, 'a second tab');
  await ear.hears('next', 0.5 * FADER, 'a second tab');
  await second('pause');

  await second('call', PITCHES.call, AMPLITUDE);
  await ear.hears('call', FADER, 'a call');
  await ear.hears('next', 0.5 * FADER, 'a call');
  expect((await client.applications()).map((app) => [app.id, app.channel])).toEqual([[id, '1']]);
  // Firefox has bursts, which burst.measure.ts measures. Two sounds play at once here.
  if (id === 'chromium') expect(ear.loudest(lowered)).toBeLessThan(Math.cbrt(1.5) * FADER + TOLERANCE);

  await quit(room, browser);
  await moveFader('1', 0.2);
  await (await openBrowser(session, id)).tab('play', 'first');
  await ear.hears('first', 0.2, 'a restart');
});
