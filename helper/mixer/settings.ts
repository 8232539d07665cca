// The config of the active profile, in the form that the mixer uses.
import type { ChannelId } from '../../schemas/channels.ts';

export type TakeoverMode = 'scale' | 'pickup' | 'jump';

/** Each property with the test for its value. */
export type PropertyRule = readonly (readonly [string, (value: string) => boolean])[];

export interface ChannelSettings {
  id: ChannelId;
  apps: readonly string[];
  propertyRules: readonly PropertyRule[];
  /** As in the config; `rules` where only rules fill the channel, and `output` for main. */
  target: string;
  /** Only on a crossfade that can work: the channel heard alone at the bottom, and the one at the top. */
  between?: readonly ChannelId[];
  /** Where its applications play. */
  output?: string;
  lockVolume: boolean;
  maxVolume: number;
  /** Differs whenever the rules or the target do. */
  assignmentKey: string;
}

export interface IconMapping {
  icon: string;
  rule: PropertyRule;
}

/** When a profile becomes active by itself. */
export interface Trigger {
  profile: string;
  outputs: readonly string[];
  apps: readonly string[];
}

export interface MixerSettings {
  takeover: TakeoverMode;
  /** Main, then the others in order. */
  channels: readonly ChannelSettings[];
  iconMappings: readonly IconMapping[];
}
