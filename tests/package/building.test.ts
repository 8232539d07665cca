import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { OLDEST_NODE } from '../../helper/install/launcher.ts';
import { ROOT } from '../../tools/lib/paths.ts';
import { EXTENSION, HELPER, OLDEST_SHELL } from '../../tools/package/facts.ts';
import { ensureRoot } from '../../tools/system/roots.ts';
import { DEBS, NAMES, RPMS } from '../rigs/package/built.ts';
import { DEBIAN_12 } from '../rigs/package/debian-12.ts';
import { git, repositoryOfWorkingTree } from '../rigs/package/repository.ts';
import { CHECKOUT, Throwaway } from '../rigs/package/throwaway.ts';

const newSystem = () => Throwaway.of(ensureRoot(DEBIAN_12));

function cloneIn(system) {
  const clone = join(system.folder, 'my clone');
  git(ROOT, 'clone', '--quiet', repositoryOfWorkingTree(system.folder), clone);
  symlinkSync(join(CHECKOUT, 'node_modules'), join(clone, 'node_modules'));
  system.giveToUser(clone);
  return clone;
}

test('an ordinary user with Node 18 builds all three formats, and changes nothing outside the clone', async () => {
  const system = await newSystem();
  const clone = cloneIn(system);
  const inClone = (script) => system.run('sh', '-ec', `umask 077; cd "$0"; ${script}`, clone);

  await inClone('npm run package');
  expect(readdirSync(join(clone, 'dist/packages')).sort()).toEqual(
    [...DEBS, ...RPMS].map((path) => basename(path)).sort(),
  );
  const modesIn = (deb) =>
    inClone(`dpkg-deb --contents "${deb}" | awk '{ print $1, $2, $6 }' | grep -v helper/`);
  expect(await modesIn(`dist/packages/${basename(DEBS[0])}`)).toBe(await modesIn(DEBS[0]));

  const described = await inClone('cd packaging/arch; makepkg --printsrcinfo');
  expect(described).toBe(readFileSync(join(ROOT, 'packaging/arch/.SRCINFO'), 'utf8'));
  for (const fact of [
    `nodejs>=${OLDEST_NODE}`,
    `gnome-shell>=1:${OLDEST_SHELL}`,
    HELPER.summary,
    EXTENSION.summary,
  ])
    expect(described).toContain(`= ${fact}\n`);
  await inClone('cd packaging/arch; PKGEXT=.pkg.tar makepkg --nodeps');

  expect(system.changes()).toEqual([]);
  expect(readdirSync(system.home).filter((name) => !['.config', '.cache', '.npm'].includes(name))).toEqual(
    [],
  );

  const pacman =
    'mkdir -p /var/lib/pacman; pacman --noconfirm --nodeps --nodeps --upgrade "$0"/packaging/arch/*.pkg.tar';
  await system.runAsRoot('sh', '-ec', pacman, clone);
  expect(await system.run('pavu-desk', 'install', '--no-extension')).toContain("from the system's package");
  await system.runAsRoot('pacman', '--noconfirm', '--remove', ...NAMES);
  expect(system.changes().filter((path) => path.includes('pavu'))).toEqual([]);
});

test('lintian has no complaint', async () => {
  const system = await newSystem();
  expect(await system.run('lintian', '--fail-on=error,warning', '--tag-display-limit=0', ...DEBS)).toBe('');
});

test('rpmlint has no complaint', async () => {
  const system = await newSystem();
  const config = join(CHECKOUT, 'packaging/rpm/rpmlint.toml');
  expect(await system.run('rpmlint', '--config', config, ...RPMS)).toMatch(
    /2 packages .* 0 errors, 0 warnings/,
  );
});

test('the packages demand every library that the native modules link to, and systemd accepts the unit', async () => {
  const system = await newSystem();
  await system.runAsRoot('dpkg', '--install', DEBS[0]);
  const headers = await system.run(
    'find',
    '/usr/lib/pavu-desk',
    '-name',
    '*.node',
    '-exec',
    'objdump',
    '-p',
    '{}',
    '+',
  );
  expect(headers.match(/file format/g)).toHaveLength(3);
  const linked = [...headers.matchAll(/NEEDED +(\S+)/g)].map(([, name]) => name);
  const glibc = Math.max(...[...headers.matchAll(/GLIBC_2\.(\d+)/g)].map(([, minor]) => Number(minor)));

  const debNeeds = await system.run('dpkg-deb', '--field', DEBS[0], 'Depends');
  const rpmNeeds = await system.run('rpm', '--query', '--requires', '--package', RPMS[0]);
  expect([debNeeds, rpmNeeds]).toEqual([
    expect.stringContaining(`libc6 (>= 2.${glibc})`),
    expect.stringContaining(`GLIBC_2.${glibc}`),
  ]);
  for (const library of new Set(linked)) {
    const [owner] = (await system.run('dpkg', '--search', `*-gnu/${library}`)).split(':');
    expect(debNeeds.split(/[ ,]+/)).toContain(owner);
    if (owner !== 'libc6') expect(rpmNeeds).toContain(library);
  }

  expect(await system.run('sh', '-c', 'systemd-analyze --user verify pavu-desk.service 2>&1')).not.toContain(
    'pavu-desk',
  );
});
