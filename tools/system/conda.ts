// On a system without apt, PulseAudio comes from conda-forge: installing it would replace PipeWire.
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE } from '../lib/paths.ts';
import { hasCommand, run } from '../lib/run.ts';
import { withLock } from './lock.ts';

const FOLDER = join(CACHE, 'conda');
const PREFIX = join(FOLDER, 'pulseaudio');

/** It has PulseAudio alone, once that is fetched. */
export const CONDA_LAUNCHERS = join(FOLDER, 'bin');

export function fetchPulseAudio(): void {
  if (!hasCommand('micromamba')) return;
  withLock(`${FOLDER}.lock`, () => {
    if (existsSync(join(CONDA_LAUNCHERS, 'pulseaudio'))) return;
    console.error(`Unpacking PulseAudio from conda-forge into ${FOLDER}. Nothing is installed.`);
    const channel = ['--override-channels', '--channel', 'conda-forge'];
    const places = ['--no-rc', '--root-prefix', FOLDER, '--prefix', PREFIX];
    // It keeps a list of environments in the home folder.
    run('micromamba', ['create', '--yes', '--quiet', ...places, ...channel, 'pulseaudio-daemon'], {
      env: { ...process.env, HOME: FOLDER },
      stdio: ['ignore', 2, 2],
    });
    mkdirSync(CONDA_LAUNCHERS, { recursive: true });
    symlinkSync(join(PREFIX, 'bin', 'pulseaudio'), join(CONDA_LAUNCHERS, 'pulseaudio'));
  });
}
