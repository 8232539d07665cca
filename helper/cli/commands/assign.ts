import type { ApplicationInfo } from '../../../schemas/bus.ts';
import { HelperClient } from '../../bus/client.ts';
import { piecesOfList } from '../../input/names.ts';
import { nearest } from '../../input/nearest.ts';
import { quoted } from '../../input/text.ts';
import { UsageError, type Options, type Run } from '../command.ts';
import { tellPerson } from '../output.ts';
import { readAssignPhrase } from '../phrases.ts';
import { findApplication, finish } from '../target.ts';

/** Several words are one name if such an application runs, and a list if each of them does. */
async function nameOf(helper: HelperClient, words: readonly string[]): Promise<string> {
  const name = words.join(' ');
  const isClear = words.length === 1 || piecesOfList(name).length === words.length;
  if (isClear || (await findApplication(helper, name))) return name;
  const running = await Promise.all(words.map((word) => findApplication(helper, word)));
  if (running.every(Boolean)) return words.join(',');
  throw new UsageError(
    `Is that one application or several? Write ${quoted(name)} in quotes for one, or ${words.join(',')}.`,
  );
}

/** An application need not run to be assigned, so a misspelt name is no error. */
async function mentionMisspelling(helper: HelperClient, name: string): Promise<void> {
  if (await findApplication(helper, name)) return;
  const running = await helper.call<ApplicationInfo[]>('GetApplications');
  const meant = nearest(
    name,
    running.map(({ id }) => id),
  );
  if (meant) tellPerson(`${quoted(name)} is assigned, but not running. Did you mean ${meant}, which is?`);
}

function perform(words: readonly string[], channel: string, options: Options): Promise<number> {
  return HelperClient.use(async (helper) => {
    const name = await nameOf(helper, words);
    await helper.call('Assign', name, channel);
    if (!channel) return finish(helper, { kind: 'application', name }, options);
    await mentionMisspelling(helper, name);
    return finish(helper, { kind: 'channel', name: channel }, options);
  });
}

export const run: Run = (operands, options) => {
  const { application, channel } = readAssignPhrase(operands);
  return perform(application, channel, options);
};

export const unassign: Run = (operands, options) => perform(operands, '', options);
