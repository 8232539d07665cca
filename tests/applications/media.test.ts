// Play, pause, next and previous, with the real MPRIS of mpv and of the browsers.
import { expect, test } from 'vitest';
import type { PlayerInfo } from '../../schemas/actions.ts';
import { openBrowser } from '../rigs/applications/browsers.ts';
import { mpv } from '../rigs/applications/players.ts';
import { openRoom, SERVER } from '../rigs/applications/room.ts';
import { writeTrack } from '../rigs/applications/tracks.ts';

// Firefox keeps its stream while paused. Chromium plays from a child process, and closes it.
const BROWSER = SERVER === 'pipewire' ? 'firefox' : 'chromium';

test(`each channel's button reaches its own player, of mpv and ${BROWSER}`, async () => {
  const config = '[channel-1]\ntarget = "rules"\n[channel-2]\napps = ["mpv"]\n';
  const { studio, session, ear, client } = await openRoom(config);
  const act = (action: string, target: string) => client.call('DoAction', 'ss', action, target);
  const players = async () =>
    Object.fromEntries(
      (await client.call<PlayerInfo[]>('GetPlayers')).map(({ channel, playing }) => [channel, playing]),
    );
  const opening = openBrowser(session, BROWSER);

  await client.call('WatchPlayers');
  const plugIn = '--script=/usr/lib/mpv-mpris/mpris.so';
  await mpv(session, [plugIn, '--ao=pulse', writeTrack(session.folder, 'other')], 'next');
  await ear.hears('other', 1);
  await expect.poll(players).toEqual({ 2: true });
  expect(client.received('PlayersChanged')).not.toEqual([]);
  await act('next-track', '2');
  await ear.hears('next', 1, 'next-track');
  await act('previous-track', 'mpv');
  await ear.hears('other', 1, 'previous-track');

  const browser = await opening;
  await browser.tab('play', 'first');
  await expect.poll(players).toEqual({ 2: true, 3: true });
  await act('play-pause', '1');
  await act('play-pause', '2');
  await expect.poll(players).toEqual({ 2: false, 3: true });
  await ear.hears('first', 1, 'pausing mpv');
  await act('play-pause', '3');
  await ear.hearsNothing();

  // A new helper has never seen Chromium's stream, and has only its seat to go by.
  await expect.poll(() => client.appsOn('3')).toEqual(BROWSER === 'firefox' ? ['firefox'] : []);
  await studio.helper.stop();
  await studio.startHelper();
  await act('play-pause', '3');
  await ear.hears('first', 1, 'resuming the browser');
  await expect.poll(players).toEqual({ 2: false, 3: true });
});
