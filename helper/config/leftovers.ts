import { describeFileError, errnoOf } from '../common/errors.ts';
import { listLeftovers } from '../mixer/leftovers.ts';
import { readState } from './state.ts';

const REMEDY = [
  'Nothing was turned up, so that nothing is suddenly loud. To undo it, play something in each application,',
  'and set its volume in the sound settings of your desktop or in pavucontrol.',
].join('\n');

/** For `uninstall`, once the helper has stopped: what stays muted or lowered, if anything does. */
export function describeLeftovers(statePath: string): { message: string; remedy: string } | undefined {
  let leftovers;
  try {
    leftovers = listLeftovers(readState(statePath));
  } catch (error) {
    if (errnoOf(error) === 'ENOENT') return undefined;
    const cause = `${statePath} cannot be read (${describeFileError(error)})`;
    return { message: `Applications may stay muted or lowered, but ${cause}.`, remedy: REMEDY };
  }
  if (leftovers.length === 0) return undefined;
  return { message: `The sound server keeps what Pavu Desk set: ${leftovers.join('; ')}.`, remedy: REMEDY };
}
