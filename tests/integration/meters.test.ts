import { describe, expect, test } from 'vitest';
import { connectClient } from '../rigs/bus-client.ts';
import { writeConfig } from '../rigs/helper.ts';
import { device, list } from '../rigs/players.ts';
import { SERVER_NAMES } from '../rigs/servers.ts';
import { Studio } from '../rigs/studio.ts';

const OWN_ID = 'org.gnome.Shell.Extensions.PavuDesk';
const EXEMPT_ID = 'org.PulseAudio.pavucontrol';

const metersOf = async ({ session }: Studio) =>
  (await list(session, 'source-outputs'))
    .filter(({ properties }) => properties['media.name'] === 'Level meter')
    .map(({ properties }) => properties['application.id'])
    .sort();

const near = (level: number) => expect.closeTo(level, 1.5);

describe.each(SERVER_NAMES)('meters on %s', (server) => {
  test('each application has its own, which follows it to another sink', async () => {
    const studio = await Studio.start({ server });
    const { desk, session } = studio;
    const players = [];
    for (const step of [1, 2, 3, 4])
      players.push(await studio.playKnown(`Tone${step}`, { amplitude: step / 20 }));
    await expect
      .poll(() => desk.levels)
      .toMatchObject({ 1: near(0.05), 2: near(0.1), 3: near(0.15), 4: near(0.2) });

    await session.addSink('other');
    await studio.pactl('move-sink-input', String(players[3].index), 'other');
    await players[3].setVolume(1.26);
    await players[0].setMute(true);
    await expect.poll(() => desk.levels).toMatchObject({ 1: 0, 2: near(0.1), 4: near(0.4) });

    writeConfig(session, '[[sink-peak-multiplier]]\nsink-name = "speakers"\nmultiplier = 4');
    await expect.poll(() => desk.levels).toMatchObject({ 2: near(0.4), 4: 1 });
  });

  test('they run only for a desk or a client that asks, and stop when it leaves the bus', async () => {
    const config = 'hide-meters-from-microphone-indicator = false';
    const studio = await (await Studio.prepare({ server, config })).startHelper();
    await studio.playKnown('Music');
    expect(await metersOf(studio)).toEqual([]);

    const asker = await connectClient(studio.session);
    await asker.call('StartLevels');
    await expect
      .poll(() => asker.received('Levels').at(-1))
      .toMatchObject([{ 1: near(0.5), 2: 0, main: near(0.5) }]);
    expect(await metersOf(studio)).toEqual([OWN_ID, OWN_ID]);
    await asker.call('StopLevels');
    await expect.poll(() => metersOf(studio)).toEqual([]);

    await asker.call('StartLevels');
    await expect.poll(() => metersOf(studio)).toHaveLength(2);
    asker.close();
    await expect.poll(() => metersOf(studio)).toEqual([]);
    expect(studio.client.received('Levels')).toEqual([]);

    await studio.plugDesk();
    await expect.poll(() => metersOf(studio)).toHaveLength(2);
    await studio.desk.unplug();
    await expect.poll(() => metersOf(studio)).toEqual([]);
  });

  test("the exempt id is the default but never a microphone's, which a desk meters only while it is in use", async () => {
    const config = '[channel-4]\ntarget = "input:mic"';
    const studio = await Studio.start({ server, config });
    await studio.pactl('load-module', 'module-null-sink', 'sink_name=room');
    await studio.pactl('load-module', 'module-remap-source', 'master=room.monitor', 'source_name=mic');
    await studio.playKnown('Music');
    await expect.poll(() => studio.desk.states['4']).toBe('running');
    await expect.poll(() => metersOf(studio)).toEqual([EXEMPT_ID, EXEMPT_ID]);

    const call = studio.session.spawn('parec', ['--device=mic'], { stdio: 'ignore' });
    await studio.play('Voice', { sink: 'room', amplitude: 0.25, properties: { 'media.role': 'filter' } });
    await expect.poll(() => metersOf(studio)).toEqual([EXEMPT_ID, EXEMPT_ID, OWN_ID]);
    await expect.poll(() => studio.desk.levels['4']).toEqual(near(0.25));
    call.kill();
    await expect.poll(() => metersOf(studio)).toEqual([EXEMPT_ID, EXEMPT_ID]);

    await studio.client.call('StartLevels');
    await expect.poll(() => metersOf(studio)).toEqual([EXEMPT_ID, EXEMPT_ID, OWN_ID]);
    await studio.client.call('StartPassiveLevels');
    await expect.poll(() => metersOf(studio)).toEqual([EXEMPT_ID, EXEMPT_ID]);
  });

  test('the sink suspends with a desk connected, once nothing plays', async () => {
    const studio = await Studio.start({ server });
    const music = await studio.playKnown('Music');
    await expect.poll(() => studio.desk.levels.main).toEqual(near(0.5));
    await music.stop();
    await expect.poll(async () => (await device(studio.session, 'speakers')).state).toBe('SUSPENDED');
    expect([await metersOf(studio), studio.desk.levels.main]).toEqual([[], 0]);
  });
});
