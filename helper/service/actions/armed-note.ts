// Whether push-to-talk is in use. The state file is saved late and in the background, which a kill would beat.
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describeFileError, UserError } from '../../common/errors.ts';
import { log } from '../../common/log.ts';
import { statePath } from '../../common/paths.ts';

const notePath = (): string => join(dirname(statePath()), 'push-to-talk');

export const wasArmed = (): boolean => existsSync(notePath());

export function noteArmed(isArmed: boolean): void {
  const path = notePath();
  try {
    if (!isArmed) return rmSync(path, { force: true });
    if (wasArmed()) return;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, '');
  } catch (error) {
    const cause = `${path} cannot be written (${describeFileError(error)})`;
    if (isArmed) throw new UserError('Failed', `Push-to-talk could not recover from a crash, as ${cause}.`);
    log(`The microphone will be muted at the next start, as ${cause}`);
  }
}
