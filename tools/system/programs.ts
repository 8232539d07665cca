// Programs that the system lacks are unpacked into the cache and run from there. Nothing is installed.
import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { CACHE } from '../lib/paths.ts';
import { hasCommand } from '../lib/run.ts';
import { hasApt, INSTALLED, lackingPackages, unpackPackages } from './apt.ts';
import { CONDA_LAUNCHERS, fetchPulseAudio } from './conda.ts';
import { installAdvice } from './install-advice.ts';
import { withLock } from './lock.ts';
import { writeLaunchers } from './relocate.ts';

/** Each key is a command or an absolute path; its value is the Debian package that has it. */
export type Needs = Readonly<Record<string, string>>;

const FOLDER = join(CACHE, 'programs');
/** It must match the system's loader, and updates within a release keep its interface. */
const C_LIBRARY = 'libc6';

let systemDigest: string | undefined;

/** What is unpacked relies on what is installed, so a change to the system starts a new folder. */
function currentName(): string {
  return (systemDigest ??= createHash('sha256').update(readFileSync(INSTALLED)).digest('hex').slice(0, 12));
}

/** Where the packages' files are. */
export const unpackedFolder = (): string => join(FOLDER, currentName(), 'files');

/** The system's file if it has one, or else the unpacked one. */
export function locate(path: string): string {
  return existsSync(path) || !existsSync(INSTALLED) ? path : join(unpackedFolder(), path);
}

function unmet(needs: Needs): [need: string, debianPackage: string][] {
  const isMet = (need: string): boolean =>
    need.startsWith('/') ? existsSync(locate(need)) : hasCommand(need);
  return Object.entries(needs).filter(([need]) => !isMet(need));
}

function unpack(packages: readonly string[], folder: string): void {
  const record = join(folder, 'packages');
  const unpacked = existsSync(record) ? readFileSync(record, 'utf8').split('\n') : [];
  console.error(`Unpacking ${packages.join(', ')} into ${folder}. Nothing is installed.`);
  const lacking = lackingPackages(packages).filter((name) => name !== C_LIBRARY && !unpacked.includes(name));

  const downloads = join(folder, 'downloads');
  rmSync(downloads, { recursive: true, force: true });
  unpackPackages(lacking, downloads, join(folder, 'files'));
  rmSync(downloads, { recursive: true });
  writeLaunchers(join(folder, 'files'), join(folder, 'bin'));
  appendFileSync(record, lacking.map((name) => `${name}\n`).join(''));
}

function addToPath(folder: string): void {
  const path = (process.env.PATH ?? '').split(delimiter);
  if (!path.includes(folder)) process.env.PATH = [...path, folder].join(delimiter);
}

function fetchWithApt(needs: Needs): void {
  const name = currentName();
  addToPath(join(FOLDER, name, 'bin'));
  if (unmet(needs).length === 0) return;

  withLock(`${FOLDER}.lock`, () => {
    for (const other of existsSync(FOLDER) ? readdirSync(FOLDER) : [])
      if (other !== name) rmSync(join(FOLDER, other), { recursive: true });
    const packages = [...new Set(unmet(needs).map(([, debianPackage]) => debianPackage))];
    if (packages.length > 0) unpack(packages, join(FOLDER, name));
  });
  const [still] = unmet(needs);
  if (still) throw new Error(`This system's package ${still[1]} does not have ${still[0]}.`);
}

function fetchWithoutApt(needs: Needs): void {
  addToPath(CONDA_LAUNCHERS);
  if (unmet(needs).some(([need]) => need === 'pulseaudio')) fetchPulseAudio();
  if (unmet(needs).length > 0) throw new Error(installAdvice(unmet(needs)));
}

/** Afterwards the commands are on this process's PATH, behind the system's own, and `locate` finds the files. */
export function ensurePrograms(needs: Needs): void {
  if (unmet(needs).length === 0) return;
  if (hasApt()) fetchWithApt(needs);
  else fetchWithoutApt(needs);
}
