import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { LIMITS } from '../../schemas/limits.ts';
import cases from '../fixtures/streams.json' with { type: 'json' };
import { list } from '../rigs/players.ts';
import { SERVER_NAMES } from '../rigs/servers.ts';
import { connectSilentClient } from '../rigs/silent-streams.ts';
import { Studio } from '../rigs/studio.ts';

async function silentClient(studio: Studio, name?: string) {
  const client = await connectSilentClient(studio.session, name);
  onTestFinished(client.close);
  return client;
}

describe.each(SERVER_NAMES)('streams on %s', (server) => {
  test('plumbing, event sounds and speech take no channel', async () => {
    const studio = await Studio.start({ server });
    await studio.session.addSink('other');
    await studio.pactl('load-module', 'module-loopback', 'source=other.monitor', 'sink=speakers');
    await studio.pactl('load-module', 'module-combine-sink', 'slaves=speakers');
    await expect.poll(async () => (await studio.client.applications()).length).toBeGreaterThanOrEqual(2);
    for (const { properties } of cases.streams.filter(({ id }) => /^(speech|event)/.test(id))) {
      await studio.playKnown(properties['application.name'], { properties });
    }
    await studio.playKnown('Music');
    const placed = (await studio.client.applications()).filter(
      ({ background, channel }) => channel || !background,
    );
    expect(placed).toMatchObject([{ id: 'music', channel: '1' }]);
  });

  test('a stream is named by its client, and matched again when its properties change', async () => {
    const studio = await Studio.start({
      server,
      config: '[[channel-3.property-matches]]\n"test.kind" = "^call$"',
    });
    const stream = await (await silentClient(studio, 'Spotify')).open({ media: { name: 'audio-src' } });
    await expect.poll(() => studio.client.appsOn('1')).toEqual(['spotify']);
    await stream.pause(true);
    await expect.poll(studio.client.applications).toMatchObject([{ playing: false, channel: '1' }]);
    await stream.update({ test: { kind: 'call' } });
    await expect.poll(() => studio.client.appsOn('3')).toEqual(['spotify']);
  });

  test('a program behind a loader is named by its process, and found by the window of its parent', async () => {
    const studio = await Studio.start({ server, config: '[channel-4]\ntarget = "focused"' });
    const { session, client } = studio;
    const electron = join(session.folder, 'electron');
    copyFileSync('/bin/sh', electron);
    const app = session.spawn(electron, ['-c', 'read -r line', '/usr/lib/freetube/app.asar'], {
      stdio: 'pipe',
      env: { SteamAppId: '440' },
    });
    const properties = {
      'application.process.binary': 'electron',
      'application.process.id': String(app.pid),
    };
    await studio.playKnown('Chromium', { properties });
    expect(await client.applications()).toMatchObject([
      { id: 'freetube', channel: '1', icon: 'steam_icon_440' },
    ]);

    await client.call('SetFocus', 'a{sv}', [['pid', ['u', process.pid]]]);
    expect(await client.appsOn('4')).toEqual(['freetube']);
    expect(await client.call('AssignFocused', 's', '2')).toBe('freetube');
    expect(await client.appsOn('2')).toEqual(['freetube']);
  });

  test("our mute of one Electron application does not reach another through the server's saved state", async () => {
    const studio = await Studio.start({ server });
    const electron = (binary: string) =>
      studio.playKnown('Chromium', { properties: { 'application.process.binary': binary } });
    const discord = await electron('Discord');
    await studio.client.call('SetMute', 'sb', '1', true);

    // Unwatched, the leak does happen.
    await studio.helper.stop();
    const unwatched = await studio.play('Chromium');
    await expect.poll(unwatched.muted).toBe(true);
    await unwatched.stop();
    await studio.startHelper();

    const teams = await electron('teams-for-linux');
    await expect.poll(async () => [await teams.muted(), await discord.muted()]).toEqual([false, true]);
  });

  test('streams that end as soon as they begin leave nothing behind', async () => {
    const studio = await Studio.start({
      server,
      config: '[channel-1]\napps = ["Silent"]',
      faders: { 1: 0.5 },
    });
    const silent = await silentClient(studio);
    // Stopped, the helper hears of each stream only after it has gone.
    for (const signal of ['SIGSTOP', 'SIGCONT'] as const) {
      studio.helper.process.kill(signal);
      for (let round = 0; round < 15; round++) await (await silent.open()).close();
    }
    await studio.play('Music');
    await expect.poll(studio.client.applications).toMatchObject([{ id: 'music' }]);
    expect(studio.helper.log).not.toContain('No sound server');
  });

  test('a new stream is never taken for silent while the server sets it up', async () => {
    const studio = await Studio.start({ server });
    for (let round = 0; round < 8; round++) {
      const player = await studio.playKnown(`Player ${round}`);
      await player.stop();
    }
    const changes = studio.client.received('ChannelChanged');
    expect(new Set(changes.map(([, { volume }]) => volume))).toEqual(new Set([1]));
    expect(studio.desk.messages.filter(({ kind, mask }) => kind === 'warnings' && mask !== 0)).toEqual([]);
  });

  test('a stream that really is silent is known, whether it was there first and paused, or is new', async () => {
    const studio = await Studio.prepare({ server });
    await (await silentClient(studio, 'Paused')).open({}, true);
    const [{ index }] = await list(studio.session, 'sink-inputs');
    await studio.pactl('set-sink-input-volume', String(index), '0');
    await expect.poll(() => list(studio.session, 'sink-inputs')).toMatchObject([{ volume: 0 }]);
    await studio.startHelper();
    await studio.play('Quiet', { volume: 0 });
    await expect.poll(studio.client.applications).toMatchObject([
      { id: 'paused', volume: 0, playing: false },
      { id: 'quiet', volume: 0, playing: true },
    ]);
  });

  test('odd names and properties stay text', async () => {
    const studio = await Studio.start({ server });
    const name = 'Größe <b>\u001b[2J\u009b31m\u202e$(x)';
    await studio.playKnown(name, { properties: { '__proto__.polluted': 'yes', 'a.b': '1', 'a.b.c': '2' } });
    const [app] = await studio.client.applications();
    expect(app.name).toBe(name);
    expect(app.streams[0]).toMatchObject({ '__proto__.polluted': 'yes', 'a.b': '1', 'a.b.c': '2' });

    for (const command of [
      ['status'],
      ['apps', '--all'],
      ['status', '--json'],
      ['apps', '--json'],
      ['set', `${name}!x`, '1'],
    ]) {
      const { stdout, stderr } = await studio.cli(...command);
      expect(stdout + stderr).toContain('Größe <b>');
      expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
    }
  });
});

test('a native PipeWire client is named, takes the level of its channel, and follows the fader', async () => {
  const studio = await Studio.start({
    server: 'pipewire',
    config: '[channel-1]\napps = ["pw-cat"]',
    faders: { 1: 0.5 },
  });
  // Newer versions take raw sound only with a flag that older ones refuse.
  const script = 'raw=$(pw-cat --help | grep -o -m1 -e --raw); exec pw-cat -p $raw "$@" - < /dev/zero';
  studio.session.spawn('sh', ['-c', script, 'sh', '--format=s16', '--rate=48000', '--channels=2']);
  const volumes = async () => (await list(studio.session, 'sink-inputs'))[0]?.volumes;
  await expect.poll(volumes).toEqual([32768, 32768]);
  studio.desk.move('1', 0.25);
  await expect.poll(volumes).toEqual([16384, 16384]);
});

test('streams past the limit are ignored with one log line, and the rest still work', async () => {
  const studio = await Studio.prepare({ config: '[channel-1]\napps = ["music"]' });
  const music = await studio.play('Music');
  const silent = await silentClient(studio);
  // PulseAudio takes 256 streams on a sink.
  for (let sink = 0; sink * 250 < LIMITS.streams; sink++) {
    await studio.session.addSink(`spare${sink}`);
    await Promise.all(Array.from({ length: 250 }, () => silent.open({}, true, `spare${sink}`)));
  }
  await studio.startAll();

  expect((await studio.client.applications()).flatMap(({ streams }) => streams)).toHaveLength(LIMITS.streams);
  expect(studio.helper.log.match(/Ignoring a stream/g)).toHaveLength(1);
  studio.desk.move('1', 0.5);
  await expect.poll(music.volume).toBe(0.5);
});
