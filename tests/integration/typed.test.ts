import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { HELPER_BIN } from '../../tools/lib/paths.ts';
import { configPathOf, NODE } from '../rigs/helper.ts';
import { device } from '../rigs/players.ts';
import { Studio } from '../rigs/studio.ts';

test('commands as people type them reach the sound server', async () => {
  const studio = await Studio.start({ config: '[channel-1]\napps = "Web Radio"\n[profiles.gaming]' });
  const { session, client } = studio;
  await studio.pactl('load-module', 'module-null-source', 'source_name=usb');
  await session.setDefault('source', 'usb');
  const radio = await studio.playKnown('Web Radio');
  const levelOf = async (name, kind) => {
    const { volume, muted } = await device(session, name, kind);
    return [volume, muted];
  };
  const levels = {
    radio: async () => [await radio.volume(), await radio.muted()],
    output: () => levelOf('speakers', 'sinks'),
    microphone: () => levelOf('usb', 'sources'),
  };

  for (const [line, what, level] of [
    ['set web radio 50', 'radio', [0.5, false]],
    ['set-volume -l 0.6 ch1 20%+', 'radio', [0.6, false]],
    ['set 1 -18.06dB mute', 'radio', [0.3, true]],
    ['UNMUTE channel 1', 'radio', [0.3, false]],
    ['sset Master 30%', 'output', [0.3, false]],
    ['toggle mic', 'microphone', [1, true]],
    ['down @DEFAULT_SOURCE@ 20', 'microphone', [0.8, true]],
  ]) {
    expect(await studio.cli(...line.split(' ')), line).toEqual({ code: 0, stdout: '', stderr: '' });
    expect(await levels[what](), line).toEqual(level);
  }

  await studio.cli('assign', 'mic', 'to', '4');
  expect(await client.channel('4')).toMatchObject({ target: 'microphone', state: 'muted' });
  await client.call('SetVolume', 'sd', 'Mic', 0.5);
  expect((await studio.cli('get', '4')).stdout).toBe('50% muted\n');
  await studio.cli('profile', 'Gaming');
  expect(await client.status()).toMatchObject({ profile: 'gaming', configWarnings: [] });

  const onTerminal = await session.run(
    'script',
    '-qec',
    `"${NODE}" "${HELPER_BIN}" set main +1`,
    '/dev/null',
  );
  expect([onTerminal, await levels.output()]).toEqual([expect.stringContaining('write +1%'), [1, false]]);
});

test('a device is found in any case, and one that is not there gets a warning until it is', async () => {
  const config = '[channel-1]\ntarget = "Output: SPEAKERS"\n[channel-2]\ntarget = "output:headset"';
  const { client, session } = await Studio.start({ config });
  expect(await client.channel('1')).toMatchObject({ shows: { name: 'Speakers' } });
  expect((await client.status()).configWarnings).toEqual([
    expect.stringMatching(/:4: channel-2.target: no output "headset" is connected; .*"Speakers"/),
  ]);
  await session.addSink('headset');
  await expect.poll(async () => (await client.status()).configWarnings).toEqual([]);
});

const PAVU_MIXER = String.raw`
[channel-1]
property-matches = []

[[channel-2.property-matches]]
"application.name" = '(?x) ^ \w+ \s \d $  # a word and a digit'

[[channel-2.property-matches]]
"application.name" = '\bcaf\b'

[[channel-3.property-matches]]
"media.role" = ""
`;

test("at the first start, Pavu Mixer's config routes as it did there", async () => {
  const studio = await Studio.prepare();
  const { session, client } = studio;
  const folder = join(session.home, '.config', 'pavu-mixer');
  mkdirSync(folder);
  writeFileSync(join(folder, 'pavu-mixer.toml'), PAVU_MIXER);
  await studio.startHelper();
  await studio.playKnown('Müsik ٣');
  await studio.playKnown('café');
  await studio.playKnown('Game', { properties: { 'media.role': 'game' } });
  const channels = async () => (await client.applications()).map(({ channel }) => channel);
  expect(await channels()).toEqual(['2', '', '3']);
  expect(readFileSync(configPathOf(session), 'utf8')).toContain('# a word and a digit');

  writeFileSync(join(folder, 'all.toml'), `${PAVU_MIXER}[[channel-4.property-matches]]\n`);
  await studio.cli('import', join(folder, 'all.toml'));
  await expect.poll(channels).toEqual(['2', '4', '3']);
});
