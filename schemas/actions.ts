// What a button can do. Free of the validator, so that preferences can use it too.
import type { ChannelId } from './channels.ts';

/** The key beside `action` that holds its argument, with that argument's type. */
interface ArgumentTypes {
  channel: ChannelId;
  output: string;
  profile: string;
  command: string[];
}

export type ArgumentKey = keyof ArgumentTypes;

export interface ActionTraits {
  argument?: ArgumentKey;
  /** Without this, the action is over with the press. */
  whileHeld?: 'repeats' | 'lasts';
  /** Whether a button's light can show its state. */
  hasLight?: boolean;
}

export const ACTIONS = {
  mute: { argument: 'channel', hasLight: true },
  'volume-up': { argument: 'channel', whileHeld: 'repeats' },
  'volume-down': { argument: 'channel', whileHeld: 'repeats' },
  'play-pause': { argument: 'channel' },
  'next-track': { argument: 'channel' },
  'previous-track': { argument: 'channel' },
  'assign-focused': { argument: 'channel' },
  'push-to-talk': { whileHeld: 'lasts' },
  'push-to-mute': { whileHeld: 'lasts' },
  'next-output': {},
  'next-input': {},
  output: { argument: 'output' },
  profile: { argument: 'profile', hasLight: true },
  'next-profile': {},
  'previous-profile': {},
  command: { argument: 'command' },
} as const satisfies Record<string, ActionTraits>;

export type ActionName = keyof typeof ACTIONS;
export const ACTION_NAMES = Object.keys(ACTIONS) as ActionName[];

/** Those that D-Bus, and so a shortcut or `pavu-desk do`, may ask for. A command comes from the file alone. */
export type CallableActionName = Exclude<ActionName, 'command'>;
export const CALLABLE_ACTION_NAMES = ACTION_NAMES.filter((name) => name !== 'command');

export const traitsOf = (name: ActionName): ActionTraits => ACTIONS[name];

type ArgumentOf<Traits> = Traits extends { argument: infer Key extends ArgumentKey }
  ? Pick<ArgumentTypes, Key>
  : unknown;

/** As the config has it, such as `{ action: 'mute', channel: '1' }`. */
export type Action = {
  [Name in ActionName]: { action: Name } & ArgumentOf<(typeof ACTIONS)[Name]>;
}[ActionName];

/** The argument as a list of words: none, one, or those of a command. */
export function argumentsOf(action: Action): string[] {
  const key = traitsOf(action.action).argument;
  return key ? [(action as Partial<ArgumentTypes>)[key] ?? []].flat() : [];
}

/** A media player, as `GetPlayers` reports it. Of several for one channel or application, the first is meant. */
export interface PlayerInfo {
  name: string;
  /** The id of its application, which the media actions take. It need not have a stream. */
  application: string;
  /** Empty without a channel. */
  channel: ChannelId | '';
  playing: boolean;
  canGoNext: boolean;
  canGoPrevious: boolean;
}
