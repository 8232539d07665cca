import fc from 'fast-check';
import { stringify } from 'smol-toml';
import { expect, test } from 'vitest';
import { planDeejImport } from '../../../helper/config/import/deej/deej.ts';
import { parseConfig } from '../../../helper/config/parse.ts';
import { rewrite } from '../../../helper/config/rewrite.ts';
import { mixerSettings } from '../../../helper/config/settings.ts';
import { anyCase } from '../input/respelling.ts';

const SEED = 2026;
const oneOf = fc.constantFrom;
const word = (...spellings) => oneOf(...spellings).chain(anyCase);
const single = (item) => fc.oneof(item, fc.tuple(item));
const table = (entries) =>
  fc
    .tuple(
      ...Object.entries(entries).map(([key, value]) =>
        fc.tuple(word(key, key.replaceAll('-', '_'), key.replaceAll('-', '')), value),
      ),
    )
    .map(Object.fromEntries);

const CLEAN = `
takeover = "pickup"
backlight = 0.5
channel-1 = { apps = ["firefox", "mpv"], lock-volume = true, max-volume = 0.8 }
channel-2 = { target = "microphone", property-matches = [{ "media.role" = "music" }] }
channel-3 = { target = "output:Headset", apps = ["1942"] }
profiles.late.channel-1.target = "rest"

[[controllers]]
kind = "deej"
port = "/dev/ttyUSB0"
sliders = ["main", "1", "", "3"]
baud-rate = 115200
`;

const respeltConfig = table({
  takeover: word('pickup', 'pick-up', ' pickup '),
  backlight: oneOf(0.5, 50, '50%', '0,5'),
  'channel-1': single(
    table({
      apps: oneOf(['firefox', 'mpv'], ['firefox, mpv'], 'firefox,mpv', 'firefox; mpv', [
        '/usr/bin/firefox',
        'mpv',
      ]),
      'lock-volume': fc.oneof(oneOf(true, 1), word('yes', 'on', 'true')),
      'max-volume': oneOf(0.8, 80, '80%', '80\u00a0％', '0,8'),
    }),
  ),
  'channel-2': table({
    target: word('microphone', 'mic', 'input', '@DEFAULT_SOURCE@'),
    'property-matches': single(oneOf({ 'media.role': 'music' }, { media: { role: 'music' } })),
  }),
  'channel-3': table({
    target: word('output:', 'output: ', 'sink : ').map((start) => `${start}Headset`),
    apps: single(oneOf('1942', 1942)),
  }),
  profiles: table({ 'channel-1': table({ target: single(word('rest', 'others', 'deej.unmapped')) }) }).map(
    (late) => ({ late }),
  ),
  controllers: single(
    table({
      kind: word('deej'),
      port: word('/dev/ttyUSB0', 'ttyUSB0'),
      sliders: fc.tuple(
        word('main', 'master'),
        oneOf('1', 1, 'ch1'),
        oneOf('', '-', 'none'),
        oneOf(3, 'Channel 3'),
      ),
      'baud-rate': oneOf(115200, '115200', '115 200'),
    }),
  ),
}).map((data) => stringify(data));

test('a respelt config gives what the clean one does', async () => {
  const clean = await parseConfig(CLEAN);
  expect(clean.warnings).toEqual([]);
  const property = fc.asyncProperty(respeltConfig, async (text) => {
    const { config, warnings } = await parseConfig(text);
    expect(config).toEqual(clean.config);
    expect(warnings.filter(({ message, line }) => !line || !message.includes('read as'))).toEqual([]);
  });
  await fc.assert(property, { seed: SEED, numRuns: 80 });
});

test('an edit does the same to a respelt config as to the clean one', async () => {
  const edits = oneOf(
    ['takeover', 'Jump'],
    ['channel-1/apps/1', 'vlc'],
    ['channel-1/max-volume', '50%'],
    ['Channel-1/lock_volume', undefined],
    ['channel-2/property-matches/1', { 'media.name': 'a' }],
    ['channel-2/property-matches/0/media.role', 'game'],
    ['channel-3/apps/1', 'vlc'],
    ['profiles/late/channel-1/apps', ['a']],
    ['controllers/0/sliders/2', 2],
    ['controllers/1', { kind: 'midi', port: 'nanoKONTROL2' }],
  ).map(([path, value]) => ({ path: path.split('/'), value }));
  const before = (await parseConfig(CLEAN)).config;
  const property = fc.asyncProperty(respeltConfig, edits, async (text, edit) => {
    const [clean, respelt] = await Promise.all(
      [CLEAN, text].map((each) => parseConfig(rewrite(each, [edit]))),
    );
    expect(clean.config).not.toEqual(before);
    expect(respelt.config).toEqual(clean.config);
  });
  await fc.assert(property, { seed: SEED, numRuns: 60 });
});

test('more respelt keys than can be listed are all read, and hide no warning', async () => {
  const profiles = Array.from({ length: 60 }, (_, index) => `[profiles.p${index}.channel-1]\nApps = "a"\n`);
  const { config, warnings } = await parseConfig(`${profiles.join('')}[channel-0]`);
  expect([config.profiles.p59['channel-1'].apps, warnings[0].line]).toEqual([['a'], 121]);
});

test('an entry that is taken apart still names what it did as a whole', async () => {
  const { channels } = mixerSettings(await parseConfig('[channel-1]\napps = ["papers, please"]'), 'default');
  expect(channels[1].apps).toContain('papers, please');
});

test('a respelt deej file is imported as the clean one is', async () => {
  const { config } = await parseConfig('');
  const editsOf = (text) => planDeejImport(text, config, undefined).edits;
  const names = fc.uniqueArray(oneOf('chrome.exe', 'vlc.exe', 'League of Legends.exe', 'mpv', 'mic'), {
    minLength: 1,
    maxLength: 3,
  });
  const fileOf = (group, { indent, colon, master, header, port }) =>
    `${header}\n${indent}0${colon}${master}\n${indent}1${colon}${group}\n${indent}2${colon}discord.exe\n${port}\n`;
  const CLEAN_STYLE = {
    indent: '  ',
    colon: ': ',
    master: 'master',
    header: 'slider_mapping:',
    port: 'com_port: /dev/ttyACM0',
  };

  const style = fc.record({
    indent: oneOf('  ', '', '\t', '\u00a0\u00a0', '     '),
    colon: oneOf(': ', ':', ' : ', ' = ', ':\u00a0', '：'),
    master: word('master', '“master”', 'master # all', 'master volume'),
    header: word('slider_mapping:', 'slider mapping:', 'slider-mapping'),
    port: oneOf('com_port: /dev/ttyACM0', 'COM_PORT:/dev/ttyacm0', '  com_port = ttyACM0'),
  });
  const groupOf = oneOf(
    ...[', ', ',', '; ', ' | '].map((between) => (all) => all.join(between)),
    ...['    - ', '    -', '  - ', '\t\t– ', '    • ', '        '].map(
      (start) => (all) => all.map((name) => `\n${start}${name}`).join(''),
    ),
    (all) => all.join(' # one\n      - '),
    (all) => all.map((name) => `"${name}"`).join(', '),
    (all) => `{${all.join(', ')}}`,
  );
  const property = fc.property(names, groupOf, style, (all, group, respelling) => {
    expect(editsOf(fileOf(group(all), respelling))).toEqual(
      editsOf(fileOf(`[${all.join(', ')}]`, CLEAN_STYLE)),
    );
  });
  fc.assert(property, { seed: SEED, numRuns: 200 });
});
