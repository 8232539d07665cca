import { buildProject } from '../../../tools/lib/run.ts';
import { ensurePrograms } from '../../../tools/system/programs.ts';
import { ensureRoot, type Suite } from './roots.ts';

/** Everything that a headless Shell with the extension, the helper and a sound server needs. */
export function prepareShellRig(suites: readonly Suite[]): void {
  ensurePrograms({ pulseaudio: 'pulseaudio', pactl: 'pulseaudio-utils' });
  buildProject();
  suites.forEach(ensureRoot);
}
