// What every format says about the two packages.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { EXTENSION_PACKAGE } from '../../helper/install/layout.ts';
import metadata from '../../metadata.json' with { type: 'json' };
import manifest from '../../package.json' with { type: 'json' };
import { DIST, ROOT } from '../lib/paths.ts';

export const PACKAGING = join(ROOT, 'packaging');
export const PACKAGES = join(DIST, 'packages');

export interface Description {
  name: string;
  summary: string;
  lines: readonly string[];
}

export const HELPER: Description = {
  name: manifest.name,
  summary: 'Mixing desk for application volume',
  lines: [
    'Pavu Desk gives each application a fader and a mute button, on a desk, a deej',
    'box or a MIDI controller. It works with PulseAudio and PipeWire.',
    '',
    'This package has the helper and the pavu-desk command. Each user switches it',
    'on with "pavu-desk install".',
  ],
};

export const EXTENSION: Description = {
  name: EXTENSION_PACKAGE,
  summary: 'Mixing desk for application volume in the GNOME top bar',
  lines: [
    'This GNOME Shell extension shows the channels of Pavu Desk in the top bar, and',
    'has its preferences. Each user switches it on with "pavu-desk install".',
  ],
};

/** Both formats sort `1.0.0~rc.1` before `1.0.0`, and give the hyphen another meaning. */
export const VERSION = manifest.version.replaceAll('-', '~');

/** Empty while the project has no address. */
export const HOMEPAGE = metadata.url;

const shells = metadata['shell-version'].map(Number);
export const OLDEST_SHELL = Math.min(...shells);
export const NEWEST_SHELL = Math.max(...shells);

/** The formats demand an address, and the project has none: `.invalid` is reserved for saying so. */
export const PACKAGER = process.env.PACKAGER || 'Pavu Desk <nobody@pavu-desk.invalid>';

/** In seconds. Dating everything by the last commit lets two builds of it give the same bytes. */
export function buildTime(): number {
  const lastCommit = (): string =>
    spawnSync('git', ['log', '-1', '--format=%ct'], { cwd: ROOT, encoding: 'utf8' }).stdout;
  return Number(process.env.SOURCE_DATE_EPOCH || lastCommit()) || Math.floor(Date.now() / 1000);
}

const ARCHITECTURES: Partial<Record<string, { deb: string; rpm: string }>> = {
  x64: { deb: 'amd64', rpm: 'x86_64' },
  arm64: { deb: 'arm64', rpm: 'aarch64' },
};

/** The native modules are those that npm chose for this machine. */
export function architecture(): { deb: string; rpm: string } {
  const names = ARCHITECTURES[process.arch];
  if (!names)
    throw new Error(
      `There are no packages for ${process.arch}. To install for this user, run: npm run setup`,
    );
  return names;
}
