import { readdirSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ensurePrograms } from './programs.ts';

export interface Sharing {
  /** Folders of the host that have the same path inside. */
  readable?: readonly string[];
  writable?: readonly string[];
  /** Without it there is only a loopback of its own. */
  network?: boolean;
}

const FRESH = ['proc', 'sys', 'dev', 'run', 'tmp', 'root', 'home'];

/** The command line that runs a command in a root, which stays unchanged. An ordinary user may run it. */
export function insideRoot(
  root: string,
  command: readonly string[],
  { readable = [], writable = [], network = false }: Sharing = {},
): [string, ...string[]] {
  ensurePrograms({ bwrap: 'bubblewrap' });
  const system = readdirSync(root, { withFileTypes: true })
    .filter(({ name }) => !FRESH.includes(name))
    .flatMap((entry) => {
      const path = join(root, entry.name);
      return [
        ...(entry.isSymbolicLink() ? ['--symlink', readlinkSync(path)] : ['--ro-bind', path]),
        `/${entry.name}`,
      ];
    });
  return [
    'bwrap',
    '--die-with-parent',
    ...system,
    ...['--proc', '/proc', '--dev', '/dev', '--dir', '/tmp', '--dir', '/run'],
    ...readable.flatMap((path) => ['--ro-bind', path, path]),
    ...writable.flatMap((path) => ['--bind', path, path]),
    ...(network ? [] : ['--unshare-net']),
    ...['--setenv', 'PATH', '/usr/bin:/usr/sbin', '--', ...command],
  ];
}
