// The packages in a Debian 12 system, on its Node 18.
import { existsSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { PULSEAUDIO } from '../../tools/lib/private-session.ts';
import { ensureRoot } from '../../tools/system/roots.ts';
import { configPathOf, writeConfig } from '../rigs/helper.ts';
import { findingsIn, like } from '../rigs/install/findings.ts';
import { writeFile } from '../rigs/install/user.ts';
import { DEBS, NAMES, RPMS } from '../rigs/package/built.ts';
import { DEBIAN_12 } from '../rigs/package/debian-12.ts';
import { moveFader } from '../rigs/package/main-job.ts';
import { CHECKOUT, Throwaway } from '../rigs/package/throwaway.ts';
import { play } from '../rigs/players.ts';

const [HELPER_DEB, EXTENSION_DEB] = DEBS;
const APT = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '--yes'];
const RECORDS = /^var\/(lib|log|cache)\/(dpkg|apt|debconf|ldconfig)|^root\/\.rpmdb|gschemas\.compiled$/;

const newSystem = () => Throwaway.of(ensureRoot(DEBIAN_12));
const changesOf = (system) => system.changes().filter((path) => !RECORDS.test(path));
const report = async (system, ...words) =>
  findingsIn(await system.run(...words, '--json').catch((error) => error.stdout || Promise.reject(error)));

async function logIn(system, config = '') {
  writeConfig(system, config);
  system.giveToUser(system.home);
  await system.startBus();
  await system.startSound(PULSEAUDIO);
  return play(system, 'Music');
}

/** This package as an earlier version, with a file that later ones lack. */
async function earlierDeb(system) {
  await system.runAsRoot(
    'sh',
    '-ec',
    `dpkg-deb --raw-extract "$1" /tmp/earlier; cd /tmp/earlier
    sed -i 's/^Version: .*/Version: 0.0.1/' DEBIAN/control
    sed -i 's/version:"${manifest.version}"/version:"0.0.1"/' usr/lib/pavu-desk/dist/helper/*.js
    touch usr/lib/pavu-desk/retired.js
    dpkg-deb -Znone --build . /tmp/earlier.deb`,
    'sh',
    HELPER_DEB,
  );
  return '/tmp/earlier.deb';
}

test('the .deb does the main job on Node 18, is upgraded, and leaves nothing when it is removed', async () => {
  const system = await newSystem();
  expect(await system.run('node', '--version')).toMatch(/^v18\./);
  await system.runAsRoot(...APT, 'install', await earlierDeb(system));
  expect(changesOf(system).filter((path) => !path.startsWith('usr/'))).toEqual([]);
  expect(changesOf(system).filter((path) => path.includes('.wants'))).toEqual([]);

  const config = '[channel-1]\napps = ["Music"]\n';
  const music = await logIn(system, config);
  expect(await report(system, 'pavu-desk', 'install')).toMatchObject({
    ok: true,
    helper: 'ok: Started.',
    ...like({ extension: /^note: .*gnome-shell-extension-pavu-desk/, udev: /^ok: \/usr\/lib\/udev/ }),
  });
  const inHome = await system.run(
    'find',
    system.home,
    '-path',
    `${system.home}/*pavu-desk*`,
    '!',
    '-type',
    'd',
  );
  const link = join(system.home, '.config/systemd/user/default.target.wants/pavu-desk.service');
  expect(inHome.split('\n').filter((path) => path && !/(config\.toml|state\.json)$/.test(path))).toEqual([
    link,
  ]);
  expect(readlinkSync(link)).toBe('/usr/lib/systemd/user/pavu-desk.service');

  const desk = await moveFader(system, ['pavu-desk'], 0.35);
  await expect.poll(music.volume).toBe(0.35);
  desk.stdin.end();

  await system.runAsRoot(...APT, 'install', HELPER_DEB);
  expect(system.changes()).not.toContain('usr/lib/pavu-desk/retired.js');
  expect(await system.runAsRoot('dpkg', '--verify', 'pavu-desk')).toBe('');
  // Without systemd, nothing has restarted it.
  expect((await report(system, 'pavu-desk', 'doctor')).helper).toMatch(
    /^warning: Version 0.0.1 .*pavu-desk install/,
  );
  expect((await report(system, 'pavu-desk', 'install')).helper).toBe('ok: Restarted.');
  expect(await report(system, 'pavu-desk', 'doctor')).toMatchObject({
    ok: true,
    ...like({ node: /^ok: 18\./, files: /^ok/, activation: /^ok: \/usr/, helper: /^ok/, sound: /^ok/ }),
  });
  expect(await music.volume()).toBe(0.35);
  await system.run('pavu-desk', 'set', '1', '20%');
  await expect.poll(music.volume).toBe(0.2);

  expect(await report(system, 'pavu-desk', 'uninstall')).toMatchObject({
    ok: true,
    helper: 'ok: Stopped.',
    ...like({ sound: /^warning: .*Music/, package: /^note: .*still installed/ }),
  });
  expect(await music.volume()).toBe(0.2);
  expect(existsSync(link)).toBe(false);
  await system.runAsRoot(...APT, 'remove', 'pavu-desk');
  expect(changesOf(system)).toEqual([]);
  expect(readFileSync(configPathOf(system), 'utf8')).toBe(config);
});

test('every native module and bundled library of the package runs on Node 18', async () => {
  const system = await newSystem();
  await system.runAsRoot('dpkg', '--install', HELPER_DEB);
  const port = join(system.folder, 'board');
  const board = system.spawn('socat', ['-u', 'STDIN', `PTY,link=${port},raw,echo=0`], { stdio: 'pipe' });
  const music = await logIn(system, `takeover = "jump"\n[[controllers]]\nkind = "deej"\nport = "${port}"\n`);

  await system.run('pavu-desk', 'assign', 'Music', '1');
  let reading = 1023;
  await expect
    .poll(
      () => (board.stdin.write(`1023|${(reading = reading === 0 ? 500 : 0)}\r\n`.repeat(20)), music.volume()),
    )
    .toBe(0);

  const yaml = join(system.folder, 'deej.yaml');
  writeFile(yaml, 'slider_mapping:\n  0: master\n  1: spotify.exe\n');
  expect(await system.run('pavu-desk', 'import', yaml, '--dry-run')).toMatch(/spotify/i);

  const script = join(system.folder, 'native.cjs');
  writeFile(
    script,
    `const load = require('node:module').createRequire('/usr/lib/pavu-desk/');
    const koffi = load('koffi');
    const alsa = koffi.load('libasound.so.2').func('const char *snd_strerror(int)')(-2);
    koffi.node.poll(0, () => {
      console.log(alsa, load('usb').usb.LIBUSB_ERROR_ACCESS);
      process.exit();
    });`,
  );
  expect(await system.run('sh', '-c', 'echo | node "$0" 2>&1', script)).toBe(
    'No such file or directory -3\n',
  );
  expect(await system.run('sh', '-c', 'pavu-desk --version 2>&1')).toBe(`${manifest.version}\n`);
});

test('both copies of doctor notice a copy in the home that hides the package, and their remedy works', async () => {
  const system = await newSystem();
  await system.runAsRoot('dpkg', '--install', HELPER_DEB);
  const music = await logIn(system);
  const hides = like({ package: /^warning: The copy in .*\.local\/share\/pavu-desk\/app hides/ });
  const fromClone = ['node', join(CHECKOUT, 'dist/helper/pavu-desk.js')];
  expect(await report(system, ...fromClone, 'install')).toMatchObject({
    ...hides,
    ...like({ udev: /^ok: \/usr/ }),
  });
  expect(await report(system, join(system.home, '.local/bin/pavu-desk'), 'doctor')).toMatchObject(hides);
  const found = await report(system, 'pavu-desk', 'doctor');
  expect(found).toMatchObject(hides);

  await system.run('sh', '-c', found.package.replace(/.*run: /, ''));
  expect(await report(system, 'pavu-desk', 'doctor')).not.toHaveProperty('package');
  expect(await system.run('pgrep', '-af', 'serve$')).toMatch(
    /^\d+ \/usr\/bin\/node \/usr\/bin\/pavu-desk serve\n$/,
  );
  await moveFader(system, ['pavu-desk'], 0.6);
  await expect.poll(music.volume).toBe(0.6);

  await system.runAsRoot(
    'sh',
    '-c',
    'mkdir -p /etc/udev/rules.d; echo >/etc/udev/rules.d/70-pavu-desk.rules',
  );
  expect((await report(system, 'pavu-desk', 'doctor')).udev).toMatch(
    /^warning: .* hides the packaged rule.*sudo rm/,
  );
});

test("apt refuses the extension without GNOME 46; forced in, its schema comes and goes by the system's trigger", async () => {
  const system = await newSystem();
  await expect(system.runAsRoot(...APT, 'install', ...DEBS)).rejects.toThrow('gnome-shell (>= 46~)');
  await system.runAsRoot('dpkg', '--install', '--force-depends', HELPER_DEB, EXTENSION_DEB);
  expect(await system.run('gsettings', 'list-schemas')).toContain('pavu-desk');
  expect(changesOf(system).filter((path) => !path.startsWith('usr/'))).toEqual([]);
  await system.runAsRoot('dpkg', '--remove', ...NAMES);
  expect(await system.run('sh', '-c', 'gsettings list-schemas; true')).not.toContain('pavu-desk');
  expect(changesOf(system)).toEqual([]);
});

test('the .rpm does the main job, and leaves nothing when it is removed', async () => {
  const system = await newSystem();
  await system.runAsRoot('rpm', '--install', '--force-debian', '--nodeps', ...RPMS);
  expect(await system.run('man', 'pavu-desk')).toContain('virtual-desk');
  expect(changesOf(system).filter((path) => !path.startsWith('usr/'))).toEqual([]);
  const music = await logIn(system);
  expect(await report(system, 'pavu-desk', 'install')).toMatchObject({ ok: true, helper: 'ok: Started.' });
  await moveFader(system, ['pavu-desk'], 0.35);
  await expect.poll(music.volume).toBe(0.35);

  await system.runAsRoot('rpm', '--erase', '--force-debian', ...NAMES);
  expect(changesOf(system).filter((path) => path.includes('pavu'))).toEqual([]);
});

test.each([
  ['.deb', ['dpkg', '--install', HELPER_DEB], ['dpkg', '--remove']],
  [
    '.rpm',
    ['rpm', '--force-debian', '--nodeps', '--upgrade', '--replacepkgs', RPMS[0]],
    ['rpm', '--force-debian', '--erase'],
  ],
])(
  'the %s restarts running helpers on an upgrade, stops them on removal, and starts none',
  async (_, install, remove) => {
    const system = await newSystem();
    const systemctl =
      '#!/bin/sh\n[ "$2" = daemon-reload ] || echo "$(id -u) $XDG_RUNTIME_DIR $*" >>/run/calls';
    const prepare =
      'mkdir -p /run/user/1000/systemd; install -m 666 /dev/null /run/calls; echo "$0" >/usr/bin/systemctl';
    await system.runAsRoot('sh', '-ec', prepare, systemctl);
    for (const command of [install, install, [...remove, 'pavu-desk']]) await system.runAsRoot(...command);
    expect((await system.runAsRoot('cat', '/run/calls')).trim().split('\n')).toEqual([
      '1000 /run/user/1000 --user --no-block try-restart pavu-desk.service',
      '1000 /run/user/1000 --user --no-block stop pavu-desk.service',
    ]);
  },
);
