// How long a program is louder than its fader before the helper has caught up. `npm run suite -- applications burst`
import { availableParallelism, loadavg } from 'node:os';
import { test } from 'vitest';
import { openBrowser } from '../rigs/applications/browsers.ts';
import { mpv, playFile, sdl } from '../rigs/applications/players.ts';
import { openRoom, SERVER, type Room } from '../rigs/applications/room.ts';
import { HALF_SECONDS } from '../rigs/applications/tracks.ts';

const ROUNDS = 20;
const FADER = 0.3;

/** `prepare` is not listened to. `act` ends when the sound is steady at the fader's level. */
async function measure(what: string, { ear }: Room, act: (round: number) => unknown, prepare = () => {}) {
  const bursts: number[] = [];
  let loudest = 0;
  for (let round = 0; round < ROUNDS; round++) {
    await prepare();
    const start = ear.now;
    await act(round);
    bursts.push(ear.timeAbove(FADER, start));
    loudest = Math.max(loudest, ear.loudest(start));
  }
  const heard = bursts.filter(Boolean).sort((a, b) => a - b);
  const lengths =
    heard.length > 0 ? `, median ${heard[heard.length >> 1]} ms, longest ${heard.at(-1)} ms` : '';
  const load = `load ${loadavg()[0].toFixed(1)} on ${availableParallelism()} cores`;
  process.stdout.write(
    `burst: ${SERVER}, ${what}: ${heard.length} of ${ROUNDS}${lengths}, up to ${Math.round(loudest * 100)}% (${load})\n`,
  );
}

test('Firefox', async () => {
  const room = await openRoom('[channel-1]\napps = ["firefox"]');
  const { session, ear, moveFader } = room;
  const { tab } = await openBrowser(session, 'firefox');
  await moveFader('1', FADER);
  await tab('play', 'first');
  await ear.hears('first', FADER);

  await measure('Firefox seeks', room, async (round) => {
    await tab('set', 'currentTime', round % 2 ? 0 : HALF_SECONDS);
    await ear.hears(round % 2 ? 'first' : 'firstAfterSeek', FADER);
  });
  await measure('Firefox plays the next track', room, async (round) => {
    await tab('play', round % 2 ? 'other' : 'next');
    await ear.hears(round % 2 ? 'other' : 'next', FADER);
  });
  await measure("a page's slider moves in Firefox", room, async (round) => {
    await tab('set', 'volume', round % 2 ? 1 : 0.5);
    await ear.hears('other', FADER * Math.cbrt(round % 2 ? 1 : 0.5));
  });
});

test.each([
  ['mpv', (session) => mpv(session, [`--ao=${SERVER === 'pipewire' ? 'pipewire' : 'pulse'}`])],
  ['sdl_game', (session) => sdl(session, 'pulseaudio')],
  ['aplay', (session) => playFile(session, ['aplay', '--quiet', '--device=server'])],
])('%s', async (name, start) => {
  const room = await openRoom(`[channel-1]\napps = ["${name}"]`);
  const { session, ear, moveFader } = room;
  await moveFader('1', FADER);
  let player = await start(session);
  await ear.hears('first', FADER);

  const closeLoud = async () => {
    await moveFader('1', 1);
    await ear.hears('first', 1);
    await player.quit();
    await ear.hearsNothing();
    await moveFader('1', FADER);
  };
  const restart = async () => {
    player = await start(session);
    await ear.hears('first', FADER);
  };
  await measure(`${name} starts after its fader was lowered`, room, restart, closeLoud);
});
