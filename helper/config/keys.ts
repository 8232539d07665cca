// Keys that are spelt otherwise than the schema has them, or stand in the wrong table.
import { channelNumberFault, readChannel } from '../input/channel.ts';
import { findName } from '../input/names.ts';
import { nearest } from '../input/nearest.ts';
import { vocabulary } from '../input/text.ts';
import { ConfigSchema } from '../../schemas/config.ts';
import type { KeyPath } from './error.ts';
import { isTable } from './shape.ts';

const readOtherName = vocabulary({
  apps: 'application applications program programs',
  'property-matches': 'property-match',
  'lock-volume': 'lock locked volume-lock',
  'max-volume': 'volume-max maximum-volume max-vol volume-limit',
  'when-app': 'when-apps when-application when-applications',
  'when-output': 'when-outputs',
  port: 'com-port serial-port',
  'baud-rate': 'baud',
  invert: 'inverted invert-sliders',
});

const channelOfKey = (key: string): string | undefined =>
  /\d|main|master/i.test(key) ? readChannel(key) : undefined;

/** The known key that this one is another spelling of. */
export function readKey(key: string, known: readonly string[]): string | undefined {
  if (known.includes(key)) return key;
  // A channel's `output` above the first header is misplaced, and no cycle of one.
  if (/^output$/i.test(key) && known.includes('outputs')) return undefined;
  // People switch a key off by putting a sign before or after it.
  if (/^[_-]|[_-]$/.test(key)) return undefined;
  const channel = channelOfKey(key);
  if (channel !== undefined || /\d/.test(key)) return known.find((each) => each === `channel-${channel}`);
  return (
    findName(key, known) ?? findName(`${key}s`, known) ?? known.find((each) => each === readOtherName(key))
  );
}

function misplacement(key: string, around: KeyPath): string | undefined {
  const ofChannel = readKey(key, Object.keys(ConfigSchema.entries['channel-1'].wrapped.entries));
  const isAssignment = ofChannel !== 'lock-volume' && ofChannel !== 'max-volume';
  if (
    around[0] === 'profiles' &&
    (around.length === 2 ? channelOfKey(key) === 'main' : ofChannel && !isAssignment)
  )
    return 'this holds in every profile, so it belongs in the channel tables at the top';
  if (/^when[ _-]?(app|output)/i.test(key)) return 'it belongs under a header such as [profiles.gaming]';
  if (ofChannel && around[0] === 'channel-main')
    return 'main is always the default output, so this belongs under a header such as [channel-1]';
  if (ofChannel) {
    const profile = around[0] === 'profiles' ? `profiles.${around[1]}.` : '';
    return `it belongs under a header such as [${profile}channel-1]`;
  }
  const isOfTop = around.length > 0 && readKey(key, Object.keys(ConfigSchema.entries));
  return isOfTop ? 'it belongs at the top of the file, above the first [header]' : undefined;
}

/** What to write in place of an unknown key. */
export function keyAdvice(key: string, value: unknown, known: readonly string[], around: KeyPath): string {
  if (around.length === 0 && /^(active.?|default.?)?profile$/i.test(key) && !isTable(value))
    return 'the active profile is chosen with `pavu-desk profile NAME`';
  if (known.includes('channel-1')) {
    const fault = channelNumberFault(channelOfKey(key), 'channel-');
    if (fault) return fault;
    if (/^(channel|slider|fader)s?[ _-]?\d*$/i.test(key) && (isTable(value) || Array.isArray(value)))
      return 'each channel has a header of its own, counted from 1: [channel-1], [channel-2] and so on';
    if (/^slider.?mapping$/i.test(key)) return "that is deej's; `pavu-desk import` carries its file over";
  }
  if (known.includes('action') && ['channel', 'output', 'profile', 'command', 'feedback'].includes(key))
    return 'this action has no use for it';
  const spelt = readKey(key, known);
  if (spelt) return `did you mean "${spelt}"? Its value has a fault too`;
  const advice = misplacement(key, around);
  if (advice) return advice;
  const meant = nearest(key, known);
  if (meant) return `did you mean "${meant}"?`;
  return `known here: ${[...new Set(known.map((each) => each.replace(/^channel-\d+$/, 'channel-N')))].join(', ')}`;
}
