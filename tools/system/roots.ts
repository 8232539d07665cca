// Whole Debian systems in the cache, for what cannot run from a folder: GNOME Shell, browsers, KiCad, dpkg.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE } from '../lib/paths.ts';
import { isRoot, run } from '../lib/run.ts';
import { debianMirror, hasApt, networkSettings } from './apt.ts';
import { withLock } from './lock.ts';
import { ensurePrograms } from './programs.ts';

export interface RootRecipe {
  /** One root of each name is kept. */
  name: string;
  suite: string;
  packages: readonly string[];
  /**
   * Packages are only unpacked, which takes a fraction of the time, unless this is set.
   * Then the root is a complete system with a working dpkg and apt, and building it needs root.
   */
  installed?: boolean;
  /** A shell script that runs inside at the end, to do what the packages' own scripts would have. */
  configure?: string;
}

const ROOTS = join(CACHE, 'roots');
const SHELL_PACKAGES = ['dash', 'coreutils', 'libc-bin'];
const UNUSED = ['usr/share/doc', 'usr/share/man', 'usr/share/help', 'usr/share/locale', 'var/cache/apt'];

function bootstrap({ suite, packages, installed }: RootRecipe, draft: string): void {
  ensurePrograms({ mmdebstrap: 'mmdebstrap' });
  const args = [
    '--quiet',
    `--mode=${isRoot() ? 'root' : 'chrootless'}`,
    `--variant=${installed ? 'apt' : 'extract'}`,
    '--skip=check/empty',
    ...networkSettings().map((option) => `--aptopt=${option}`),
    `--include=${[...SHELL_PACKAGES, ...packages].join(',')}`,
    suite,
    draft,
    `deb ${debianMirror()} ${suite} main`,
  ];
  // What it mounts goes with the namespace, also if it is killed.
  if (isRoot()) run('unshare', ['--mount', 'mmdebstrap', ...args], { stdio: ['ignore', 2, 2] });
  else run('mmdebstrap', args, { stdio: ['ignore', 2, 2] });
}

function unpack(recipe: RootRecipe, draft: string): void {
  for (const folder of ['bin', 'sbin', 'lib', 'lib64']) {
    mkdirSync(join(draft, 'usr', folder), { recursive: true });
    symlinkSync(join('usr', folder), join(draft, folder));
  }
  bootstrap(recipe, draft);
  for (const folder of UNUSED) rmSync(join(draft, folder), { recursive: true, force: true });
  for (const folder of ['proc', 'sys', 'dev', 'run', 'tmp', 'root'])
    mkdirSync(join(draft, folder), { recursive: true });
  writeFileSync(join(draft, 'etc/passwd'), 'root:x:0:0:root:/root:/bin/sh\n');
  writeFileSync(join(draft, 'etc/group'), 'root:x:0:\n');
  writeFileSync(join(draft, 'etc/machine-id'), `${'1'.repeat(32)}\n`);
}

function build(recipe: RootRecipe, path: string): void {
  console.error(`Building a Debian ${recipe.suite} root in ${path}`);
  const draft = join(ROOTS, `${recipe.name}.draft`);
  rmSync(draft, { recursive: true, force: true });
  if (recipe.installed) bootstrap(recipe, draft);
  else unpack(recipe, draft);

  const script = ['/bin/sh', '-ec', `ldconfig\n${recipe.configure ?? ''}`];
  run('unshare', [...(isRoot() ? [] : ['--map-root-user']), `--root=${draft}`, ...script], {
    env: { PATH: '/usr/sbin:/usr/bin:/sbin:/bin' },
    stdio: ['ignore', 2, 2],
  });

  const stale = readdirSync(ROOTS).filter((name) => name.replace(/-[0-9a-f]{8}$/, '') === recipe.name);
  for (const name of stale) rmSync(join(ROOTS, name), { recursive: true });
  renameSync(draft, path);
}

/** The path of the root, which is built on first use. A change to the recipe gives a new folder. */
export function ensureRoot(recipe: RootRecipe): string {
  const digest = createHash('sha256').update(JSON.stringify(recipe)).digest('hex');
  const path = join(ROOTS, `${recipe.name}-${digest.slice(0, 8)}`);
  if (existsSync(path)) return path;
  if (!hasApt()) throw new Error(`The ${recipe.name} root can only be built on a system with apt.`);
  if (recipe.installed && !isRoot()) throw new Error(`Building the ${recipe.name} root needs root.`);
  withLock(join(ROOTS, `${recipe.name}.lock`), () => existsSync(path) || build(recipe, path));
  return path;
}
