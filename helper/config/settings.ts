import { NUMBERED_CHANNEL_IDS, type NumberedChannelId } from '../../schemas/channels.ts';
import { channelsUsedBy } from '../../schemas/controllers.ts';
import type { Assignment, Config } from '../../schemas/config.ts';
import type { ChannelSettings, MixerSettings, PropertyRule, Trigger } from '../mixer/settings.ts';
import type { ParsedConfig } from './parse.ts';
import { assignmentOf, assignmentTables } from './profiles.ts';

/** The same in every profile, so that switching never takes a channel away. */
export function numberedChannels(config: Config): NumberedChannelId[] {
  const named = [
    ...[...assignmentTables(config)].flatMap(([, { target, between = [] }, id]) =>
      target === 'crossfade' ? [id, ...between] : id,
    ),
    ...config.controllers.flatMap(channelsUsedBy),
  ];
  return NUMBERED_CHANNEL_IDS.slice(0, Math.max(config.channels, ...named.map((id) => Number(id) || 0)));
}

/** A channel with no target is automatic until it has a rule. */
export function targetOf(assignment: Assignment | undefined): string {
  const { apps = [], 'property-matches': tables = [], target } = assignment ?? {};
  return target ?? (apps.length + tables.length > 0 ? 'rules' : 'auto');
}

export function profileTriggers({ profiles }: Config): Trigger[] {
  return Object.entries(profiles)
    .map(([profile, table]) => ({
      profile,
      outputs: table['when-output'] ?? [],
      apps: table['when-app'] ?? [],
    }))
    .filter(({ outputs, apps }) => outputs.length + apps.length > 0);
}

function crossfadeSettings(config: Config, profile: string, id: NumberedChannelId): ChannelSettings {
  const { between = [] } = assignmentOf(config, profile, id) ?? {};
  const canWork =
    between[0] !== between[1] &&
    between.every((side) => assignmentOf(config, profile, side)?.target !== 'crossfade');
  return {
    id,
    apps: [],
    propertyRules: [],
    target: 'crossfade',
    between: canWork ? between : undefined,
    lockVolume: false,
    maxVolume: 1,
    assignmentKey: 'crossfade',
  };
}

export function mixerSettings(
  { config, patterns, wholeNames }: ParsedConfig,
  profile: string,
): MixerSettings {
  const toRule = (table: Record<string, string>): PropertyRule =>
    Object.entries(table).map(([key, pattern]) => [key, patterns.get(pattern) ?? (() => false)]);

  const main: ChannelSettings = {
    id: 'main',
    apps: [],
    propertyRules: [],
    target: 'output',
    lockVolume: config['channel-main']['lock-volume'],
    maxVolume: config['channel-main']['max-volume'],
    assignmentKey: '',
  };

  const numbered = numberedChannels(config).map((id): ChannelSettings => {
    const assignment = assignmentOf(config, profile, id);
    const { apps = [], 'property-matches': tables = [], target } = assignment ?? {};
    if (target === 'crossfade') return crossfadeSettings(config, profile, id);
    const loudness = config[`channel-${id}`];
    return {
      id,
      apps: apps.flatMap((name) => [name, ...(wholeNames.get(name) ?? [])]),
      propertyRules: tables.map(toRule),
      target: targetOf(assignment),
      output: assignment?.output,
      lockVolume: loudness?.['lock-volume'] ?? false,
      maxVolume: loudness?.['max-volume'] ?? 1,
      assignmentKey: JSON.stringify([apps, tables, target]),
    };
  });

  const iconMappings = config['icon-mappings'].map(({ icon, 'property-matches': table }) => ({
    icon,
    rule: Object.entries(table).map(([key, wanted]) => [key, (value: string) => value === wanted] as const),
  }));
  return { takeover: config.takeover, channels: [main, ...numbered], iconMappings };
}
