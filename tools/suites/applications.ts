import { dirname } from 'node:path';
import {
  ensureApplicationsRoot,
  ensurePipeWireForAlsa,
  LISTENER_ID,
} from '../../tests/rigs/applications/root.ts';
import { ROOT } from '../lib/paths.ts';
import { buildProject, isRoot, run } from '../lib/run.ts';
import { insideRoot } from '../system/enter-root.ts';
import type { Suite } from '../test/suite.ts';

const SERVERS = ['pipewire', 'pulseaudio'];

const foldersAbove = (path: string): string[] =>
  dirname(path) === '/' ? [] : [dirname(path), ...foldersAbove(dirname(path))];

/** Drops root. The folders that lead to the shared ones exist only in the sandbox, and are made for root alone. */
function asListener(shared: readonly string[]): string[] {
  const open = 'folders=$1; shift; IFS=:; chmod 1777 $folders && exec "$@"';
  const folders = ['/tmp', '/dev/shm', ...shared.flatMap(foldersAbove)].join(':');
  const ids = [`--reuid=${LISTENER_ID}`, `--regid=${LISTENER_ID}`, '--clear-groups'];
  return ['sh', '-fc', open, 'sh', folders, 'setpriv', '--pdeathsig=KILL', ...ids, '--'];
}

export const suite: Suite = {
  about:
    'Real browsers and players, judged by what is heard. `pipewire` or `pulseaudio` picks a server, and `burst` measures',
  inCi: [{ seconds: 180 }],
  run(args) {
    const root = ensureApplicationsRoot();
    const PIPEWIRE_FOR_ALSA = ensurePipeWireForAlsa();
    buildProject();

    const chosen = SERVERS.filter((server) => args.includes(server));
    const measures = args.includes('burst');
    const vitest = [
      ...['node', 'node_modules/vitest/vitest.mjs', 'run', '--config=tests/applications/vitest.config.js'],
      '--configLoader=native',
      ...(chosen.length > 0 ? chosen : SERVERS).map(
        (server) => `--project=${measures ? 'burst-' : ''}${server}`,
      ),
      ...(measures ? ['--maxWorkers=1'] : []),
      ...args.filter((arg) => arg !== 'burst' && !SERVERS.includes(arg)),
    ];
    const readable = [ROOT, PIPEWIRE_FOR_ALSA];
    // The tests run inside too, so that servers, programs and pages share one loopback and have no other network.
    const [command, ...words] = insideRoot(root, [...(isRoot() ? asListener(readable) : []), ...vitest], {
      readable,
    });
    const { PATH, TERM, NO_COLOR, CI } = process.env;
    const env = { PATH, TERM, NO_COLOR, CI, PIPEWIRE_FOR_ALSA, HOME: '/tmp', LANG: 'C.UTF-8' };
    run(command, words, { env });
  },
};
