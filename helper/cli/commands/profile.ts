import type { StatusInfo } from '../../../schemas/bus.ts';
import { HelperClient } from '../../bus/client.ts';
import { findName } from '../../input/names.ts';
import { vocabulary } from '../../input/text.ts';
import { EXIT, UsageError, type Run } from '../command.ts';
import { print, printJson, table } from '../output.ts';

const readMethod = vocabulary({
  SwitchProfile: 'switch use set select',
  CreateProfile: 'create new add',
  DeleteProfile: 'delete remove rm',
});
const readPlace = vocabulary({ list: 'list ls show', next: 'next', previous: 'previous prev' });

/** A profile may be called `next` or `new game`, and then comes first. */
function callFor(words: readonly string[], { profile, profiles }: StatusInfo): [string, string] | undefined {
  const name = words.join(' ');
  if (findName(name, profiles) !== undefined) return ['SwitchProfile', name];
  const method = readMethod(words[0] ?? '');
  if (method && words.length > 1) return [method, words.slice(1).join(' ')];

  const place = readPlace(name);
  if (place === 'list') return undefined;
  const index = (profiles.indexOf(profile) + (place === 'next' ? 1 : -1)) % profiles.length;
  return ['SwitchProfile', (place && profiles.at(index)) ?? name];
}

export const run: Run = (words, { json, create, delete: remove }) => {
  if (create && remove) throw new UsageError('Give either --create or --delete.');
  if ((create || remove) && words.length === 0) throw new UsageError('Name the profile.');

  return HelperClient.use(async (helper) => {
    const status = (): Promise<StatusInfo> => helper.call('GetStatus');
    const call: [string, string] | undefined =
      create || remove
        ? [create ? 'CreateProfile' : 'DeleteProfile', words.join(' ')]
        : words.length > 0
          ? callFor(words, await status())
          : undefined;
    if (call) await helper.call(...call);
    if (call && !json) return EXIT.ok;

    const { profile, profiles } = await status();
    return json
      ? printJson({ profile, profiles })
      : print(table(profiles.map((each) => [each === profile ? '*' : ' ', each])));
  });
};
