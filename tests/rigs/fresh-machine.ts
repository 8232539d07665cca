import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { findCommand } from '../../tools/lib/run.ts';
import { ensureRoot, type RootRecipe } from '../../tools/system/roots.ts';
import { USER } from './package/debian-12.ts';
import { Throwaway } from './package/throwaway.ts';
import { repositoryOfWorkingTree } from './package/repository.ts';

/** As GNOME Software's and command-not-found's do, this hook writes to the system after each update. */
const APT_HOOK = `echo 'APT::Update::Post-Invoke { "touch /var/lib/apt-hook-ran"; };' >/etc/apt/apt.conf.d/50hook`;

const debian13 = (name: string, packages: string[]): RootRecipe => ({
  name,
  suite: 'trixie',
  installed: true,
  packages: ['git', 'libstdc++6', ...packages],
  configure: `useradd --create-home --uid ${USER.id} ${USER.name}; ${APT_HOOK}`,
});

export const SYSTEMS = {
  bare: debian13('bare', ['passwd']),
  // Installing PulseAudio here would remove pipewire-audio, on which GNOME depends.
  desktop: debian13('pipewire-desktop', ['pipewire-audio', 'libglib2.0-bin']),
};

/** What a machine needs to reach the package registries that this one reaches. */
const NETWORK_VARIABLES = /^(https?_proxy|no_proxy|npm_config_registry)$/i;
const CERTIFICATES = '/etc/ssl/certs/ca-certificates.crt';

function copyNode(prefix: string) {
  const npm = dirname(dirname(realpathSync(findCommand('npm')!)));
  cpSync(process.execPath, join(prefix, 'bin', 'node'));
  cpSync(npm, join(prefix, 'lib', 'node_modules', 'npm'), { recursive: true, dereference: true });
  symlinkSync('../lib/node_modules/npm/bin/npm-cli.js', join(prefix, 'bin', 'npm'));
}

/** A system with Node, a new clone and nothing in any cache, as `user` or `root` finds it. */
export async function freshMachine(recipe: RootRecipe, who: 'user' | 'root') {
  const system = await Throwaway.of(ensureRoot(recipe), { network: true });
  const home = who === 'root' ? '/root' : `/home/${USER.name}`;
  const node = join(system.folder, 'node');
  copyNode(node);
  for (const path of ['/etc/resolv.conf', '/etc/hosts', CERTIFICATES].filter(existsSync)) {
    cpSync(path, join(system.folder, 'copy'), { dereference: true });
    await system.runAsRoot('install', '-Dm644', join(system.folder, 'copy'), path);
  }
  const clone = join(system.folder, 'clone');
  const repository = repositoryOfWorkingTree(system.folder);
  execFileSync('git', ['clone', '--quiet', repository, clone]);
  if (who === 'user') system.giveToUser(clone);

  for (const name of ['XDG_CONFIG_HOME', 'XDG_DATA_HOME', 'XDG_STATE_HOME']) delete system.env[name];
  Object.assign(system.env, {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => NETWORK_VARIABLES.test(name))),
    HOME: home,
    PATH: `${join(node, 'bin')}:/usr/bin:/usr/sbin`,
    NO_COLOR: '1',
    npm_config_update_notifier: 'false',
    NODE_EXTRA_CA_CERTS: CERTIFICATES,
  });
  const before = system.changes();
  const spawn = (who === 'root' ? system.spawnAsRoot : system.spawn).bind(system);

  return {
    system,

    npm(...args: string[]) {
      const child = spawn('env', [`--chdir=${clone}`, 'npm', ...args], { stdio: 'pipe' });
      const running = { child, output: '', status: once(child, 'close').then(([status]) => status) };
      for (const stream of [child.stdout!, child.stderr!])
        stream.on('data', (text) => (running.output += text));
      return running;
    },

    /** What was written outside the clone, the temporary folders, our cache and npm's. */
    strayChanges() {
      const allowed = new RegExp(`^${home.slice(1)}/(\\.cache|\\.(cache/pavu-desk|npm)(/.*)?)$`);
      return system.changes().filter((path) => !before.includes(path) && !allowed.test(path));
    },

    /** Listens where the user's own buses and sound server would. Gives the names of those that were called. */
    watchOwnServers() {
      const called: string[] = [];
      for (const name of ['bus', 'system-bus', 'pulse/native', 'pipewire-0']) {
        const path = join(system.runtime, name);
        mkdirSync(dirname(path), { recursive: true });
        const server = createServer((client) => void (called.push(name), client.destroy()));
        server.listen({ path, readableAll: true, writableAll: true });
        onTestFinished(() => void server.close());
      }
      return called;
    },
  };
}
