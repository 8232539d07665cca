import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeText, encodeText } from '../../../helper/config/encoding.ts';
import { ConfigError } from '../../../helper/config/error.ts';
import { parseConfig } from '../../../helper/config/parse.ts';
import { parseToml } from '../../../helper/config/toml.ts';
import { mixerSettings } from '../../../helper/config/settings.ts';
import jsonSchema from '../../../schemas/config.schema.json' with { type: 'json' };

const SAMPLE = readFileSync('tests/fixtures/config-version-1.toml', 'utf8');

test('a version 1 file is read whole', async () => {
  const { config, warnings } = await parseConfig(SAMPLE);
  expect(warnings).toEqual([]);
  expect(config).toMatchObject(JSON.parse(JSON.stringify(parseToml(SAMPLE))));
});

test('the JSON Schema takes what the helper takes, and refuses what it refuses', async () => {
  const validate = new Ajv({ strict: false }).compile(jsonSchema);
  expect(validate(parseToml(SAMPLE))).toBe(true);
  expect(validate((await parseConfig('')).config)).toBe(true);
  for (const text of ['takeover = "fast"', '[channel-1]\nmax-volume = 2', '[channel-2]\ntarget = "mic"']) {
    expect(validate(parseToml(text)), text).toBe(false);
  }
});

test.each([
  ['a = 1\nb = ', 2, /not valid TOML/],
  ['\ntakeover = “scale”', 2, /straight quotes/],
  ['[channel-1]\n[channel-1]', 2, /already on line 1/],
  ['\n\ntakeover = "fast"', 3, /takeover: expected one of "scale", "pickup", "jump", not "fast"/],
  ['version =\u00a01', 1, /no-break space/],
  ['```toml\nversion = 1', 1, /Markdown/],
  ['version = 2', 1, /upgrade Pavu Desk/],
  ['[channel-1]\n# loud\nmax-volume = 2', 3, /channel-1.max-volume: expected at most 1.5, not 2/],
  ['[channel-1]\nmax-volume = nan', 2, /expected a number/],
  ['[channel-1]\napps = [\n"a",\ntrue,\n]', 4, /apps\[1\]: expected text in quotes/],
  [
    '[[icon-mappings]]\nicon = "a"\nproperty-matches = {}\n[[icon-mappings]]\nicon = "b"',
    4,
    /\[1\].property-matches: this key is missing/,
  ],
  ['[channel-1]\nlock-volume = "maybe"', 2, /expected true or false/],
  ['[channel-1]\nmax-volume = 5', 2, /a percentage is written as "80%"/],
  ['[channel-1]\nmax-volume = "+5%"', 2, /expected a number/],
  ['[channel-1]\ntarget = "firefox"', 2, /apps = \["firefox"\]/],
  ['[channel-1]\ntarget = "master"', 2, /always on main/],
  ['takeover = "pikup"', 1, /did you mean "pickup"/],
  ['[channels.1]', 1, /such as \[channel-1\]/],
  ['[[channel-1]]\n[[channel-1]]', 1, /expected a table/],
  ['[[controllers]]\nkind = "deej"\nport = "/x"\nsliders = [0, 1]', 4, /counted from 1/],
  ['[[controllers]]\nkind = "hid"', 2, /"deej", "midi"/],
  ['[profiles.constructor.channel-1]', 1, /reserved/],
  ['profiles = ["a"]', 1, /expected a table/],
  ['channel-1 = 1979-05-27', 1, /expected a table/],
  [`[channel-1]\napps = [${'"a",'.repeat(513)}]`, 2, /the limit is 512/],
])('%j is refused with its line and cause', async (text, line, message) => {
  await expect(parseConfig(text)).rejects.toMatchObject({ line, message: expect.stringMatching(message) });
});

const DEEJ = '[[controllers]]\nkind = "deej"\nport = "/dev/x"\n';
const MIDI = '[[controllers]]\nkind = "midi"\nport = "nanoKONTROL2"\n';
const RULE = '[[channel-1.property-matches]]\n';

test.each([
  ['takover = "jump"', 1, 'did you mean "takeover"?'],
  ['[channel-1]\n\nlock_volume = true', 3, 'read as "lock-volume"'],
  ['[channel-1]\nmax_volume = "loud"', 2, 'ignored; did you mean "max-volume"?'],
  ['[channel-1]\nMaxVolume = 1.5\nmax-volume = 0.5', 2, 'is set already'],
  ['[channel-1]\n_max-volume = 1.5', 2, 'ignored'],
  ['[channel-0]', 1, 'the first is channel-1, and the output is channel-main'],
  ['[channel-17]', 1, 'the last channel is channel-16'],
  ['[channel.1]', 1, '[channel-1]'],
  ['[channel-1]\ntakeover = "jump"', 2, 'at the top of the file'],
  ['[channel-1]\nvolume = 1', 2, 'known here: apps'],
  ['[channel-main]\napps = ["a"]', 2, 'main is always the default output'],
  ['[profiles.a.channel-1]\nmax-volume = 1', 2, 'holds in every profile'],
  ['[profiles.a.channel-1]\ntagret = "rest"', 2, 'did you mean "target"?'],
  ['[channel-1]\napps = [\n"a",\n"Firefox, Spotify"]', 4, '["Firefox", "Spotify"]'],
  ['[channel-1]\napps = ["mic"]', 2, 'target = "microphone"'],
  ['[channel-1]\napps = ["deej.unmapped"]', 2, 'target = "rest"'],
  ['[channel-1]\napps = ["fire*"]', 2, 'no wildcards'],
  ['[channel-1]\napps = [2]', 2, 'not as a channel'],
  ['[channel-1]\napps = [""]', 2, 'matches nothing'],
  ['[channel-1]\napps = ["vlc"]\n[channel-2]\napps = ["VLC.exe"]', 4, 'stays on channel 1'],
  ['[channel-1]\ntarget = "rest"\n[channel-2]\ntarget = "rest"', 4, 'only channel 1'],
  [`${RULE}"Application.Name" = "a"`, 2, 'did you mean "application.name"?'],
  [`${RULE}"media.name" = "c++ (("`, 2, 'matched literally'],
  [MIDI + MIDI, 6, 'earlier controller'],
  [MIDI.replace('nano', 'other'), 3, 'moves nothing'],
  [`${MIDI}controls = [{ action = "profile", profile = "a", type = "cc", number = 1 }]`, 4, 'no profile "a"'],
  [DEEJ.replace('/dev/x', 'COM4'), 3, 'no Linux device'],
  [`${DEEJ}calibration = [{ min = 0, max = 4095 }]`, 4, 'above max-reading'],
  [
    `${MIDI}controls = []\n${DEEJ}[[controllers.calibration]]\nmin = 0\nmax = 9\ninvrt = true`,
    11,
    '"invert"',
  ],
  ['[connection]\nsudo-hack = true', 2, 'ignored'],
])('%j gets a warning', async (text, line, message) => {
  expect((await parseConfig(text)).warnings).toEqual([{ line, message: expect.stringContaining(message) }]);
});

test.each([
  ['', 4],
  ['channels = 8', 8],
  ['[channel-16]', 16],
  ['[profiles.a.channel-6]', 6],
  ['[[controllers]]\nkind = "deej"\nport = "x"\nsliders = ["main", "7"]', 7],
])('%j makes %d channels besides main', async (text, count) => {
  expect(mixerSettings(await parseConfig(text), 'default').channels).toHaveLength(count + 1);
});

describe('encodings', () => {
  const styles = ['utf8', 'utf16le', 'utf16be'].flatMap((encoding) =>
    [true, false].flatMap((hasBom) => ['\n', '\r\n', '\r'].map((newline) => ({ encoding, hasBom, newline }))),
  );

  test.each(styles)('%j reads like a clean file, and is recognised', (style) => {
    expect(decodeText(encodeText(SAMPLE, style))).toEqual({ text: SAMPLE, style });
  });

  test('UTF-16 from another encoder', () => {
    expect(decodeText(Buffer.from('fffe61000d000a00e900', 'hex')).text).toBe('a\né');
    expect(decodeText(Buffer.from('feff0061000d000a00e9', 'hex')).text).toBe('a\né');
  });

  test.each([
    [Buffer.from('\n# café\n', 'latin1'), /not UTF-8/, 2],
    [Buffer.from('fffe000061000000', 'hex'), /UTF-32/, 1],
    [Buffer.from('0000feff00000061', 'hex'), /UTF-32/, 1],
    [Buffer.from('fffe610062', 'hex'), /last byte missing/, undefined],
    [Buffer.from('a = 1\n\0\0\0'), /NUL/, 2],
  ])('%o is refused by name', (bytes, message, line) => {
    expect(() => decodeText(bytes)).toThrow(
      expect.objectContaining({ message: expect.stringMatching(message), line }),
    );
  });
});

test('a damaged file gives a config or a ConfigError, and nothing else', async () => {
  const damage = fc.array(fc.tuple(fc.nat(SAMPLE.length), fc.nat(12), fc.uint8Array({ maxLength: 3 })), {
    minLength: 1,
    maxLength: 3,
  });
  const property = fc.asyncProperty(damage, async (cuts) => {
    let bytes = Buffer.from(SAMPLE);
    for (const [at, length, insert] of cuts)
      bytes = Buffer.concat([bytes.subarray(0, at), insert, bytes.subarray(at + length)]);
    const outcome = await (async () => parseConfig(decodeText(bytes).text))().catch((error) => error);
    expect(outcome instanceof ConfigError || outcome.config?.version === 1).toBe(true);
  });
  await fc.assert(property, { seed: 2026, numRuns: 400 });
});
