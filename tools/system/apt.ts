// The system's own package sources, read by an apt whose every file is in the cache. It never runs dpkg.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { CACHE } from '../lib/paths.ts';
import { hasCommand, run } from '../lib/run.ts';
import { withLock } from './lock.ts';

const FOLDER = join(CACHE, 'apt');
const CONFIG = join(FOLDER, 'apt.conf');
const UPDATED = join(FOLDER, 'updated');
const LISTS_LAST_MS = 60 * 60 * 1000;

export const INSTALLED = '/var/lib/dpkg/status';

export const hasApt = (): boolean => hasCommand('apt-get') && existsSync(INSTALLED);

/** Proxies, certificates and the policy on the age of indexes. */
export function networkSettings(): string[] {
  const keys = ['Check-Valid-Until', 'Check-Date', 'http', 'https', 'ForceIPv4'];
  const dump = execFileSync('apt-config', ['dump', '--no-empty', ...keys.map((key) => `Acquire::${key}`)]);
  return [...dump.toString().split('\n').filter(Boolean), 'Acquire::Retries "3";'];
}

/** The system's configuration is left out, because its hooks write to the system after each update. */
function writeConfig(): void {
  for (const name of ['lists/partial', 'archives/partial', 'no-parts'])
    mkdirSync(join(FOLDER, name), { recursive: true });
  const settings = {
    'Dir::Etc::main': '/dev/null',
    'Dir::Etc::parts': join(FOLDER, 'no-parts'),
    'Dir::State': FOLDER,
    'Dir::State::status': INSTALLED,
    'Dir::Cache': FOLDER,
    'Dir::Log': FOLDER,
    'Dir::Bin::dpkg': '/bin/false',
    'Debug::NoLocking': 'true',
    'Acquire::Languages': 'none',
    'APT::Install-Recommends': 'false',
    'APT::Sandbox::User': userInfo().username,
    'APT::Architecture': execFileSync('dpkg', ['--print-architecture'], { encoding: 'utf8' }).trim(),
  };
  const lines = Object.entries(settings).map(([key, value]) => `${key} "${value}";`);
  writeFileSync(CONFIG, [...lines, ...networkSettings(), ''].join('\n'));
}

function apt(command: string, args: readonly string[], cwd = FOLDER): string {
  const env = { ...process.env, APT_CONFIG: CONFIG, LC_ALL: 'C' };
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${[command, ...args].join(' ')} failed:\n${stderr}`);
  return stdout;
}

function withFreshLists<T>(work: () => T): T {
  if (!hasApt()) throw new Error("This needs Debian's packages, and so a system with apt.");
  return withLock(join(FOLDER, 'in-use'), () => {
    writeConfig();
    if (existsSync(UPDATED) && Date.now() - statSync(UPDATED).mtimeMs < LISTS_LAST_MS) return work();
    let complaint = '';
    try {
      apt('apt-get', ['-qq', 'update']);
    } catch (error) {
      // One broken third-party source fails the update, though the others are fresh.
      complaint = `\n${(error as Error).message}`;
    }
    try {
      const result = work();
      writeFileSync(UPDATED, '');
      return result;
    } catch (error) {
      throw new Error(`${(error as Error).message}${complaint}`, { cause: error });
    }
  });
}

/** The packages that installing this one would add or upgrade, itself included. */
function withNeeds(name: string): string[] {
  const plan = apt('apt-get', ['--simulate', '--reinstall', 'install', name]);
  return plan.match(/(?<=^Inst )\S+/gm) ?? [];
}

/** What the system lacks to run these packages. Each is planned alone, so that rivals do not exclude each other. */
export function lackingPackages(names: readonly string[]): string[] {
  return withFreshLists(() => [...new Set(names.flatMap(withNeeds))]);
}

/** The names of the packages that this one depends on. */
export function dependenciesOf(name: string): string[] {
  return withFreshLists(() => apt('apt-cache', ['depends', name]).match(/(?<=Depends: )\S+/g) ?? []);
}

/** Downloads exactly these packages into an empty folder, and unpacks their files into another. */
export function unpackPackages(names: readonly string[], downloads: string, target: string): void {
  for (const folder of [downloads, target]) mkdirSync(folder, { recursive: true });
  if (names.length > 0) withFreshLists(() => apt('apt-get', ['-qq', 'download', ...names], downloads));
  for (const file of readdirSync(downloads)) run('dpkg-deb', ['--extract', join(downloads, file), target]);
}

/** Where the system gets Debian's packages, or DEBIAN_MIRROR. */
export function debianMirror(): string {
  const sources = execFileSync('apt-get', ['indextargets', '--no-release-info', '--format', '$(REPO_URI)']);
  const mirror = process.env.DEBIAN_MIRROR || /^.*\/debian\/$/m.exec(sources.toString())?.[0];
  if (!mirror)
    throw new Error("apt's sources name no Debian mirror. Set DEBIAN_MIRROR to the address of one.");
  return mirror;
}
