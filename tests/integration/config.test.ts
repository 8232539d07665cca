import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { configPathOf, writeConfig } from '../rigs/helper.ts';
import { Studio } from '../rigs/studio.ts';

const SAMPLE = fs.readFileSync('tests/fixtures/config-version-1.toml', 'utf8');
const musicOn = (channel: number) => `[channel-${channel}]\napps = ["music"]\n`;
const expectMusicOn = ({ client }: Studio, channel: number) =>
  expect.poll(() => client.appsOn(String(channel))).toEqual(['music']);

function put(path: string, content: string | Buffer) {
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(path, content);
  return path;
}

test('it reloads however the file comes to change', async () => {
  const studio = await Studio.start();
  const path = configPathOf(studio.session);
  const dotfiles = (name: string) => join(studio.session.home, 'dot files', name);
  const replace = (make: (draft: string) => void, target = path) => (
    make(`${target}~`),
    fs.renameSync(`${target}~`, target)
  );
  await studio.playKnown('Music');

  const ways = [
    (text) => put(path, text),
    (text) => fs.writeFileSync(path, text),
    (text) => replace((draft) => put(draft, text)),
    (text) => (fs.rmSync(dirname(path), { recursive: true }), put(path, text)),
    (text) => replace((draft) => fs.symlinkSync(put(dotfiles('a.toml'), text), draft)),
    (text) => replace((draft) => put(draft, text), dotfiles('a.toml')),
    (text) => (
      fs.rmSync(dirname(path), { recursive: true }),
      fs.symlinkSync(dirname(put(dotfiles('one/config.toml'), text)), dirname(path))
    ),
    (text) => put(dotfiles('one/config.toml'), text),
    (text) =>
      replace(
        (draft) => fs.symlinkSync(dirname(put(dotfiles('two/config.toml'), text)), draft),
        dirname(path),
      ),
  ];
  for (const [index, change] of ways.entries()) {
    change(musicOn(2 + (index % 3)));
    await expectMusicOn(studio, 2 + (index % 3));
  }
  fs.rmSync(path);
  await expectMusicOn(studio, 1);
});

test('a broken file is reported and left alone, and the last good config stays in force', async () => {
  const studio = await Studio.start({ config: musicOn(3) });
  const { client, session } = studio;
  const path = configPathOf(session);
  await studio.playKnown('Music');

  const faults = [
    ['[channel-2]\napps = ["music"\nx', ':3: not valid TOML'],
    [Buffer.from('# café', 'latin1'), ":1: the file's encoding is not UTF-8"],
    [`${musicOn(2)}#${'x'.repeat(1 << 20)}`, ': the file is too large'],
  ] as const;
  for (const [content, cause] of faults) {
    writeConfig(session, content);
    await expect.poll(async () => (await client.status()).configError).toContain(path + cause);
    await expect(client.call('Assign', 'ss', 'music', '4')).rejects.toMatchObject({
      errorName: expect.stringMatching(/ConfigBroken$/),
    });
    expect([fs.readFileSync(path).equals(Buffer.from(content)), await client.appsOn('3')]).toEqual([
      true,
      ['music'],
    ]);
    expect(studio.helper.log).toContain(path + cause);
  }

  writeConfig(session, `${musicOn(2)}lock_volume = true`);
  await expectMusicOn(studio, 2);
  expect(await client.status()).toMatchObject({
    configError: '',
    configWarnings: [expect.stringMatching(/:3: .*"lock-volume"/)],
  });
});

test('writes keep comments, order, encoding, mode and the symlink, and none of several at once is lost', async () => {
  const studio = await Studio.prepare();
  const asWindows = (text: string) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
  const target = put(join(studio.session.home, 'dotfiles', 'desk.toml'), asWindows(SAMPLE));
  const link = join(studio.session.home, 'link.toml');
  fs.chmodSync(target, 0o640);
  fs.symlinkSync('dotfiles/desk.toml', link);
  await studio.startHelper(['--config', link]);

  await Promise.all([
    studio.client.call('SetConfigValue', 'ass', ['takeover'], '"jump"'),
    studio.client.call('Assign', 'ss', 'mpv', '5'),
    studio.client.call('Assign', 'ss', 'a"]\n[b', '5'),
  ]);
  const expected = `${SAMPLE.replace('"pickup"', '"jump"')}\n[channel-5]\napps = ["mpv", "a\\"]\\n[b"]\n`;
  expect(fs.readFileSync(target, 'utf16le')).toBe(asWindows(expected).toString('utf16le'));
  expect([
    fs.lstatSync(link).isSymbolicLink(),
    fs.statSync(target).mode & 0o777,
    fs.readdirSync(dirname(target)),
  ]).toEqual([true, 0o640, ['desk.toml']]);
});

test("Pavu Mixer's config is copied, and a version 1 state file is read", async () => {
  const studio = await Studio.prepare();
  const { session, client } = studio;
  const theirs = `${SAMPLE}[connection]\nsudo-hack = true\n`;
  put(join(session.home, '.config', 'pavu-mixer', 'pavu-mixer.toml'), theirs);
  const state = put(
    join(session.home, '.local/state/pavu-desk/state.json'),
    fs.readFileSync('tests/fixtures/state-version-1.json'),
  );
  await studio.startHelper();
  await studio.playKnown('mpv');

  expect(fs.readFileSync(configPathOf(session), 'utf8')).toBe(theirs);
  expect(await client.status()).toMatchObject({
    profile: 'gaming',
    configWarnings: [expect.stringContaining('sudo-hack: ignored')],
  });
  expect(await client.appsOn('4')).toEqual(['mpv']);
  await studio.helper.stop();
  expect(JSON.parse(fs.readFileSync(state, 'utf8'))).toEqual(
    JSON.parse(fs.readFileSync('tests/fixtures/state-version-1.json', 'utf8')),
  );

  put(state, '{"version": 99}');
  await studio.startHelper();
  expect(fs.readFileSync(`${state}.unread`, 'utf8')).toBe('{"version": 99}');
});

test('SIGKILL during a write leaves the old file or the new', async () => {
  const padded = `${'# padding\n'.repeat(2000)}backlight = 0\n`;
  const studio = await Studio.prepare({ server: null, config: padded });
  const path = configPathOf(studio.session);

  for (const killAtEvent of [1, 2, 3]) {
    await studio.startHelper();
    let events = 0;
    const watcher = fs.watch(
      dirname(path),
      () => ++events === killAtEvent && studio.helper.process.kill('SIGKILL'),
    );
    const write = (value: number) =>
      studio.client.call('SetConfigValue', 'ass', ['backlight'], String(value));
    for (
      let step = 0;
      await write(step % 2).then(
        () => true,
        () => false,
      );
    )
      step++;
    watcher.close();
    expect(studio.helper.process.killed).toBe(true);
    expect([padded, padded.replace('= 0', '= 1')]).toContain(fs.readFileSync(path, 'utf8'));
  }

  await studio.startHelper();
  await studio.client.call('SetConfigValue', 'ass', ['backlight'], '0.5');
  expect(fs.readdirSync(dirname(path))).toEqual(['config.toml']);
});
