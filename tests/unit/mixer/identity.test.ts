import { describe, expect, test } from 'vitest';
import { streamAppearance } from '../../../helper/mixer/appearance.ts';
import { identify } from '../../../helper/mixer/identity.ts';
import { goesBy } from '../../../helper/mixer/search.ts';
import cases from '../../fixtures/streams.json' with { type: 'json' };
import { originOf, World } from './world.ts';

async function channelOf(properties, toml) {
  const world = await World.of(toml);
  world.open('', { properties });
  return world.applications[0];
}

describe.each(cases.streams)('$id', ({ properties, matches, doesNotMatch, takenWithoutRule }) => {
  test('is taken by the right entries of apps, and by no others', async () => {
    for (const entry of [...matches, ...doesNotMatch, '', ' ']) {
      const { placedBy } = await channelOf(properties, `[channel-2]\napps = [${JSON.stringify(entry)}]`);
      expect(placedBy === 'apps', entry).toBe((matches as string[]).includes(entry));
    }
  });

  test(takenWithoutRule ? 'gets a channel without a rule' : 'is left alone without a rule', async () => {
    expect((await channelOf(properties, '')).channel).toBe(takenWithoutRule ? '1' : '');
    const rest = await channelOf(
      properties,
      [1, 2, 3, 4].map((id) => `[channel-${id}]\ntarget = "rest"`).join('\n'),
    );
    expect(rest.channel).toBe(takenWithoutRule ? '1' : '');
  });

  test('is listed under a name, and an id that assigns it', async () => {
    const { id, name } = await channelOf(properties, '');
    expect(name).not.toBe('');
    expect((await channelOf(properties, `[channel-3]\napps = [${JSON.stringify(id)}]`)).channel).toBe('3');
  });
});

test('all shapes of one application have one id', () => {
  const idsOf = (prefix) =>
    new Set(
      cases.streams
        .filter(({ id }) => prefix.test(id))
        .map(({ properties }) => identify(originOf(properties)).id),
    );
  expect(idsOf(/^firefox/)).toEqual(new Set(['firefox']));
  expect(idsOf(/^discord/)).toEqual(new Set(['discord']));
  expect(idsOf(/^spotify-(2016|flatpak)/)).toEqual(new Set(['spotify']));
});

test.each([
  ['Chromium', 'electron', ['/usr/lib/electron25/electron', '/usr/lib/freetube/app.asar'], 'freetube'],
  [
    'Chromium',
    'electron',
    ['/proc/self/exe --type=utility --user-data-dir=/home/a b/.config/FreeTube --x'],
    'freetube',
  ],
  [
    'Chromium',
    'electron',
    ['/usr/lib/electron/electron --type=utility --user-data-dir=/a/.config/Element'],
    'element',
  ],
  ['Chromium', 'electron32', ['electron32', '/opt/signal/resources/app/'], 'signal'],
  ['', 'wine64-preloader', ['Z:\\games\\Resident Evil 7\\re7.exe', '-dx11'], 're7'],
  ['', '', ['C:\\Program Files\\DELTARUNE.exe'], 'deltarune'],
  ['java', 'java', ['/usr/bin/java', '-Xmx2G', '-jar', '/opt/Mindustry.jar'], 'mindustry'],
  ['java', 'java', ['/usr/bin/java', '-cp', 'a.jar:b.jar', 'net.example.Main'], 'example'],
  ['ALSA plug-in [python3.12]', 'python3.12', ['python3', '/usr/bin/quodlibet'], 'quodlibet'],
  ['PipeWire ALSA [aplay]', '', ['aplay'], 'aplay'],
  ['SDL Application', 'tf_linux64', ['./tf_linux64'], 'tf-linux64'],
  ['ZOOM VoiceEngine', 'zoom', ['/opt/zoom/zoom'], 'zoom'],
  ['Chromium', '.slack-wrapped', ['slack'], 'slack'],
  ['Chromium', 'brave (deleted)', ['brave'], 'brave'],
  ['', '', ['/usr/bin/cmus'], 'cmus'],
  ['paplay', 'pacat', ['paplay', '/tmp/song.wav'], 'paplay'],
  ['网易云音乐', '', [], '网易云音乐'],
  ['🎵', '', [], '🎵'],
])('%j run as %j with %j is %s', (name, binary, command, id) => {
  const properties = { 'application.name': name, 'application.process.binary': binary };
  expect(identify(originOf(properties, { command })).id).toBe(id);
});

test("a game in a launcher's sandbox is itself, and also goes by the launcher", () => {
  const game = identify(
    originOf({ 'application.name': 'Hades.exe', 'pipewire.access.portal.app_id': 'com.valvesoftware.Steam' }),
  );
  expect([game.id, goesBy(game, 'steam')]).toEqual(['hades', true]);
});

test('the scope names a program that nothing else does', () => {
  const properties = { 'application.name': 'Chromium', 'application.process.binary': 'electron' };
  expect(
    identify(originOf(properties, { command: ['electron'], scopeApp: 'io.freetubeapp.FreeTube' })).id,
  ).toBe('freetube');
});

test.each([
  ['org.mozilla.firefox', 'Firefox', true],
  ['firefox_firefox', 'Firefox', true],
  ['firefox-esr', 'Firefox', true],
  ['org.gnome.Rhythmbox3', 'Rhythmbox', true],
  ['org.telegram.desktop', 'Telegram', true],
  ['com.obsproject.Studio', 'OBS', false],
  ['Rocket League', 'RocketLeague.exe', true],
  ['fire', 'Firefox', false],
  ['Team Fortress', 'Team Fortress 2', false],
  ['com.spotify.Client', 'Client', false],
])('the entry %j for the application %j: %s', (entry, name, fits) => {
  expect(goesBy(identify(originOf({ 'application.name': name })), entry)).toBe(fits);
});

describe('icons', () => {
  const iconOf = (properties, process?, mappings = []) => {
    const origin = originOf(properties, process);
    const { icon, iconSource } = streamAppearance(identify(origin), origin, mappings);
    return [icon, iconSource];
  };
  const chromium = { 'application.name': 'Chromium', 'application.icon_name': 'chromium-browser' };

  test("an engine's icon counts only for the engine itself", () => {
    expect(iconOf({ ...chromium, 'application.process.binary': 'chromium' })).toEqual([
      'chromium-browser',
      'stream',
    ]);
    expect(iconOf({ ...chromium, 'application.process.binary': 'Discord' })).toEqual(['discord', 'guess']);
  });

  test('Steam games and sandboxes give a good guess', () => {
    expect(iconOf({ 'application.name': 'tf' }, { steamAppId: '440' })).toEqual(['steam_icon_440', 'guess']);
    expect(iconOf({ 'pipewire.access.portal.app_id': 'com.spotify.Client' })).toEqual([
      'com.spotify.Client',
      'guess',
    ]);
  });

  test('the first mapping whose values are all equal wins', async () => {
    const mapping = (icon, value) =>
      `[[icon-mappings]]\nicon = "${icon}"\nproperty-matches."application.name" = "${value}"\n`;
    const { icon, iconSource } = await channelOf(
      chromium,
      mapping('part', 'Chrom') + mapping('a', 'Chromium') + mapping('b', 'Chromium'),
    );
    expect([icon, iconSource]).toEqual(['a', 'mapping']);
  });
});
