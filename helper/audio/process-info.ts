import { readFileSync, readlinkSync } from 'node:fs';
import { basename } from 'node:path';
import type { ProcessInfo, Properties } from '../mixer/sound.ts';
import { sandboxIdOf } from '../mixer/stated-names.ts';

const GENERATIONS = 16;
/** Java's main class follows a class path of hundreds of files. */
const LONGEST_COMMAND = 128 * 1024;

/** systemd's convention for applications: app[-LAUNCHER]-ID-RANDOM.scope or app[-LAUNCHER]-ID[@RANDOM].service. */
const APP_UNIT = /\/app-(?:[^-/]+-)?([^-/@]+)(?:-\w+\.scope|(?:@\w+)?\.service)$/m;
const SNAP_UNIT = /\/snap\.([^./]+)\./;

/** A process can end at any moment, and another user's is closed to us. */
function orEmpty(read: () => string): string {
  try {
    return read();
  } catch {
    return '';
  }
}

const readProc = (pid: number, file: string): string =>
  orEmpty(() => readFileSync(`/proc/${pid}/${file}`, 'utf8'));

const commandOf = (pid: number): string[] =>
  readProc(pid, 'cmdline').slice(0, LONGEST_COMMAND).split('\0').filter(Boolean);

function ancestorsOf(pid: number): number[] {
  const ancestors: number[] = [];
  for (let current = pid; ancestors.length < GENERATIONS; ancestors.push(current)) {
    const stat = readProc(current, 'stat');
    current = Number(stat.slice(stat.lastIndexOf(')')).split(' ')[2]);
    if (!(current > 1)) break;
  }
  return ancestors;
}

/** A sandbox numbers its processes by itself, so a pid that comes from one means nothing here. */
export function pidOf(properties: Properties): number | undefined {
  const isNative = properties.get('client.api') !== 'pipewire-pulse';
  const checked = isNative ? properties.get('pipewire.sec.pid') : undefined;
  const isSandboxed = sandboxIdOf(properties) !== undefined && !properties.has('pipewire.snap.id');
  const pid = Number(isSandboxed ? checked : (properties.get('application.process.id') ?? checked));
  return Number.isSafeInteger(pid) && pid > 1 ? pid : undefined;
}

/** `binary` is what the stream claims to run; PulseAudio does not say when a pid comes from a sandbox. */
export function readProcess(pid: number, binary: string | undefined): ProcessInfo | undefined {
  const command = commandOf(pid);
  if (command.length === 0) return undefined;

  const ancestors = ancestorsOf(pid);
  const programs = [orEmpty(() => readlinkSync(`/proc/${pid}/exe`)), command[0]?.split(' --')[0] ?? ''];
  if (binary && !programs.some((path) => basename(path).startsWith(binary)))
    return { pid, ancestors, command: [] };

  const cgroup = readProc(pid, 'cgroup');
  const scopeApp = (APP_UNIT.exec(cgroup) ?? SNAP_UNIT.exec(cgroup))?.[1]?.replaceAll('\\x2d', '-');
  const steamAppId = /(?:^|\0)SteamAppId=([1-9]\d*)\0/.exec(readProc(pid, 'environ'))?.[1];
  const folder = orEmpty(() => readlinkSync(`/proc/${pid}/cwd`));
  let ancestorCommands: string[][] | undefined;
  return {
    pid,
    ancestors,
    command,
    folder,
    scopeApp,
    steamAppId,
    get ancestorCommands() {
      return (ancestorCommands ??= ancestors.map(commandOf));
    },
  };
}
