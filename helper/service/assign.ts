import type { NumberedChannelId } from '../../schemas/channels.ts';
import { UserError } from '../common/errors.ts';
import { assignEdits, targetEdits } from '../config/assignments.ts';
import { readNoChannel } from '../input/channel.ts';
import { readApplications } from '../input/names.ts';
import { readNonApplication } from '../input/target.ts';
import type { Stream } from '../mixer/members.ts';
import type { Mixer } from '../mixer/mixer.ts';
import { matchKeys } from '../mixer/names.ts';
import { fits } from '../mixer/rules.ts';
import { goesBy, searchFor } from '../mixer/search.ts';
import { channelNamed, streamsNamed } from './arguments.ts';
import type { Helper } from './helper.ts';

/** The lowest channel wins, so an entry behind a fitting property rule would do nothing. */
function refuseIfOutranked({ channels }: Mixer, streams: readonly Stream[], to: string): void {
  const lower = [...channels.values()].filter(({ id }) => Number(id) < Number(to));
  const winners = streams.map(({ origin }) =>
    lower.find(({ settings }) => settings.propertyRules.some((rule) => fits(rule, origin.properties))),
  );
  if (winners[0] && winners.every(Boolean)) {
    const name = streams[0]?.identity.name;
    throw new UserError(
      'InvalidValue',
      `A property rule of channel ${winners[0].id} takes ${name} first. Change that rule.`,
    );
  }
}

const mainRefusal = (): UserError =>
  new UserError(
    'InvalidValue',
    'Main is the default output. Name an application, and a numbered channel for it.',
  );

async function assignOne(helper: Helper, name: string, to: NumberedChannelId | undefined): Promise<void> {
  const { mixer, config, sound } = helper;
  const streams = streamsNamed(mixer, name);
  const keys = matchKeys(name);
  if (keys.length === 0) throw new UserError('InvalidValue', 'The application needs a name.');

  const target = streams.length === 0 ? readNonApplication(name) : undefined;
  if (target === 'main' && to) throw mainRefusal();
  if (to && !target) refuseIfOutranked(mixer, streams, to);

  // A loose entry such as "electron" may serve other applications, and never outranks an own name.
  const outranksLoose = to && streams.every(({ identity }) => searchFor(name)(identity, 'own'));
  const isNamedBy = (entry: string): boolean =>
    matchKeys(entry).some((key) => keys.includes(key)) ||
    streams.some(({ identity }) =>
      outranksLoose ? searchFor(entry)(identity, 'own') : goesBy(identity, entry),
    );
  await config.edit((now) => [
    ...assignEdits(now, helper.profile, { name, isNamedBy, to: target ? undefined : to }),
    ...(target ? targetEdits(now, helper.profile, target, to) : []),
  ]);
  await sound.confirm(streams.map(({ key }) => key));
}

/** Moves applications to a channel's `apps`, or a word such as `mic` to its `target`; with no channel, off them all. */
export async function assign(helper: Helper, text: string, channel: string): Promise<void> {
  const to = (readNoChannel(channel) ?? channel) === '' ? undefined : channelNamed(helper.mixer, channel).id;
  if (to === 'main') throw mainRefusal();

  const whole = text.trim();
  // Without its comma, the name of one application cannot be taken for a list.
  const names =
    streamsNamed(helper.mixer, whole).length > 0 ? [whole.replace(/, ?/g, ' ')] : readApplications(whole);
  for (const name of names) await assignOne(helper, name, to);
}

/** Assigns the application of the focused window, and returns its name. */
export async function assignFocused(helper: Helper, channel: string): Promise<string> {
  const { mixer } = helper;
  const { id } = channelNamed(mixer, channel);
  const { appId, sandboxId, wmClass } = mixer.window;
  const playing = mixer.focusedStream?.identity;
  const entry = playing?.id ?? (sandboxId || appId || wmClass);
  if (!entry) throw new UserError('UnknownApplication', 'No application has the focus.');
  await assign(helper, entry, id);
  return playing?.name ?? entry;
}
