import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { COMMANDS } from '../../helper/cli/commands.ts';
import manifest from '../../package.json' with { type: 'json' };
import { spawnCli } from '../rigs/helper.ts';
import { Studio } from '../rigs/studio.ts';

const jsonOf = async (studio: Studio, ...args: string[]) =>
  JSON.parse((await studio.cli(...args, '--json')).stdout);

test('status, apps, set, mute and assign', async () => {
  const studio = await Studio.start();
  const music = await studio.playKnown('Music', { properties: { 'application.icon_name': 'tune' } });
  const after = async (...args: string[]) => {
    expect(await studio.cli(...args)).toEqual({ code: 0, stdout: '', stderr: '' });
    return [await music.volume(), await music.muted()];
  };

  expect(await after('set', '1', '40%')).toEqual([0.4, false]);
  expect(await after('set', '1', '-5%')).toEqual([0.35, false]);
  expect(await after('set', 'MUSIC', '+0.15')).toEqual([0.5, false]);
  expect(await after('mute', '1')).toEqual([0.5, true]);
  expect(await after('mute', 'music', 'toggle')).toEqual([0.5, false]);
  expect(await jsonOf(studio, 'mute', 'main', 'on')).toMatchObject({ id: 'main', state: 'muted' });
  await after('assign', 'music', '3');

  expect((await jsonOf(studio, 'status')).channels).toMatchObject([
    { id: 'main', state: 'muted', volume: 1, inSync: true, apps: [] },
    { id: '1', state: 'inactive' },
    { id: '2' },
    {
      id: '3',
      state: 'running',
      volume: 0.5,
      inSync: false,
      apps: [{ id: 'music', name: 'Music', icon: 'tune' }],
    },
    { id: '4' },
  ]);
  expect((await studio.cli('status')).stdout).toMatch(
    /^3 +running +50% +rules +Music \(the fader is at 100%\)$/m,
  );
  expect((await studio.cli('apps')).stdout).toMatch(
    /Channel 3 lists "music"[^]*"application\.name" = "Music"/,
  );
  expect(await jsonOf(studio, 'assign', 'Music', 'none')).toMatchObject({ placedBy: 'auto' });
});

test('profiles and outputs', async () => {
  const studio = await Studio.start({ config: '[channel-1]\napps = ["music"]' });
  const music = await studio.playKnown('Music');
  await studio.cli('profile', 'late night', '--create');
  expect(await jsonOf(studio, 'profile', 'late night')).toEqual({
    profile: 'late night',
    profiles: ['default', 'late night'],
  });
  await studio.cli('assign', 'music', '2');
  await studio.cli('mute', '2');

  await studio.helper.stop();
  await studio.startHelper();
  expect(await studio.client.appsOn('2')).toEqual(['music']);
  await studio.cli('profile', 'late night', '--delete');
  expect([await studio.client.appsOn('1'), (await studio.cli('profile')).stdout]).toEqual([
    ['music'],
    '*  default\n',
  ]);
  await expect.poll(music.muted).toBe(false);

  await studio.session.addSink('headset');
  await expect.poll(async () => (await studio.cli('output', 'Headset')).code).toBe(0);
  await expect.poll(async () => (await studio.cli('output')).stdout).toMatch(/^\* +headset +Headset$/m);
});

test('watch prints the state, then each change, also across a restart of the helper', async () => {
  const studio = await Studio.start();
  const [text, json] = [
    spawnCli(studio.session, ['watch']),
    spawnCli(studio.session, ['watch', '--json', '--levels']),
  ];
  const events = () =>
    json.stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  await expect.poll(() => text.stdout).toContain('4 inactive 100%');
  await studio.playKnown('Music');
  studio.desk.move('1', 0.5);
  await expect.poll(() => text.stdout).toContain('1 running 50% Music\n');
  await expect
    .poll(events)
    .toContainEqual({ event: 'levels', levels: expect.objectContaining({ 1: expect.closeTo(0.06, 1) }) });

  await studio.helper.stop();
  await studio.startHelper();
  await expect.poll(() => text.stdout).toMatch(/helper stopped\n[^]*1 running 50% Music/);
});

test('help, version, and the exit code of each kind of failure', async () => {
  const studio = await Studio.prepare({ server: null });
  const broken = join(studio.session.folder, 'broken.toml');
  writeFileSync(broken, '\ntakeover = "fast"');

  const outcomes = [
    ['--version', 0, manifest.version],
    ['--help', 0, Object.keys(COMMANDS).at(-1)],
    ['help serve', 0, '--desk-socket PATH'],
    ['config check', 0, '"takeover": "scale"'],
    [`config check ${broken}`, 1, `${broken}:2: takeover: expected one of`],
    [`config check ${broken}.absent`, 1, 'no such file'],
    [`config check ${studio.session.folder}`, 1, 'a folder'],
    ['', 2, 'Usage'],
    ['stats', 2, 'Did you mean status?'],
    ['status --jsno', 2, 'Did you mean --json?'],
    ['serve --config', 2, 'needs a value'],
    ['set 1', 2, 'set TARGET VOLUME'],
    ['set 1 2.5', 2, 'could be 2.5% or 250%'],
    ['set 1 NaN', 2, 'not a volume'],
    ['mute 1 2', 2, 'on, off or toggle'],
    ['status', 3, 'helper is not running'],
    ['watch', 3, 'helper is not running'],
  ] as const;
  for (const [line, code, text] of outcomes) {
    const result = await studio.cli(...line.split(' ').filter(Boolean));
    expect([result.code, code === 0 ? result.stdout : result.stderr], line).toEqual([
      code,
      expect.stringContaining(text),
    ]);
  }
});
