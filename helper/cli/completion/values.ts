// What each placeholder in the table of commands can stand for.
import { CALLABLE_ACTION_NAMES, traitsOf } from '../../../schemas/actions.ts';
import { DEFAULT_PROFILE } from '../../../schemas/bus.ts';
import { CHANNEL_IDS } from '../../../schemas/channels.ts';
import { printable } from '../../common/text.ts';
import { readAction } from '../../input/action.ts';
import type { Placeholder } from '../lookup.ts';
import { ask } from './live.ts';

export interface Candidate {
  /** Ways to write it, of which the first that fits what was typed is offered. */
  spellings: string[];
  description?: string | undefined;
}

export const FILES = 'files';

const CHANNELS_BY_DEFAULT = CHANNEL_IDS.slice(0, 5);

export const literal = (word: string, description?: string): Candidate => ({
  spellings: [word],
  description,
});

const MICROPHONE = literal('mic', 'The default input');

/** Leaves out what cannot be typed on one line, or would be read as an option. */
function foreign(spellings: string[], description?: string): Candidate {
  return {
    spellings: spellings.filter((word) => word === printable(word) && !word.startsWith('-')),
    description,
  };
}

async function channels(): Promise<Candidate[]> {
  const live = await ask('GetChannels');
  return (
    live?.map(({ id, shows }) => literal(id, shows?.name)) ?? CHANNELS_BY_DEFAULT.map((id) => literal(id))
  );
}

async function applications(): Promise<Candidate[]> {
  const live = (await ask('GetApplications')) ?? [];
  return live.map(({ id, name }) => foreign([id, name], name));
}

async function outputs(): Promise<Candidate[]> {
  return ((await ask('GetDevices')) ?? [])
    .filter(({ direction }) => direction === 'output')
    .map(({ name, description }) => foreign([name, description], description));
}

async function profiles(): Promise<Candidate[]> {
  return ((await ask('GetStatus'))?.profiles ?? [DEFAULT_PROFILE]).map((name) => foreign([name]));
}

async function targets(): Promise<Candidate[]> {
  return (await Promise.all([channels(), applications()])).flat();
}

function argumentsFor([name = '']: readonly string[]): Promise<Candidate[]> | Candidate[] {
  const action = readAction(name);
  const key = action && traitsOf(action).argument;
  return key && key !== 'command' ? { channel: targets, output: outputs, profile: profiles }[key]() : [];
}

/** Gets the operands before the cursor. */
type Source = (given: readonly string[]) => Promise<Candidate[]> | Candidate[];

/** A placeholder that is not here is left to the user: a VOLUME, as one Tab too many could choose a loud one. */
export const VALUES: Partial<Record<Placeholder, typeof FILES | Source>> = {
  TARGET: async () => [...(await targets()), MICROPHONE],
  // Main takes no application.
  CHANNEL: async () => (await channels()).slice(1),
  APPLICATION: applications,
  OUTPUT: outputs,
  PROFILE: profiles,
  ACTION: () => CALLABLE_ACTION_NAMES.map((name) => literal(name)),
  ARGUMENT: argumentsFor,
  FILE: FILES,
  FOLDER: FILES,
  PATH: FILES,
};
