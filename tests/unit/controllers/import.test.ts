import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'smol-toml';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { importConfig } from '../../../helper/config/import/import.ts';

const DEEJ = `# Büro
slider_mapping:
  0: master
  1:   # browsers
    - Chrome.exe\t# tab before a comment
    - firefox.EXE
  2: [mic]
  3:
  4:
    - deej.unmapped
    - system
  5: deej.current

invert_sliders: yes
com_port: /dev/ttyACM7
baud_rate: 115200
noise_reduction: High
`;

const PAVU_MIXER = `[connection]
sudo-hack = true

# Music
[[channel-1.property-matches]]
"media.role" = "music"

[[channel-1.property-matches]]
"application.name" = "^mpv$"

[channel-2]
property-matches = []

[[icon-mappings]]
icon = "steam"
[icon-mappings.property-matches]
"application.process.binary" = "steamwebhelper"
`;

let folder: string;
let target: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'pavu-import-'));
  target = join(folder, 'config.toml');
});
afterEach(() => rmSync(folder, { recursive: true }));

async function imported(
  content: string | Buffer,
  { name = 'config.yaml', ...request }: Record<string, unknown> = {},
) {
  const source = join(folder, String(name));
  writeFileSync(source, content);
  return importConfig({ source, target, base: target, port: undefined, dryRun: false, ...request });
}

const text = () => readFileSync(target, 'utf8');
const config = () => JSON.parse(JSON.stringify(parse(text())));
const sliders = (...lines: string[]) => `slider_mapping:\n${lines.map((line) => `  ${line}\n`).join('')}`;

describe('a deej config', () => {
  const windows = `\ufeff${DEEJ.replaceAll('\n', '\r\n')}`;

  test.each([
    ['on Linux', DEEJ],
    ['by Notepad', windows],
    ['as UTF-16', Buffer.from(windows, 'utf16le')],
  ])('saved %s carries over whole', async (_name, content) => {
    expect((await imported(content, { name: 'config.yaml.txt' })).left).toEqual([]);
    expect(config()).toEqual({
      version: 1,
      'channel-1': { apps: ['Chrome', 'firefox'] },
      'channel-2': { target: 'microphone' },
      'channel-3': { target: 'rest', 'property-matches': [{ 'media.role': 'event' }] },
      'channel-4': { target: 'focused' },
      controllers: [
        {
          kind: 'deej',
          port: '/dev/ttyACM7',
          sliders: ['main', '1', '2', '', '3', '4'],
          'baud-rate': 115200,
          invert: true,
          'noise-reduction': 'high',
        },
      ],
    });
  });

  test.each(['MASTER', 'master.', 'ｍａｓｔｅｒ'])('%s is the main channel', async (name) => {
    await imported(sliders(`0: ${name}`));
    expect(config().controllers[0].sliders).toEqual(['main']);
  });

  test('names stay text, whatever they look like', async () => {
    await imported(
      sliders(`0: &games [1942, no, 'a"]b.exe', 'C:\\Games\\go.exe', mic.exe]`, '1: *games', '2: mic'),
    );
    expect(config()['channel-1'].apps).toEqual(['1942', 'no', 'a"]b', 'go', 'mic']);
    expect(config()['channel-2']).toEqual({ target: 'microphone' });
  });

  test.each([
    [sliders('0: [master, vlc.exe]'), /slider 0, vlc.exe: the main channel/],
    [sliders('0: Speakers (Realtek Audio)'), /Speakers \(Realtek Audio\): .*Windows name/],
    [sliders('0: vlc.exe', '1: VLC'), /slider 1, VLC: .*slider 0 has it/],
    [sliders('0: [mic, deej.current]'), /deej.current: a channel has one target/],
    [sliders('0: deej.obs'), /deej.obs: .*no such target/],
    [sliders('0: deej.unmaped'), /slider 0, .*did you mean deej.unmapped/],
    [sliders('0: "chrome*"'), /slider 0, .*no wildcards/],
    [sliders('0: title:Radio'), /slider 0, .*no such kind of entry/],
    [sliders('0: explorer.exe'), /slider 0, .*part of Windows/],
    [sliders('0: youtube.com'), /slider 0, .*web page/],
    [`${sliders('0: a')}slider_sensitivity: {0: {curve: 2}}`, /slider 0, .*no curves/],
    [`${sliders('0: a')}adc_table: [1, 2, 3]`, /adc_table: .*max-reading and calibration/],
    [sliders('0: a', 'left: b'), /slider "left"/],
    [sliders('0: a', '0: b'), /slider 0: it is listed again/],
    [sliders('0: {a: b}'), /slider 0: an entry/],
    [sliders(...Array.from({ length: 17 }, (_, index) => `${index}: app${index}`)), /app16: all 16 channels/],
    [`${sliders('0: a')}com_port: COM6`, /COM6 is no Linux device/],
    [`${sliders('0: a')}baud_rate: -1`, /baud_rate: "-1"/],
    [`${sliders('0: a')}invert_sliders: maybe`, /invert_sliders: "maybe"/],
    [`${sliders('0: a')}button_mapping: {0: 4}`, /button_mapping: .*no such setting/],
  ])('reports what it leaves out, case %#', async (content, reason) => {
    expect((await imported(content)).left).toContainEqual(expect.stringMatching(reason));
  });

  test.each([
    ["'reeemiks.device: Music~music_sink'", { target: 'output:music_sink' }],
    ['reeemiks.unmapped', { target: 'rest' }],
    ['alsa_input.usb-Yeti.analog-stereo', { target: 'input:alsa_input.usb-Yeti.analog-stereo' }],
    ['Papers, Please.exe', { apps: ['Papers Please'] }],
    ['"C:\\games\\new.exe"', { apps: ['new'] }],
    [
      'discord: webrtc # reeemiks',
      {
        'property-matches': [
          { 'application.process.binary': '(?i)^discord$', 'application.name': '(?i)^webrtc$' },
        ],
      },
    ],
  ])('the entry %s', async (entry, channel) => {
    await imported(sliders(`0: ${entry}`));
    expect(config()['channel-1']).toEqual(channel);
  });

  test.each([
    ['slider_max_val: 4095', { 'max-reading': 4095 }],
    ['adc_resolution: 12', { 'max-reading': 4095 }],
    ['max_slider_value: 900', { 'max-reading': 1023, calibration: [{ min: 0, max: 900 }] }],
    [
      'slider_min_val: 2047\nslider_max_val: 4095',
      { 'max-reading': 4095, calibration: [{ min: 2047, max: 4095 }] },
    ],
    [
      'calibration: {1: {min: 5, max: 990}}',
      { 'max-reading': 1023, calibration: [{ slider: 2, min: 5, max: 990, invert: false }] },
    ],
    ['invert_sliders: [1]', { calibration: [{ slider: 2, min: 0, max: 1023, invert: true }] }],
    ['com:\n  baud_rate: 115200', { 'baud-rate': 115200 }],
  ])("a fork's %j", async (setting, controller) => {
    const { left } = await imported(`${sliders('0: master', '1: a')}${setting}\n`, { port: '/dev/x' });
    expect([left, config().controllers]).toEqual([
      [],
      [{ kind: 'deej', port: '/dev/x', sliders: ['main', '1'], ...controller }],
    ]);
  });

  test("keeps a fork's limit on a slider's volume, and mentions lock-volume", async () => {
    const { notes } = await imported(
      `${sliders('0: master', '1: a')}slider_sensitivity: {0: {max_volume: 60}}`,
    );
    expect(config()).toMatchObject({ 'channel-main': { 'max-volume': 0.6 }, 'channel-1': { apps: ['a'] } });
    expect(notes).toContainEqual(expect.stringContaining('lock-volume'));
  });

  test('leaves no auto channel to take applications from deej.unmapped', async () => {
    writeFileSync(target, '[channel-3]\napps = ["vlc"]\n');
    await imported(sliders('0: deej.unmapped'));
    expect([1, 2, 3, 4].map((id) => config()[`channel-${id}`].target)).toEqual([
      'rest',
      'rules',
      undefined,
      'rules',
    ]);
  });

  test('imported again with its port, updates the same controller', async () => {
    const content = `${sliders('0: master')}com_port: COM4\n`;
    await imported(content);
    await imported(content, { port: '/dev/ttyUSB3' });
    expect((await imported(content)).changed).toBe(false);
    expect(config().controllers).toEqual([{ kind: 'deej', port: '/dev/ttyUSB3', sliders: ['main'] }]);
  });
});

describe('a Pavu Mixer config', () => {
  test('becomes the config, with its comments and without its sudo hack', async () => {
    const { left } = await imported(PAVU_MIXER, { name: 'pavu-mixer.toml' });
    expect(left).toEqual([expect.stringMatching(/^line 2, connection.sudo-hack: ignored/)]);
    expect(config()).toEqual({
      ...parse(PAVU_MIXER),
      version: 1,
      connection: {},
      'channel-2': { 'property-matches': [], target: 'rules' },
      'channel-3': { target: 'rules' },
      'channel-4': { target: 'rules' },
    });
    expect(text()).toContain('# Music');
  });

  test('has its patterns and empty rules spelt out, keeps their comments, and is not translated twice', async () => {
    const rule = (id, line) => `[[channel-${id}.property-matches]] # rule\n${line}\n`;
    const theirs =
      rule(1, `"media.name" = '^\\w+$' # words`) +
      rule(1, '"media.role" = ""') +
      rule(2, '"media.name" = "Game (x64)"') +
      rule(3, '');
    await imported(theirs, { name: 'pavu-mixer.toml' });
    const [first, once] = [config(), text()];
    expect([1, 2, 3].map((id) => first[`channel-${id}`]['property-matches'])).toEqual([
      [{ 'media.name': '(?u)^\\w+$' }, { 'media.role': '^' }],
      [{ 'media.name': '(?u)Game (x64)' }],
      [{ 'media.name': '^' }, { 'application.name': '^' }, { 'node.name': '^' }],
    ]);
    expect(once).toContain('# words');
    rmSync(target);
    await imported(once, { name: 'ours.toml' });
    expect(text()).toBe(once);
  });

  test.each([
    ['(?=a)', /^line 2, .*look-around/],
    ['^$', /an empty property/],
  ])('names the pattern %s, which it cannot translate', async (pattern, reason) => {
    const { left } = await imported(`[[channel-1.property-matches]]\n"media.name" = '${pattern}'`, {
      name: 'a.toml',
    });
    expect(left).toEqual([expect.stringMatching(reason)]);
  });

  test('that has a key of ours keeps our meaning', async () => {
    const ours = `takeover = "jump"\n[[channel-1.property-matches]]\n"media.name" = '\\w'\n[channel-2]\nproperty-matches = []\n`;
    await imported(ours, { name: 'a.toml' });
    expect(text()).toBe(ours);
  });

  test('replaces the rules of its channels in an existing config', async () => {
    writeFileSync(target, '[channel-1]\napps = ["vlc"]\nmax-volume = 0.5\n[channel-4]\napps = ["mpd"]\n');
    await imported(PAVU_MIXER, { name: 'pavu-mixer.toml' });
    expect(config()).toEqual({
      'channel-1': {
        'max-volume': 0.5,
        'property-matches': [{ 'media.role': 'music' }, { 'application.name': '^mpv$' }],
      },
      'channel-2': { 'property-matches': [], target: 'rules' },
      'channel-3': { target: 'rules' },
      'channel-4': { apps: ['mpd'] },
      'icon-mappings': [
        { icon: 'steam', 'property-matches': { 'application.process.binary': 'steamwebhelper' } },
      ],
    });
  });
});

describe('the config that is there', () => {
  const OWN =
    '# Mine\ntakeover = "jump"\n\n[channel-1]\napps = ["vlc"]\n\n[[controllers]]\nkind = "midi"\nport = "x"\n';
  beforeEach(() => writeFileSync(target, OWN));

  test('keeps its comments and other settings, and each version is backed up', async () => {
    const first = await imported(DEEJ);
    const between = text();
    const second = await imported(sliders('0: mpv'));
    expect([first, second].map(({ backup }) => readFileSync(backup!, 'utf8'))).toEqual([OWN, between]);
    expect(text()).toContain('# Mine');
    expect(config()).toMatchObject({ takeover: 'jump', controllers: [{ kind: 'midi' }, { kind: 'deej' }] });
  });

  test('is untouched by a dry run', async () => {
    expect((await imported(DEEJ, { dryRun: true })).changed).toBe(true);
    expect([text(), readdirSync(folder)]).toEqual([OWN, ['config.toml', 'config.yaml']]);
  });

  test.each([
    ['config.yaml', sliders('0: a', '1: [b, c', '2: d'), /config.yaml:3: .*closing bracket/],
    ['config.yaml', sliders('0: "a', '1: b'), /config.yaml:2: .*closing quote/],
    ['config.yaml', sliders('0: *a'), /config.yaml:2: .*needs 'quotes'/],
    ['config.yaml', 'slider_maping:\n  0: a\n', /write slider_mapping in place of/],
    ['config.yaml', '', /it names no slider/],
    ['config.yaml', Buffer.from(DEEJ, 'latin1'), /config.yaml:1: .*save it as UTF-8/],
    ['config.yaml', `${sliders('0: a')}baud_rate: 7`, /does not make a valid config: .*baud-rate/],
    ['other.toml', 'name = "x"', /neither .* deej nor .* Pavu Mixer/],
    ['other.toml', '[channel-1]\nproperty-matches = 3', /other.toml:2: channel-1.property-matches/],
  ])('is untouched by a bad %s, case %#', async (name, content, cause) => {
    await expect(imported(content, { name })).rejects.toThrow(cause);
    expect([text(), readdirSync(folder).length]).toEqual([OWN, 2]);
  });

  test('is not overwritten while it is broken', async () => {
    writeFileSync(target, 'takeover = ');
    await expect(imported(DEEJ)).rejects.toThrow(/must be mended first: .*config.toml:1/);
    expect(text()).toBe('takeover = ');
  });
});
