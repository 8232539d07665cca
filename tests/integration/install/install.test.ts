import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { HELPER_BIN, ROOT } from '../../../tools/lib/paths.ts';
import { locate } from '../../../tools/system/programs.ts';
import { NODE } from '../../rigs/helper.ts';
import { User, writeFile } from '../../rigs/install/user.ts';
import { runOnTerminal } from '../../rigs/install/watched-terminal.ts';

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)));

function copyOfClone(folder) {
  mkdirSync(folder);
  for (const path of ['package.json', 'dist/helper', 'dist/extension', 'schemas'])
    cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  return [NODE, join(folder, 'dist/helper/pavu-desk.js')];
}

test('the bus starts the installed helper, a second install upgrades it, and uninstall keeps only the config', async () => {
  const user = await User.create();
  const clone = join(user.session.folder, 'my clone');
  const fromClone = copyOfClone(clone);
  const others = `["it's@example.org", 'dash@example.org']`;
  await user.shellSetting('enabled-extensions', others);
  await user.shellSetting('disabled-extensions', "['pavu-desk@pavu-desk']");
  writeFile(user.config, '[channel-1]\napps = ["Music"]\n');
  writeFile(join(clone, 'dist/extension/retired.js'), '');

  expect(await user.report(['install', '--no-start'], fromClone)).toMatchObject({
    ok: true,
    extension: expect.stringContaining('Log out and back in'),
  });
  const enabled = others.replace(']', ", 'pavu-desk@pavu-desk']");
  expect(await user.shellSetting('disabled-extensions')).toBe('@as []');
  expect(await user.helperPid()).toBeUndefined();

  rmSync(clone, { recursive: true });
  expect((await user.run(user.command, ['status', '--json'])).stdout).toContain('"channels"');
  const before = await user.helperPid();

  expect(await user.report(['install'])).toMatchObject({ ok: true, helper: 'ok: Restarted.' });
  expect([before, undefined]).not.toContain(await user.helperPid());
  expect(await user.shellSetting('enabled-extensions')).toBe(enabled);
  const extension = join(user.data, 'gnome-shell/extensions/pavu-desk@pavu-desk');
  expect(filesIn(extension)).toEqual(filesIn(join(ROOT, 'dist/extension')));

  for (const file of ['man/man1/pavu-desk.1', 'bash-completion/completions/pavu-desk'])
    expect(readFileSync(join(user.data, file))).toEqual(readFileSync(join(ROOT, 'dist/share', file)));

  expect(await user.report(['uninstall'], [user.command])).toMatchObject({
    ok: true,
    helper: 'ok: Stopped.',
  });
  expect(await user.helperPid()).toBeUndefined();
  expect(await user.shellSetting('enabled-extensions')).toBe(others);
  expect(filesIn(user.home).filter((path) => !/keyfile$|state\.json$/.test(path))).toEqual([
    '.config/pavu-desk/config.toml',
  ]);
  expect(user.sudoCalls).toEqual([]);
});

test('without a session it installs a unit that systemd accepts and native modules that load', async () => {
  const user = await User.create({ withBus: false });
  writeFile(user.command, 'not ours');
  expect(await user.report(['install', '--no-extension'])).toMatchObject({
    ok: true,
    helper: expect.stringContaining('next login'),
  });
  expect([readFileSync(user.command, 'utf8'), existsSync(join(user.data, 'gnome-shell'))]).toEqual([
    'not ours',
    false,
  ]);

  const verdict = await user.run('systemd-analyze', ['--user', 'verify', 'pavu-desk.service'], {
    SYSTEMD_UNIT_PATH: `${dirname(locate('/usr/lib/systemd/user/basic.target'))}:`,
  });
  expect(verdict.code, verdict.stderr).toBe(0);
  expect(verdict.stderr).not.toContain('pavu-desk.service');

  const load = `const require = module.constructor.createRequire(process.argv[1]);
    const { dependencies, optionalDependencies } = require('./package.json');
    for (const name of Object.keys({ ...dependencies, ...optionalDependencies })) require(name);
    process.exit()`;
  expect(await user.run(NODE, ['-e', load, join(user.data, 'pavu-desk/app/package.json')])).toEqual({
    code: 0,
    stdout: '',
    stderr: '',
  });
});

test('an install that cannot finish leaves the last one whole', async () => {
  const user = await User.create({ withBus: false });
  await user.report(['install']);
  const before = filesIn(user.home);
  const clone = join(user.session.folder, 'clone');
  const fromClone = copyOfClone(clone);
  rmSync(join(clone, 'node_modules'));
  expect(await user.report(['install'], fromClone)).toEqual({
    ok: false,
    files: expect.stringMatching(/module usb.*npm install/),
  });
  expect(filesIn(user.home)).toEqual(before);
});

test('a home that Node cannot run from is refused, with nothing written', async () => {
  const user = await User.create({ withBus: false });
  const { code, stderr } = await user.run(NODE, [HELPER_BIN, 'install'], {
    XDG_DATA_HOME: join(user.home, 'a\\b'),
  });
  expect([code, filesIn(user.home)]).toEqual([1, []]);
  expect(stderr).toContain('backslash');
});

describe('the udev rule', () => {
  test('goes through sudo only after a yes', async () => {
    const user = await User.create({ withBus: false });
    const twice = [
      'sh',
      '-c',
      '"$@" install --no-extension; "$@" install --no-extension',
      'sh',
      NODE,
      HELPER_BIN,
    ];
    const terminal = await runOnTerminal(twice, user.env);
    await terminal.shows(/sudo install -D[^]*Add it\? \[y\/N\] *\n*$/);
    terminal.press('Enter');
    await terminal.shows(/Not added[^]*Add it\? \[y\/N\] *\n*$/);
    expect(user.sudoCalls).toEqual([]);
    terminal.press('y', 'Enter');
    await terminal.shows('status 0, settings restored');
    expect(user.sudoCalls).toEqual([
      'install -D',
      'udevadm control',
      expect.stringContaining('udevadm trigger'),
    ]);
    expect(readFileSync(user.rule, 'utf8')).toBe(
      readFileSync(join(ROOT, 'schemas/70-pavu-desk.rules'), 'utf8'),
    );

    expect((await user.report(['uninstall'])).udev).toMatch(/^note: Kept/);
    await user.report(['uninstall', '--udev']);
    expect(existsSync(user.rule)).toBe(false);
  });

  test('a refusal by sudo fails that step alone, and lists what is left to do', async () => {
    const user = await User.create({ withBus: false });
    writeFile(join(user.bin, 'sudo'), '#!/bin/sh\nexit 1\n');
    expect(await user.report(['install', '--udev'])).toMatchObject({
      ok: false,
      unit: expect.stringMatching(/^ok/),
      udev: expect.stringMatching(/^failed[^]*Still to do:\nsudo install[^]*sudo udevadm trigger/),
    });
  });
});
