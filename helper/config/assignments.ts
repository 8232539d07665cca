// The edits behind assigning an application and behind making and deleting profiles.
import { DEFAULT_PROFILE } from '../../schemas/bus.ts';
import { NUMBERED_CHANNEL_IDS, type NumberedChannelId } from '../../schemas/channels.ts';
import type { Config } from '../../schemas/config.ts';
import { LIMITS } from '../../schemas/limits.ts';
import { UserError } from '../common/errors.ts';
import { findName } from '../input/names.ts';
import { didYouMean } from '../input/nearest.ts';
import { quoted } from '../input/text.ts';
import type { Edit } from './edit.ts';
import { assignmentOf, assignmentPath, profileNames } from './profiles.ts';
import { RESERVED_KEYS } from './shape.ts';

const LONGEST_PROFILE_NAME = 64;

export interface Move {
  name: string;
  /** Whether an entry of `apps` stands for this application. */
  isNamedBy(entry: string): boolean;
  to: NumberedChannelId | undefined;
}

export function assignEdits(config: Config, profile: string, move: Move): Edit[] {
  return NUMBERED_CHANNEL_IDS.flatMap((id) => {
    const apps = assignmentOf(config, profile, id)?.apps ?? [];
    const others = apps.filter((entry) => !move.isNamedBy(entry));
    const isListed = others.length < apps.length;
    if (isListed === (id === move.to)) return [];
    return [
      { path: [...assignmentPath(profile, id), 'apps'], value: isListed ? others : [...apps, move.name] },
    ];
  });
}

/** Gives a channel this target, and takes it from every other. */
export function targetEdits(
  config: Config,
  profile: string,
  target: string,
  to: NumberedChannelId | undefined,
): Edit[] {
  return NUMBERED_CHANNEL_IDS.filter(
    (id) => (assignmentOf(config, profile, id)?.target === target) !== (id === to),
  ).map((id) => ({
    path: [...assignmentPath(profile, id), 'target'],
    value: id === to ? target : undefined,
  }));
}

export function profileNamed(config: Config, text: string): string {
  const names = profileNames(config);
  const name = findName(text.slice(0, LIMITS.configTextLength), names);
  if (name !== undefined) return name;
  throw new UserError(
    'UnknownProfile',
    `There is no profile ${quoted(text)}. Profiles: ${names.join(', ')}.${didYouMean(text, names)}`,
  );
}

export function createProfileEdits(config: Config, name: string, original: string): Edit[] {
  const refuse = (cause: string): never => {
    throw new UserError('InvalidValue', cause);
  };
  if (profileNames(config).includes(name)) refuse(`There is already a profile "${name}".`);
  if (name.trim() === '') refuse('A profile needs a name.');
  if (name.length > LONGEST_PROFILE_NAME)
    refuse(`A profile's name may have up to ${LONGEST_PROFILE_NAME} characters.`);
  if (RESERVED_KEYS.includes(name)) refuse(`"${name}" is reserved; choose another name.`);

  const tables = NUMBERED_CHANNEL_IDS.flatMap((id) => {
    const {
      apps,
      'property-matches': matches,
      target,
      between,
      output,
    } = assignmentOf(config, original, id) ?? {};
    const used = Object.entries({ apps, target, between, output, 'property-matches': matches }).filter(
      ([, value]) => value?.length,
    );
    return used.length > 0 ? [[`channel-${id}`, Object.fromEntries(used)] as const] : [];
  });
  return [{ path: ['profiles', name], value: Object.fromEntries(tables) }];
}

export function deleteProfileEdits(config: Config, text: string): Edit[] {
  const name = profileNamed(config, text);
  if (name === DEFAULT_PROFILE) throw new UserError('InvalidValue', 'The default profile cannot be deleted.');
  return [{ path: ['profiles', name], value: undefined }];
}
