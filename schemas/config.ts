// The config file. config.schema.json is generated from this by `npm run build`.
import * as v from 'valibot';
import { ControllerSchema } from './config-controllers.ts';
import { MAX_VOLUME, NUMBERED_CHANNEL_IDS, type NumberedChannelId } from './channels.ts';
import { described, list, Text } from './config-parts.ts';
import { LIMITS } from './limits.ts';

export const CONFIG_VERSION = 1;
export { DEFAULT_PROFILE } from './bus.ts';

const Properties = v.pipe(v.record(Text, Text), v.maxEntries(LIMITS.propertiesPerRule));

const Target = v.pipe(
  Text,
  v.regex(
    /^(auto|rules|focused|rest|microphone|crossfade|(output|input):.+)$/,
    'expected "auto", "rules", "focused", "rest", "microphone", "crossfade", "output:NAME" or "input:NAME"',
  ),
);

const Name = v.pipe(Text, v.nonEmpty('expected a name'));

const assignment = {
  apps: v.optional(described(list(Text), 'Applications, as a person names them.'), () => []),
  'property-matches': v.optional(
    described(list(Properties), 'Any table may match; within one, every key must.'),
    () => [],
  ),
  target: v.optional(described(Target, 'What the channel controls besides its rules.')),
  between: v.optional(
    described(
      v.pipe(
        v.array(v.picklist(NUMBERED_CHANNEL_IDS)),
        v.length(2, 'expected two channels, as in between = ["1", "2"]'),
      ),
      'For a crossfade: the channel heard alone at the bottom, and the one at the top.',
    ),
  ),
  output: v.optional(described(Name, 'Where its applications play. The default output if unset.')),
};

const loudness = {
  'lock-volume': v.optional(described(v.boolean(), 'Undo volume changes made elsewhere.'), false),
  'max-volume': v.optional(
    described(v.pipe(v.number(), v.gtValue(0), v.maxValue(MAX_VOLUME)), 'Volume at the top of the fader.'),
    1,
  ),
};

type ChannelTables<Table> = Record<`channel-${NumberedChannelId}`, Table>;

function channelTables<Table>(table: Table): ChannelTables<Table> {
  return Object.fromEntries(
    NUMBERED_CHANNEL_IDS.map((id) => [`channel-${id}`, table]),
  ) as ChannelTables<Table>;
}

const AssignmentSchema = v.object(assignment);
const ProfileSchema = v.object({
  'when-output': v.optional(described(list(Name), 'Active while one of these is the default output.')),
  'when-app': v.optional(described(list(Name), 'Active while one of these applications has a stream.')),
  ...channelTables(v.optional(AssignmentSchema)),
});

export const ConfigSchema = v.object({
  version: v.optional(
    v.literal(CONFIG_VERSION, ({ input }) =>
      typeof input === 'number' && input > CONFIG_VERSION
        ? `this release reads version ${CONFIG_VERSION} only; upgrade Pavu Desk`
        : `expected the number ${CONFIG_VERSION}`,
    ),
    CONFIG_VERSION,
  ),
  takeover: v.optional(
    described(v.picklist(['scale', 'pickup', 'jump']), 'What a fader does while it is out of sync.'),
    'scale',
  ),
  channels: v.optional(
    described(
      v.pipe(v.number(), v.integer(), v.minValue(4), v.maxValue(NUMBERED_CHANNEL_IDS.length)),
      'The least number of channels besides main.',
    ),
    4,
  ),
  'hide-meters-from-microphone-indicator': v.optional(
    described(
      v.boolean(),
      "Give playback meters the id of PulseAudio's volume control, which GNOME exempts.",
    ),
    true,
  ),
  backlight: v.optional(
    described(v.pipe(v.number(), v.minValue(0), v.maxValue(1)), "Brightness of the desk's screen."),
    1,
  ),
  outputs: v.optional(described(list(Name), 'What `next-output` steps through. All outputs if unset.')),
  inputs: v.optional(described(list(Name), 'What `next-input` steps through. All inputs if unset.')),
  'channel-main': v.optional(v.object(loudness), {}),
  ...channelTables(v.optional(v.object({ ...assignment, ...loudness }))),
  profiles: v.optional(
    described(
      v.pipe(v.record(Text, ProfileSchema), v.maxEntries(LIMITS.profiles)),
      'Named sets of channel assignments.',
    ),
    () => ({}),
  ),
  'icon-mappings': v.optional(
    described(
      list(v.object({ icon: Text, 'property-matches': Properties })),
      'The first mapping whose values all equal those of the stream gives its icon.',
    ),
    () => [],
  ),
  'sink-peak-multiplier': v.optional(
    described(
      list(v.object({ 'sink-name': Text, multiplier: v.pipe(v.number(), v.minValue(0), v.maxValue(1e6)) })),
      'Scales the meters while the named sink is the default.',
    ),
    () => [],
  ),
  controllers: v.optional(list(ControllerSchema, LIMITS.controllers), () => []),
  connection: v.optional(
    described(v.object({ 'sudo-hack': v.optional(v.boolean()) }), 'Ignored; a udev rule grants access.'),
  ),
});

export type Config = v.InferOutput<typeof ConfigSchema>;
export type Assignment = v.InferOutput<typeof AssignmentSchema>;
