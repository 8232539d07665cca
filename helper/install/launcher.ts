import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { pathFolders } from './programs.ts';
import { shellWord } from './quoting.ts';

export const NO_NODE_STATUS = 127;
export const OLDEST_NODE = manifest.engines.node.replace('>=', '');

function rank(version: string): number {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  return major * 1000 + minor;
}

export const isRecentNode = (version: string): boolean => rank(version) >= rank(OLDEST_NODE);

const EXIT_IF_OLD = `const [a, b] = process.versions.node.split("."); process.exit(a * 1000 + +b < ${rank(OLDEST_NODE)} ? 1 : 0)`;

const leadsToThisNode = (path: string): boolean =>
  existsSync(path) && realpathSync(path) === process.execPath;

/** Homebrew's link in `opt` follows an upgrade, after which the old Node is deleted or lacks its libraries. */
export function lastingNode(): string {
  const link = process.execPath.replace(/\/Cellar\/([^/]+)\/[^/]+\//, '/opt/$1/');
  return leadsToThisNode(link) ? link : process.execPath;
}

/** A link such as that of a Nix profile names the next Node too. */
const linksOnPath = (node: string): string[] =>
  [...new Set(pathFolders())]
    .map((folder) => join(folder, 'node'))
    .filter((path) => path !== node && leadsToThisNode(path));

/** Version managers keep each Node in a folder with its version in the name: `v22.1.0`, `24.1.0_1`, `node-v22.1.0-linux-x64`. */
function otherVersionsPattern(node: string): string[] {
  const [, before, after] = /^(.*\/[^/]*?)v?\d+\.\d+\.\d+[^/]*(\/.*)$/.exec(node) ?? [];
  return before && after ? [`${shellWord(before)}*${shellWord(after)}`] : [];
}

/** A session's services do not get the login shell's PATH, so the script names Node in full. */
export function launcherScript(node: string, program: string): string {
  const gone = `pavu-desk: ${node} is gone. Install Node ${OLDEST_NODE} or later, then run: pavu-desk install`;
  const others = [...linksOnPath(node).map(shellWord), ...otherVersionsPattern(node), 'node', "''"];
  return `#!/bin/sh
# Written by pavu-desk install.
node=${shellWord(node)}
if [ ! -x "$node" ]; then
  for node in ${others.join(' ')}; do
    "$node" -e ${shellWord(EXIT_IF_OLD)} 2>/dev/null && break
  done
fi
if [ -z "$node" ]; then
  printf '%s\\n' ${shellWord(gone)} >&2
  exit ${NO_NODE_STATUS}
fi
exec "$node" ${shellWord(program)} "$@"
`;
}
