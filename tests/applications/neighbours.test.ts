// What a fader does to the programs that are not on it.
import { expect, test } from 'vitest';
import { mpv, playFile } from '../rigs/applications/players.ts';
import { openRoom, SERVER } from '../rigs/applications/room.ts';
import { AMPLITUDE } from '../rigs/applications/tracks.ts';
import { Studio } from '../rigs/studio.ts';

// Both servers save one volume for all programs of a role.
const MUSIC =
  SERVER === 'pipewire'
    ? { first: ['--ao=pipewire'], second: ['pw-play'] }
    : { first: ['--ao=pulse'], second: ['paplay', '--property=media.role=music'] };

test.each([
  ['lowered', 0.1],
  ['silenced', 0],
  ['muted', undefined],
])('a %s player does not hand its level to another of its role', async (_, position) => {
  const { session, desk, ear, client, moveFader } = await openRoom();
  const first = await mpv(session, MUSIC.first, 'first', ['env', 'PULSE_PROP=media.role=music']);
  await ear.hears('first', 1);
  await expect.poll(() => client.appsOn('1')).toEqual(['mpv']);
  if (position === undefined) desk.press('1');
  else await moveFader('1', position);
  await ear.hears('first', position ?? 0);
  await first.quit();

  const second = playFile(session, MUSIC.second, 'other');
  await ear.hears('other', 1, "the second player's start");
  await second.quit();

  await mpv(session, MUSIC.first, 'next', ['env', 'PULSE_PROP=media.role=music']);
  await expect.poll(() => client.appsOn('1')).toEqual(['mpv']);
  await ear.hears('next', position ?? 0, "the first player's return");
});

test('a program that passes on the whole mix takes no fader, so that each fader counts once', async () => {
  const { session, ear, client, moveFader } = await openRoom('[channel-2]\ntarget = "rest"');
  await session.addSink('effects');
  await session.setDefault('sink', 'effects');
  const relay = 'pulsesrc device=effects.monitor ! queue ! pulsesink device=speakers sync=false';
  session.spawn('gst-launch-1.0', relay.split(' '));
  await expect
    .poll(() => client.applications())
    .toMatchObject([{ id: 'gst-launch', background: true, channel: '' }]);

  await mpv(session, ['--ao=pulse']);
  await ear.hears('first', 1);
  const [{ channel }] = (await client.applications()).filter(({ id }) => id === 'mpv');
  await moveFader('2', 0.2);
  await moveFader(channel, 0.5);
  await ear.hears('first', 0.5);
});

if (SERVER === 'pipewire') {
  const playThroughJack = (session) =>
    mpv(session, ['--ao=jack', '--jack-port=^Speakers.*playback'], 'first', ['pw-jack']);

  test('a JACK program is on no channel, and obeys main', async () => {
    const { session, ear, client, moveFader } = await openRoom('[channel-1]\napps = ["mpv"]');
    await playThroughJack(session);
    await ear.hears('first', 1);
    await moveFader('1', 0.3);
    await ear.hears('first', 1);
    expect(await client.applications()).toEqual([]);

    await moveFader('main', 0.5);
    await ear.hears('first', 0.5);
  });

  test("main's meter shows a JACK program", async () => {
    const { session, desk } = await Studio.start({ server: SERVER });
    await playThroughJack(session);
    await expect.poll(() => desk.levels.main).toBeCloseTo(AMPLITUDE, 1);
  });
}
