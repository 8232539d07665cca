import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Origins } from '../../../helper/audio/origins.ts';
import { identify } from '../../../helper/mixer/identity.ts';
import { findableOf, findNamed } from '../../../helper/mixer/search.ts';
import released from '../../fixtures/names-release-0.1.json' with { type: 'json' };
import { APPLICATIONS, EFFECTS, type Sample } from './applications.ts';
import { originOf, World } from './world.ts';

const entries = (channel: number, ...names: string[]) =>
  `[channel-${channel}]\napps = ${JSON.stringify(names)}\n`;
const channelsOf = (world: World) => world.applications.map(({ channel }) => channel);
const named = (name: string, binary: string, pid = '') => ({
  properties: {
    'application.name': name,
    'application.process.binary': binary,
    'application.process.id': pid,
  },
});

async function playing(streams: Sample[], toml = '', memory?) {
  const world = await World.of(toml, memory);
  for (const stream of streams) world.open('', stream);
  return world;
}

function found(world: World, name: string) {
  const byHelper = findNamed(name, [...world.mixer.streams.values()], ({ identity }) => identity);
  const byClient = findNamed(name, world.applications, findableOf);
  const ids = byHelper.map(({ identity }) => identity.id);
  expect(
    byClient.map(({ id }) => id),
    name,
  ).toEqual([...new Set(ids)]);
  return ids;
}

describe.each(Object.entries(APPLICATIONS))('%s', (id, { streams, finds, misses = [] }) => {
  test('is one application on one fader, whichever stream opens first', async () => {
    for (const order of [streams, [...streams].reverse(), ...streams.map((each) => [each])]) {
      const world = await playing(order);
      expect(world.layout).toEqual([id, '', '', '']);
      expect([world.applications[0].name, ...world.applications[0].names].join()).not.toMatch(/\d[.-]\d|v\d/);
    }
  });

  test('is found whole by each of its names, in a rule and in a command', async () => {
    for (const name of [id, ...finds]) {
      const world = await playing(streams, entries(3, name));
      expect(world.layout, name).toEqual(['', '', id, '']);
      expect(found(world, name)).toEqual(streams.map(() => id));
    }
    for (const name of [...misses, '', '-']) {
      const world = await playing(streams, entries(3, name));
      expect(world.layout[2], name).toBe('');
      expect(found(world, name)).toEqual([]);
    }
  });

  test('keeps the assignments and the seat that release 0.1 saved', async () => {
    for (const [index, stream] of streams.entries()) {
      const names: string[] = released.names[id][index];
      for (const name of names)
        expect(channelsOf(await playing([stream], entries(3, name))), name).toEqual(['3']);

      const seated = await playing([stream], '', { seats: [{ channel: '4', app: names[0] }], mutes: [] });
      expect(seated.mixer.memory.seats).toEqual([{ channel: '4', app: id }]);
    }
  });
});

test('all of them at once stay apart', async () => {
  const world = await playing(Object.values(APPLICATIONS).flatMap(({ streams }) => streams));
  expect(world.applications.map(({ id }) => id)).toEqual(Object.keys(APPLICATIONS));
});

test('a seat that two applications shared goes to one of them', async () => {
  const streams = [...APPLICATIONS.minecraft.streams, ...APPLICATIONS.jajuk.streams];
  const world = await playing(streams, '', { seats: [{ channel: '4', app: 'java' }], mutes: [] });
  expect(world.layout).toEqual(['jajuk', '', '', 'minecraft']);
});

test.each([
  ['electron', 'element', APPLICATIONS.element.streams],
  ['WEBRTC VoiceEngine', 'discord', APPLICATIONS.discord.streams],
  ['discord', 'discordcanary', APPLICATIONS.discordcanary.streams],
  ['steam', 'steamwebhelper', APPLICATIONS.steam.streams.slice(0, 1)],
])('%j on a lower channel does not take what %j names', async (loose, own, streams) => {
  expect(channelsOf(await playing(streams, entries(1, loose)))).toEqual(['1']);
  expect(channelsOf(await playing(streams, entries(1, loose) + entries(2, own)))).toEqual(['2']);
});

test('a command prefers the application whose own name it is', async () => {
  const world = await playing([...APPLICATIONS.discordcanary.streams, APPLICATIONS.discord.streams[0]]);
  expect(found(world, 'Discord')).toEqual(['discord']);
});

test('a real process is known by its folder, and a helper process by the program that started it', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'pavu-desk-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const cwd = join(folder, 'pong');
  mkdirSync(cwd);
  writeFileSync(
    join(cwd, 'main.js'),
    "console.log(require('child_process').spawn('cat', { argv0: 'cef_helper', stdio: [0] }).pid)",
  );
  const game = spawn(process.execPath, ['main.js'], { cwd, argv0: 'node', env: {} });
  const helperPid = parseInt(await once(game.stdout, 'data'));

  const idOf = (binary: string, pid: number) => {
    const { properties } = originOf(named('Chromium', binary, String(pid)).properties);
    return identify(new Origins().originOf({ client: 3, sink: 1, properties }, undefined)).id;
  };
  const ids = [idOf('node', game.pid), idOf('cef_helper', helperPid)];
  game.stdin.end();
  expect(ids).toEqual(['pong', 'pong']);
});

test('Chromium is shown as it spells itself', async () => {
  expect((await playing([named('Chromium', 'chromium')])).applications[0].name).toBe('Chromium');
});

describe('streams of one program', () => {
  const idsOf = (...streams: Sample[]) => {
    const open: ReturnType<typeof identify>[] = [];
    for (const { properties } of streams) open.push(identify(originOf(properties), open));
    return open.map(({ id }) => id);
  };

  test.each([
    ['one has no name', [named('Chromium', 'teams'), named('Skype', 'teams')], ['teams', 'teams']],
    ['they share a process', [named('Jami', 'jamid', '7'), named('Ring', 'jamid', '7')], ['jami', 'jami']],
    [
      'both bear its name',
      [named('Steam', 'steam'), named('Steam Voice Settings', 'steam')],
      ['steam', 'steam'],
    ],
    ['they are named apart', [named('mpv', 'mpv', '7'), named('Radio', 'mpv', '8')], ['mpv', 'radio']],
    ['it is a runtime', [named('A', 'java', '7'), named('B', 'java', '7')], ['a', 'b']],
  ])('where %s', (_, streams, ids) => {
    expect(idsOf(...streams)).toEqual(ids);
  });

  test('a stream stays with its application through a new title, but not through a new name', () => {
    const call = named('Skype', 'teams', '7').properties;
    const joined = identify(originOf(call), [identify(originOf(named('Chromium', 'teams').properties))]);
    const after = (change: object) => identify(originOf({ ...call, ...change }), [joined], joined).id;
    expect([after({ 'media.name': 'Next' }), after({ 'application.name': 'Radio' })]).toEqual([
      'teams',
      'radio',
    ]);
  });
});

describe('a program that plays the whole mix', () => {
  test.each(Object.entries(EFFECTS))('%s is taken only by a rule', async (id, stream) => {
    expect(channelsOf(await playing([stream], '[channel-2]\ntarget = "rest"'))).toEqual(['']);
    expect(channelsOf(await playing([stream], entries(2, id)))).toEqual(['2']);
  });

  test.each(['Mass Effect', 'DSPGAME.exe', 'PPSSPP'])('%s is none', async (name) => {
    expect(channelsOf(await playing([named(name, '')]))).toEqual(['1']);
  });

  test.each([
    ['records a virtual default and plays on another output', 'abstract', 11, 2, true],
    ['records a sound card', 'sound', 11, 2, false],
    ['records a microphone', 'abstract', 12, 2, false],
    ['plays on the output that it records', 'abstract', 11, 1, false],
  ])('one that %s', (_, kind, source, sink, isBackground) => {
    const { properties } = originOf(named('Viper', 'gst-launch-1.0', '7').properties);
    const origins = new Origins();
    const output = { index: 1, monitor: 11, properties: new Map([['device.class', kind]]) };
    origins.setTaps(output, [{ source, properties }]);
    expect(identify(origins.originOf({ client: 3, sink, properties }, undefined)).background).toBe(
      isBackground,
    );
  });
});
