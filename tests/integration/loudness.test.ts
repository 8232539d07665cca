import { describe, expect, test } from 'vitest';
import { device } from '../rigs/players.ts';
import { SERVER_NAMES } from '../rigs/servers.ts';
import { Studio } from '../rigs/studio.ts';

describe.each(SERVER_NAMES)('loudness on %s', (server) => {
  test("one Electron application's volume reaches no other, though the helper restarts between them", async () => {
    const studio = await Studio.start({ server, config: 'takeover = "jump"' });
    const electron = (binary: string) =>
      studio.playKnown('Chromium', { properties: { 'application.process.binary': binary } });
    const first = await electron('deezer-enhanced');
    studio.desk.move('1', 0.1);
    await expect.poll(first.volume).toBe(0.1);
    await first.stop();

    // Unwatched, the leak does happen.
    await studio.helper.stop();
    const unwatched = await studio.play('Chromium');
    await expect.poll(unwatched.volume).toBe(0.1);
    await unwatched.stop();
    await studio.startHelper();

    await expect.poll((await electron('steamwebhelper')).volume).toBe(1);
    await expect.poll((await electron('deezer-enhanced')).volume).toBe(0.1);
  });

  test('a lock outlasts a dragged slider', async () => {
    const studio = await Studio.prepare({ server, config: '[channel-1]\nlock-volume = true' });
    const music = await studio.play('Music', { volume: 0.3 });
    await studio.startAll();
    for (let step = 70; step < 90; step++) await music.setVolume(step / 100);
    await expect.poll(music.volume).toBe(0.3);
    expect(await studio.client.channel('1')).toMatchObject({ volume: 0.3 });
  });

  test('main acts on the new output as soon as the switch has returned, and stops at its max-volume', async () => {
    const studio = await Studio.start({ server, config: '[channel-main]\nmax-volume = 0.5' });
    const { client, session } = studio;
    await session.addSink('headset');
    await expect.poll(() => client.call('GetDevices')).toHaveLength(2);
    for (const name of ['headset', 'speakers', 'headset', 'speakers']) {
      await client.call('SetDefaultOutput', 's', name);
      expect((await client.channel('main')).shows?.iconKey).toContain(`output/${name}/`);
    }

    await studio.playKnown('Music');
    await client.call('SetDeviceVolume', 'sd', 'speakers', 0.8);
    await expect.poll(async () => (await device(session, 'speakers')).volume).toBe(0.5);
  });
});
