// Outputs, crossfades and automatic profiles that are valid, and can never take effect.
import { DEFAULT_PROFILE } from '../../../schemas/bus.ts';
import { NUMBERED_CHANNEL_IDS, type NumberedChannelId } from '../../../schemas/channels.ts';
import type { Assignment, Config } from '../../../schemas/config.ts';
import { quoted, spelling } from '../../input/text.ts';
import type { Remark } from '../error.ts';
import { assignmentOf, assignmentPath, profileNames } from '../profiles.ts';

type Tables = (id: NumberedChannelId) => Assignment | undefined;

function* channelOddities(id: NumberedChannelId, tableOf: Tables): Generator<Remark> {
  const { target = '', between, output, apps = [], 'property-matches': rules = [] } = tableOf(id) ?? {};
  const hasRules = apps.length + rules.length > 0;
  if (output && !hasRules && /^(crossfade|microphone|output:|input:)/.test(target))
    yield {
      path: ['output'],
      message: 'ignored; only applications can be sent to an output, and this channel has none',
    };

  if (target !== 'crossfade') {
    if (between) yield { path: ['between'], message: 'ignored without target = "crossfade"' };
  } else if (!between) {
    yield { path: ['target'], message: 'a crossfade needs two channels; add between = ["1", "2"]' };
  } else if (between[0] === between[1] || between.some((side) => tableOf(side)?.target === 'crossfade')) {
    yield {
      path: ['between'],
      message: 'ignored; write two different channels, neither of them a crossfade',
    };
  } else if (hasRules) {
    yield {
      path: ['target'],
      message: 'a crossfade has no applications of its own; list them on the channels in "between"',
    };
  }
}

function* triggerOddities({ profiles }: Config): Generator<Remark> {
  const owners = new Map<string, string>();
  for (const [profile, table] of Object.entries(profiles)) {
    if (profile === DEFAULT_PROFILE) continue;
    for (const key of ['when-output', 'when-app'] as const) {
      for (const name of table[key] ?? []) {
        const claim = `${key} ${spelling(name)}`;
        const owner = owners.get(claim) ?? profile;
        owners.set(claim, owner);
        if (owner !== profile)
          yield {
            path: ['profiles', profile, key],
            message: `the profile ${quoted(owner)} is for ${quoted(name)} too; remove one of the two`,
          };
      }
    }
  }
}

export function* routingOddities(config: Config): Generator<Remark> {
  for (const profile of profileNames(config)) {
    for (const id of NUMBERED_CHANNEL_IDS) {
      for (const { path, message } of channelOddities(id, (each) => assignmentOf(config, profile, each)))
        yield { path: [...assignmentPath(profile, id), ...path], message };
    }
  }
  yield* triggerOddities(config);
}
