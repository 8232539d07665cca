// PulseAudio alone has these ways of deciding a volume itself.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { SoundServer } from '../../helper/audio/server.ts';
import { endProcess } from '../../tools/lib/processes.ts';
import { device } from '../rigs/players.ts';
import { SERVERS } from '../rigs/servers.ts';
import { Studio } from '../rigs/studio.ts';

const speakersOf =
  ({ session }: Studio) =>
  async () =>
    (await device(session, 'speakers')).volume;

test('a write that the server refuses is reported once, and the true volume comes back', async () => {
  const studio = await Studio.prepare();
  // A filter's stream shares the volume of its output, and takes none of its own.
  await studio.pactl('load-module', 'module-virtual-sink', 'master=speakers');
  vi.stubEnv('PULSE_SERVER', studio.session.env.PULSE_SERVER);
  const listener = new Proxy({}, { get: () => () => undefined });
  const sound = new SoundServer(listener);
  onTestFinished(() => sound.stop());
  sound.start();
  await expect.poll(() => sound.mirror?.streams.size).toBe(1);
  const [[key, { writer }]] = sound.mirror!.streams;

  sound.setVolume(key, 0.5);
  expect(await sound.confirm([key])).toEqual([{ key, reason: 'not possible in its present state' }]);
  await expect.poll(() => writer.level.volume).toBe(1);
  sound.setMute(key, true);
  expect(await sound.confirm([key])).toEqual([]);
  expect(await sound.setDefault('output', 'nowhere')).toBe('it is gone');
});

test('passthrough is left alone, and leaves no volume behind', async () => {
  const config =
    'takeover = "jump"\n[channel-main]\nlock-volume = true\n[channel-1]\napps = ["Film", "Music"]';
  const studio = await Studio.start({ config });
  const { client, desk } = studio;
  const speakers = speakersOf(studio);
  desk.move('main', 0.25);
  desk.move('1', 0.125);
  await expect.poll(speakers).toBe(0.25);

  const name = ['--client-name=Film', '--property=application.process.binary=film'];
  const film = studio.session.spawn('pacat', ['--passthrough', '--rate=48000', ...name, '/dev/zero']);
  await expect.poll(() => client.appsOn('1')).toEqual(['film']);
  expect(await speakers()).toBe(1);
  for (const target of ['Film', 'main'])
    expect(await studio.cli('set', target, '50')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/passthrough/i),
    });

  await endProcess(film);
  await expect.poll(() => client.appsOn('1')).toEqual([]);
  await expect.poll((await studio.playKnown('Music')).volume).toBe(0.125);
  expect([await speakers(), (await client.channel('main')).volume]).toEqual([0.25, 0.25]);
});

test('with flat volumes, a new stream does not lift main, a lock does not hold it up, and doctor names them', async () => {
  const config = 'takeover = "jump"\n[channel-1]\napps = ["Music"]\nlock-volume = true';
  const studio = await Studio.prepare({ server: null, config });
  const { session, client, desk } = studio;
  const folder = join(session.home, '.config', 'pulse');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'daemon.conf'), 'flat-volumes = yes\n');
  await session.startSound(SERVERS.pulseaudio);
  await studio.startAll();
  const speakers = speakersOf(studio);
  desk.move('main', 0.25);
  desk.move('1', 0.875);
  await expect.poll(speakers).toBe(0.25);

  const music = await studio.playKnown('Music');
  await client.call('SetMute', 'sb', '1', false);
  expect(await speakers()).toBe(0.25);
  await client.call('SetVolume', 'sd', 'main', 0.125);
  const { stdout } = await studio.cli('doctor');
  expect(stdout).toMatch(/! Sound server +PulseAudio uses flat volumes.*\n.*flat-volumes = no/);
  expect([await speakers(), await music.volume()]).toEqual([0.125, 0.125]);
});
