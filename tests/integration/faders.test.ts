import { describe, expect, test } from 'vitest';
import { device } from '../rigs/players.ts';
import { SERVER_NAMES } from '../rigs/servers.ts';
import { Studio } from '../rigs/studio.ts';

const FIREFOX_ON_1 = '[channel-1]\napps = ["firefox"]\n';

describe.each(SERVER_NAMES)('faders on %s', (server) => {
  test.each([1, 2] as const)(
    'a version %i desk sets volumes, mutes, and shows state, icon and level',
    async (deskVersion) => {
      const studio = await Studio.start({ server, deskVersion });
      const { desk, session } = studio;
      const music = await studio.playKnown('Music');
      await expect.poll(() => desk.states).toMatchObject({ 1: 'running', 2: 'inactive', main: 'running' });
      await expect.poll(() => desk.levels['1']).toBeCloseTo(0.5, 1);
      await expect.poll(() => desk.levels.main).toBeCloseTo(0.5, 1);
      await expect.poll(() => desk.pixel('1', 34, 50)).toEqual([255, 255, 255]);

      desk.move('1', 0.5);
      await expect.poll(music.volumes).toEqual([32768, 32768]);
      await expect.poll(() => desk.levels['1']).toBeCloseTo(0.5 * 0.5 ** 3, 2);
      desk.move('main', 0.75);
      await expect.poll(async () => (await device(session, 'speakers')).volume).toBe(0.75);

      desk.press('1');
      await expect.poll(music.muted).toBe(true);
      await expect.poll(() => [desk.states['1'], desk.levels['1']]).toEqual(['muted', 0]);
      desk.move('1', 0.25);
      desk.press('1');
      await expect.poll(async () => [await music.muted(), await music.volume()]).toEqual([false, 0.25]);

      await music.stop();
      await expect
        .poll(() => [desk.states['1'], desk.icons['1'], desk.levels.main])
        .toEqual(['inactive', undefined, 0]);
    },
  );

  test('starting and connecting change nothing, and stale messages are dropped', async () => {
    const studio = await Studio.prepare({
      server,
      config: FIREFOX_ON_1,
      deskVersion: 1,
      faders: { 1: 0.2, main: 0.1 },
    });
    const { desk, client, session } = studio;
    const firefox = await studio.play('Firefox', { volume: 0.8 });
    desk.onConnect = () => {
      desk.send({ kind: 'fader', channel: 0, position: 1 });
      desk.press('1');
    };
    await studio.startAll();

    expect(await client.channel('1')).toMatchObject({
      state: 'running',
      volume: 0.8,
      fader: 0.2,
      inSync: false,
    });
    expect([await firefox.volume(), await firefox.muted()]).toEqual([0.8, false]);
    expect((await device(session, 'speakers')).volume).toBe(1);

    desk.move('1', 0.1);
    await expect.poll(firefox.volume).toBe(0.4);
  });

  test('a change made elsewhere is followed, and lights the warning until the fader catches up', async () => {
    const studio = await Studio.prepare({ server, config: 'takeover = "pickup"' });
    const { desk, client } = studio;
    const music = await studio.play('Music');
    await studio.startAll();
    await music.setVolume(0.4);
    await music.setMute(true);
    await expect.poll(() => [desk.warnings['1'], desk.states['1']]).toEqual([true, 'muted']);

    desk.move('1', 0.6);
    await expect.poll(() => client.channel('1')).toMatchObject({ fader: 0.6, volume: 0.4 });
    desk.move('1', 0.3);
    await expect.poll(music.volume).toBe(0.3);
    await expect.poll(() => desk.warnings['1']).toBe(false);
  });

  test('a new stream takes the level of its channel, and stays there when its application asks for 100%', async () => {
    const studio = await Studio.start({ server, config: FIREFOX_ON_1, faders: { 1: 0.3 } });
    const first = await studio.playKnown('Firefox');
    await expect.poll(first.volume).toBe(0.3);
    await studio.client.call('SetMute', 'sb', '1', true);
    await first.stop();

    const second = await studio.play('Firefox', { volume: 1, properties: { 'media.name': 'AudioStream' } });
    await second.setVolume(1);
    await expect.poll(async () => [await second.volume(), await second.muted()]).toEqual([0.3, true]);
  });

  test('a locked channel undoes changes, and a fader reaches its max-volume', async () => {
    const config = `[channel-main]\nlock-volume = true\n[channel-1]\nmax-volume = 1.5\n`;
    const studio = await Studio.prepare({ server, config, faders: { 1: 0.5 } });
    const music = await studio.play('Music', { volume: 0.75 });
    await studio.startAll();
    await expect.poll(() => studio.client.channel('1')).toMatchObject({ volume: 0.75 });
    studio.desk.move('1', 1);
    await expect.poll(music.volume).toBe(1.5);

    await studio.pactl('set-sink-volume', 'speakers', '40%');
    await expect.poll(async () => (await device(studio.session, 'speakers')).volume).toBe(1);
  });

  test('the balance of 5.1 sound survives zero and the top', async () => {
    const studio = await Studio.prepare({ server, config: 'takeover = "jump"' });
    const film = await studio.play('Film', { channels: 6 });
    await studio.startAll();
    const balance = [0.25, 0.5, 1, 0.5, 0, 0.75];
    await film.setVolume(...balance.map((share) => share / 2));
    await expect.poll(() => studio.client.channel('1')).toMatchObject({ volume: 0.5 });

    for (const position of [0, 0.001, 1]) {
      studio.desk.move('1', position);
      await expect.poll(film.volume).toBe(position);
    }
    expect(await film.volumes()).toEqual(balance.map((share) => share * 65536));
  });

  test('a burst of moves ends on the newest, and is never taken for a change made elsewhere', async () => {
    const studio = await Studio.start({ server });
    const music = await studio.playKnown('Music');
    for (let step = 999; step >= 100; step--) {
      studio.desk.move('1', step / 1000);
      if (step % 10 === 0) await studio.client.status();
    }
    await expect.poll(music.volume).toBe(0.1);
    await expect
      .poll(() => studio.client.received('ChannelChanged').at(-1))
      .toMatchObject(['1', { volume: 0.1 }]);
    expect(
      studio.desk.messages.filter((message) => message.kind === 'warnings' && message.mask !== 0),
    ).toEqual([]);
  });

  test('main follows the default output, and channels control named devices and the microphone', async () => {
    const config = '[channel-3]\ntarget = "output:headset"\n[channel-4]\ntarget = "microphone"\n';
    const studio = await Studio.start({ server, config });
    const { desk, session, client } = studio;
    await session.addSink('headset');
    await studio.pactl('load-module', 'module-remap-source', 'master=headset.monitor', 'source_name=mic');
    await session.setDefault('source', 'mic');
    // Current PipeWire shows no change of a virtual device's level until the device has run.
    await (await studio.play('Warm-up', { sink: 'headset' })).stop();
    await session.run('sh', '-c', 'parec --device=mic --latency-msec=20 | head -c 1000 >/dev/null');
    await expect.poll(() => desk.states['3']).toBe('running');
    await expect.poll(async () => (await client.channel('4')).shows?.iconKey).toMatch(/^input\/mic\//);

    desk.move('3', 0.5);
    desk.press('4');
    await expect.poll(async () => (await device(session, 'headset')).volume).toBe(0.5);
    await expect.poll(async () => (await device(session, 'mic', 'sources')).muted).toBe(true);

    await client.call('SetDefaultOutput', 's', 'headset');
    await expect
      .poll(() => client.channel('main'))
      .toMatchObject({ volume: 0.5, shows: { name: 'Headset' } });
    desk.press('main');
    await expect.poll(() => desk.states).toMatchObject({ main: 'muted', 3: 'muted' });
    expect((await device(session, 'speakers')).muted).toBe(false);
  });
});
