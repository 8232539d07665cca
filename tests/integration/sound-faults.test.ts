import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { device } from '../rigs/players.ts';
import { SERVER_NAMES, SERVERS } from '../rigs/servers.ts';
import { Studio } from '../rigs/studio.ts';

const config = '[channel-1]\napps = ["music"]';

/** The fader stands above the volume, so a recovery that obeyed the fader would be loud. */
async function startQuiet(server: string) {
  const studio = await Studio.prepare({ server, config });
  const music = await studio.play('Music', { volume: 0.25 });
  await studio.pactl('set-sink-volume', 'speakers', '50%');
  await studio.startAll();
  await expect.poll(() => studio.desk.levels['1']).toBeGreaterThan(0);
  return { studio, music };
}

async function expectWorking({ desk }: Studio, music) {
  await expect.poll(() => desk.states['1']).toBe('running');
  await expect.poll(music.volume).toBe(0.25);
  await expect.poll(() => desk.levels['1']).toBeGreaterThan(0);
  desk.move('1', 0.5);
  await expect.poll(music.volume).toBe(0.125);
}

describe.each(SERVER_NAMES)('faults of %s', (server) => {
  test('killed and restarted', async () => {
    const { studio } = await startQuiet(server);
    const { session, client, desk } = studio;
    await session.stopSound();
    await expect.poll(() => desk.states).toMatchObject({ 1: 'inactive', main: 'inactive' });
    expect(await client.status()).toMatchObject({ soundServer: '', soundError: expect.stringMatching(/./) });
    await expect(client.call('SetVolume', 'sd', '1', 1)).rejects.toMatchObject({
      errorName: expect.stringMatching(/NoSoundServer$/),
    });

    await session.startSound(SERVERS[server]);
    await expect.poll(() => desk.states.main).toBe('running');
    await expectWorking(studio, await studio.play('Music'));
  });

  test('frozen and thawed', async () => {
    const { studio, music } = await startQuiet(server);
    const { session, client, desk } = studio;
    for (const each of session.soundProcesses) each.kill('SIGSTOP');
    const unconfirmed = client.call('SetMute', 'sb', '1', false);
    desk.move('main', 0.5);
    await expect.poll(async () => (await client.status()).soundError).toBe('the server stopped answering');
    await unconfirmed;
    await expect.poll(() => desk.states.main).toBe('inactive');
    desk.move('main', 1);

    for (const each of session.soundProcesses) each.kill('SIGCONT');
    await expectWorking(studio, music);
    expect((await device(session, 'speakers')).volume).toBeLessThanOrEqual(0.5);
  });

  test('the default sink removed', async () => {
    const { studio, music } = await startQuiet(server);
    const { session, client, desk } = studio;
    const headset = await session.addSink('headset');
    await session.setDefault('sink', 'headset');
    await expect.poll(async () => (await client.channel('main')).shows?.name).toBe('Headset');

    await studio.pactl('unload-module', headset);
    await expect
      .poll(() => client.channel('main'))
      .toMatchObject({ shows: { name: 'Speakers' }, volume: 0.5 });
    await expectWorking(studio, music);
    await music.setVolume(1);
    await expect.poll(() => desk.levels.main).toBeGreaterThan(0.02);
    desk.move('main', 0.5);
    await expect.poll(async () => (await device(session, 'speakers')).volume).toBe(0.25);
  });

  test('started after the helper and the desk, and at first with no sink', async () => {
    const studio = await Studio.start({ server: null, config, faders: { 1: 0.25 } });
    const { session, client, desk } = studio;
    expect(studio.helper.log).toContain('No sound server');
    await session.startSound(SERVERS[server], null);
    await expect.poll(async () => (await client.status()).soundServer).toMatch(/^(PulseAudio|PipeWire) \d/);
    desk.move('main', 0.5);
    desk.press('main');
    await expect.poll(async () => (await client.channel('main')).fader).toBe(0.5);

    await session.addSink('speakers');
    await session.setDefault('sink', 'speakers');
    await expect
      .poll(() => client.channel('main'))
      .toMatchObject({ state: 'running', volume: 1, shows: { name: 'Speakers' } });
    await expect.poll((await studio.play('Music')).volume).toBe(0.25);
  });
});

test('the server is found where client.conf says, as pactl finds it', async () => {
  const studio = await Studio.prepare();
  const { session, client } = studio;
  const socket = join(session.folder, 'elsewhere');
  await studio.pactl('load-module', 'module-native-protocol-unix', `socket=${socket}`);
  writeFileSync(join(session.home, '.config', 'pulse', 'client.conf'), `default-server = unix:${socket}\n`);
  delete session.env.PULSE_SERVER;
  rmSync(join(session.runtime, 'pulse', 'native'));

  expect(await studio.pactl('info')).toContain(`Server String: unix:${socket}`);
  await studio.startHelper();
  await expect.poll(() => client.channel('main')).toMatchObject({ shows: { name: 'Speakers' } });
});
