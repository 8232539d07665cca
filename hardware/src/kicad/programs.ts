// KiCad 9 is the system's if it has one, and otherwise that of a Debian root in the cache.
import { existsSync, mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CACHE } from '../../../tools/lib/paths.ts';
import { hasCommand } from '../../../tools/lib/run.ts';
import { insideRoot } from '../../../tools/system/enter-root.ts';
import { ensureRoot } from '../../../tools/system/roots.ts';
import { HARDWARE_DIR } from '../paths.ts';
import { capture, type Command } from '../system.ts';

const HOME = join(CACHE, 'kicad-home');
const SHARE = '/usr/share/kicad';
const SYSTEM_SYMBOLS = process.env.KICAD9_SYMBOL_DIR ?? join(SHARE, 'symbols');
const SYSTEM_FOOTPRINTS = process.env.KICAD9_FOOTPRINT_DIR ?? join(SHARE, 'footprints');

/** KiCad writes settings and caches on every start. The user's own must neither change nor count. */
function withOwnSettings(command: Command): Command {
  mkdirSync(HOME, { recursive: true });
  const folders = ['HOME', 'XDG_CONFIG_HOME', 'XDG_CACHE_HOME', 'XDG_DATA_HOME', 'KICAD_CONFIG_HOME'];
  return ['env', ...folders.map((name) => `${name}=${HOME}`), ...command];
}

function systemHasKicad(): boolean {
  return (
    hasCommand('kicad-cli') &&
    [SYSTEM_SYMBOLS, SYSTEM_FOOTPRINTS].every(existsSync) &&
    /^9\./m.test(capture(withOwnSettings(['kicad-cli', 'version'])))
  );
}

function cachedRoot(): string {
  if (!hasCommand('apt-get')) throw new Error('Please install KiCad 9 with its symbols and footprints.');
  return ensureRoot({
    name: 'kicad',
    suite: 'trixie',
    packages: ['kicad', 'kicad-symbols', 'kicad-footprints'],
  });
}

const ROOT = systemHasKicad() ? undefined : cachedRoot();

export const SYMBOL_DIR = ROOT ? join(ROOT, SHARE, 'symbols') : SYSTEM_SYMBOLS;
export const FOOTPRINT_DIR = ROOT ? join(ROOT, SHARE, 'footprints') : SYSTEM_FOOTPRINTS;

function runKicad(command: Command): string {
  if (!ROOT) return capture(withOwnSettings(command));
  const rootsOwnLibraries: Command = [
    'env',
    '-u',
    'KICAD9_SYMBOL_DIR',
    '-u',
    'KICAD9_FOOTPRINT_DIR',
    ...command,
  ];
  return capture(
    insideRoot(ROOT, withOwnSettings(rootsOwnLibraries), { writable: [tmpdir(), HARDWARE_DIR, HOME] }),
  );
}

export function kicadCli(...args: string[]): string {
  return runKicad(['kicad-cli', ...args]);
}

/** Only the distribution's own Python has KiCad's module. */
export function kicadPython(...args: string[]): string {
  return runKicad(['/usr/bin/python3', ...args]);
}
