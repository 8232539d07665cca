// A trial reads the user's files, but what the helper would write unasked goes into the cache.
import { cpSync, existsSync, mkdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { configHome, defaultConfigPath, stateHome, statePath } from '../../helper/common/paths.ts';
import { effectiveConfigPath } from '../../helper/config/location.ts';
import { CACHE } from '../lib/paths.ts';

const FOLDER = join(CACHE, 'trial');

const changedAt = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function trialStateHome(): string {
  const folder = join(FOLDER, 'state');
  const copy = join(folder, relative(stateHome(), statePath()));
  if (changedAt(statePath()) > changedAt(copy)) cpSync(statePath(), copy, { dereference: true });
  return folder;
}

/** Here the helper makes its copy of Pavu Mixer's config, and still finds PulseAudio's cookie. */
function trialConfigHome(): string {
  const folder = join(FOLDER, 'config');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const name of ['pavu-mixer', 'pulse'].filter((each) => existsSync(join(configHome(), each))))
    symlinkSync(join(configHome(), name), join(folder, name));
  return folder;
}

/** The variables for a helper on the user's own sound server. */
export function trialVariables(): NodeJS.ProcessEnv {
  const inherits = effectiveConfigPath() !== defaultConfigPath();
  return { XDG_STATE_HOME: trialStateHome(), ...(inherits && { XDG_CONFIG_HOME: trialConfigHome() }) };
}
