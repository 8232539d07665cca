// What each action of schemas/actions.ts does.
import type { ActionName } from '../../../schemas/actions.ts';
import { profileNamed } from '../../config/assignments.ts';
import { profileNames } from '../../config/profiles.ts';
import { assignFocused } from '../assign.ts';
import type { Helper } from '../helper.ts';
import { chooseOutput, nextDevice } from './devices.ts';
import { stepVolume, toggleMute } from './levels.ts';
import type { Media } from './media/media.ts';
import type { EndHold, Microphone } from './microphone.ts';

export interface Parts {
  helper: Helper;
  microphone: Microphone;
  media(): Promise<Media>;
}

/** Gets the words of the argument. An action that lasts returns, at once, how to end it. */
export type Perform = (...words: string[]) => EndHold | Promise<unknown> | void;

function stepProfile(helper: Helper, step: 1 | -1): void {
  const names = profileNames(helper.config.current.config);
  helper.switchProfile(names.at((names.indexOf(helper.profile) + step) % names.length) ?? helper.profile);
}

export function actionTable(parts: Parts): Readonly<Record<ActionName, Perform>> {
  const { helper, microphone } = parts;
  return {
    mute: (target) => toggleMute(helper, target),
    'volume-up': (target) => stepVolume(helper, target, 1),
    'volume-down': (target) => stepVolume(helper, target, -1),
    'play-pause': async (target) => (await parts.media()).send(target, 'PlayPause'),
    'next-track': async (target) => (await parts.media()).send(target, 'Next'),
    'previous-track': async (target) => (await parts.media()).send(target, 'Previous'),
    'assign-focused': (channel) => assignFocused(helper, channel),
    'push-to-talk': () => microphone.hold('talk'),
    'push-to-mute': () => microphone.hold('mute'),
    'next-output': () => nextDevice(helper, 'output'),
    'next-input': () => nextDevice(helper, 'input'),
    output: (name) => chooseOutput(helper, name),
    profile: (name) => helper.switchProfile(profileNamed(helper.config.current.config, name)),
    'next-profile': () => stepProfile(helper, 1),
    'previous-profile': () => stepProfile(helper, -1),
    command: async (...words) => (await import('./command.ts')).runCommand(words),
  };
}
