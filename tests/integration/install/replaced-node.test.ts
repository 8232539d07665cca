import { copyFileSync, linkSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { HELPER_BIN } from '../../../tools/lib/paths.ts';
import { NODE } from '../../rigs/helper.ts';
import { like } from '../../rigs/install/findings.ts';
import { User, writeFile } from '../../rigs/install/user.ts';

const INSTALL = ['install', '--no-start', '--no-extension'];

async function prepare(options = { withBus: false }) {
  const user = await User.create(options);
  const real = (await user.session.run(NODE, '-p', 'process.execPath')).trim();
  const at = (path) => {
    const full = join(user.session.folder, "it's mine", path);
    mkdirSync(dirname(full), { recursive: true });
    return full;
  };
  // Node takes its own path from the kernel, which a symbolic link would not change.
  const addNode = (folder) => {
    const path = at(`${folder}/bin/node`);
    try {
      linkSync(real, path);
    } catch {
      copyFileSync(real, path);
    }
    return path;
  };
  const link = (path, folder) => {
    rmSync(at(path), { force: true });
    symlinkSync(at(folder), at(path));
  };
  /** As a service of the session, which has no Node on its PATH. */
  const launch = () => user.run(user.command, ['--version'], { PATH: user.bin });
  return { user, at, addNode, link, launch };
}

test('when a Node from nvm is gone another takes over, and doctor says so', async () => {
  const { user, at, addNode, launch } = await prepare({ withBus: true });
  const removed = addNode('nvm/versions/node/v20.19.0');
  await user.report(INSTALL, [removed, HELPER_BIN]);
  rmSync(removed);

  writeFile(at('nvm/versions/node/v16.0.0/bin/node'), '#!/bin/sh\nexit 1\n', 0o755);
  expect(await launch()).toMatchObject({ code: 127, stderr: expect.stringContaining(`${removed} is gone`) });
  addNode('nvm/versions/node/v22.1.0');
  expect((await launch()).code).toBe(0);

  expect(await user.report(['doctor'], [user.command])).toMatchObject(
    like({ node: /^failed: .*v20.19.0.*is gone.*pavu-desk install/, helper: /^ok/ }),
  );
  await user.report(['install', '--no-extension'], [user.command]);
  expect((await user.report(['doctor'])).node).toMatch(/^ok/);
});

test.each([
  ['Cellar/node/24.1.0_1', 'Cellar/node/24.2.0'],
  ['Cellar/node@22/22.1.0', 'Cellar/node@22/22.1.0_1'],
  ['fnm/node-versions/v20.19.0/installation', 'fnm/node-versions/v22.1.0/installation'],
  ['opt/node-v20.19.0-linux-x64', 'opt/node-v22.1.0-linux-x64'],
])('a Node in %s gives way to one in %s', async (before, after) => {
  const { user, addNode, launch } = await prepare();
  const removed = addNode(before);
  await user.report(INSTALL, [removed, HELPER_BIN]);
  rmSync(removed);
  addNode(after);
  expect(await launch()).toMatchObject({ code: 0, stderr: '' });
});

test("Homebrew's upgrade needs no repair, also while the old Node is there but broken", async () => {
  const { user, addNode, link, launch } = await prepare();
  const old = addNode('brew/Cellar/node/24.1.0_1');
  link('brew/opt/node', 'brew/Cellar/node/24.1.0_1');
  await user.report(INSTALL, [old, HELPER_BIN]);

  rmSync(old);
  writeFile(old, '#!/bin/sh\nexit 127\n', 0o755);
  addNode('brew/Cellar/node/24.2.0');
  link('brew/opt/node', 'brew/Cellar/node/24.2.0');
  expect((await launch()).code).toBe(0);
  expect(await user.report(['doctor'], [user.command])).toMatchObject(like({ node: /^ok/, files: /^ok/ }));
});

test('a link on the PATH, as in a Nix profile, leads to the next Node', async () => {
  const { user, at, addNode, link, launch } = await prepare();
  const removed = addNode('store/first');
  link('profile', 'store/first');
  await user.run(removed, [HELPER_BIN, ...INSTALL], { PATH: `${at('profile')}/bin:${user.env.PATH}` });
  rmSync(removed);
  addNode('store/second');
  link('profile', 'store/second');
  expect((await launch()).code).toBe(0);
});
