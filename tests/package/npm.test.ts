import { execFile } from 'node:child_process';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { ROOT } from '../../tools/lib/paths.ts';
import { PULSEAUDIO } from '../../tools/lib/private-session.ts';
import { User } from '../rigs/install/user.ts';
import { moveFader } from '../rigs/package/main-job.ts';
import { repositoryOfWorkingTree } from '../rigs/package/repository.ts';
import { play } from '../rigs/players.ts';

// As in a terminal of the person who runs this: their npm settings and cache, but nothing of this npm script's.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(lifecycle|package|config_((local_)?prefix|loglevel))|NODE_ENV$|GIT_)/.test(name),
  ),
);
env.PATH = env.PATH.split(':')
  .filter((folder) => !folder.includes('node_modules'))
  .join(':');

const run = (cwd, program, ...args) => promisify(execFile)(program, args, { cwd, env });

const installGlobally = (folder, prefix, ...args) =>
  run(folder, 'npm', 'install', '--global', `--prefix=${prefix}`, '--prefer-offline', '--no-audit', ...args);

async function tarball(folder) {
  await run(ROOT, 'npm', 'pack', '--pack-destination', folder);
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.tgz')),
  );
}

const gitUrl = (folder) => `git+file://${repositoryOfWorkingTree(folder)}`;

test.each([
  ['an npm pack tarball', tarball, []],
  ['a git URL', gitUrl, ['--install-links']],
])('installed from %s, a fader changes the volume of a real stream', async (_, makeSource, flags) => {
  const user = await User.create();
  const { session } = user;
  const prefix = join(session.folder, 'npm global');
  const source = await makeSource(session.folder);
  await installGlobally(session.folder, prefix, source, ...flags);

  await session.startSound(PULSEAUDIO);
  const player = await play(session, 'Music');
  expect(await user.report(['install'], [join(prefix, 'bin/pavu-desk')])).toMatchObject({
    ok: true,
    helper: 'ok: Started.',
  });
  expect(
    existsSync(join(user.data, 'gnome-shell/extensions/pavu-desk@pavu-desk/schemas/gschemas.compiled')),
  ).toBe(true);
  rmSync(prefix, { recursive: true });

  await moveFader(session, [user.command], 0.35);
  await expect.poll(player.volume).toBe(0.35);

  expect(await user.report(['doctor'], [user.command])).toMatchObject({
    ok: true,
    desk: 'ok: Virtual desk is connected.',
  });
  const usb = await user.run(process.execPath, [
    '-e',
    'require(process.argv[1]); process.exit()',
    join(user.data, 'pavu-desk/app/node_modules/usb'),
  ]);
  expect(usb).toMatchObject({ code: 0, stderr: '' });
});

test('a global install from a git URL that npm would break says which flag it needs', async () => {
  const { folder } = (await User.create({ withBus: false })).session;
  const attempt = installGlobally(folder, join(folder, 'global'), gitUrl(folder));
  await expect(attempt).rejects.toThrow('add --install-links');
});
