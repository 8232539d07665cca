import { ACTION_NAMES, CALLABLE_ACTION_NAMES, traitsOf, type ActionName } from '../../schemas/actions.ts';
import { findName } from './names.ts';
import { didYouMean } from './nearest.ts';
import { InputError, plain, quoted, vocabulary } from './text.ts';

// `play`, `pause` and `unmute` are left out: they name one direction, and the action goes both ways.
const readOtherName = vocabulary({
  mute: 'toggle-mute mute-toggle',
  'volume-up': 'vol-up volume+ louder raise-volume increase-volume',
  'volume-down': 'vol-down quieter lower-volume decrease-volume',
  'play-pause': 'play/pause toggle-play pause-play media-play-pause',
  'next-track': 'next-song skip media-next',
  'previous-track': 'prev-track previous-song media-previous media-prev',
  'assign-focused': 'assign-focussed',
  'push-to-talk': 'ptt hold-to-talk',
  'push-to-mute': 'ptm hold-to-mute cough',
  'next-output': 'cycle-output next-sink',
  'next-input': 'cycle-input next-source next-mic next-microphone',
  output: 'set-output default-output',
  profile: 'set-profile switch-profile',
  'next-profile': 'cycle-profile',
  'previous-profile': 'prev-profile',
  command: 'run exec cmd run-command',
});

export const readAction = (text: string): ActionName | undefined =>
  findName(text, ACTION_NAMES) ?? readOtherName(text);

const ARGUMENT_HINTS = {
  channel: 'a channel or an application',
  output: 'the name of an output',
  profile: 'the name of a profile',
};

/** What a caller asks for. The argument is empty for an action that takes none. */
export function readRequest(name: string, argument: string): { action: ActionName; words: string[] } {
  const action = readAction(name);
  if (!action) {
    const hint = didYouMean(name, CALLABLE_ACTION_NAMES) || ` Actions: ${CALLABLE_ACTION_NAMES.join(', ')}.`;
    throw new InputError(`There is no action ${quoted(name)}.${hint}`);
  }
  const wanted = traitsOf(action).argument;
  if (wanted === 'command')
    throw new InputError('A command runs only from a button, and is set only by editing the config file.');
  const isGiven = plain(argument) !== '';
  if (wanted && !isGiven) throw new InputError(`${action} needs ${ARGUMENT_HINTS[wanted]}.`);
  if (!wanted && isGiven) throw new InputError(`${action} takes no argument, but got ${quoted(argument)}.`);
  return { action, words: wanted ? [argument] : [] };
}
