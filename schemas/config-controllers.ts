import * as v from 'valibot';
import { ACTION_NAMES, traitsOf, type Action, type ActionTraits } from './actions.ts';
import { CHANNEL_IDS, DESK_CHANNEL_IDS } from './channels.ts';
import { described, list, Text } from './config-parts.ts';
import { MAX_BUTTONS, MAX_SLIDERS } from './limits.ts';
import { MIDI_MAP_IDS } from './midi-maps.ts';
import { BUTTON_TYPES, VOLUME_TYPES, type MidiControl } from './midi.ts';

export type { ButtonControl, MidiControl, VolumeControl } from './midi.ts';

function whole(least: number, most: number): v.GenericSchema<number, number> {
  return v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
}

const Port = v.pipe(Text, v.nonEmpty('expected the name of a port'));
const Channel = v.picklist(CHANNEL_IDS);
const ChannelOrder = list(v.picklist([...CHANNEL_IDS, '']), MAX_SLIDERS);
const Reading = whole(0, 65535);
const DataByte = whole(0, 127);

const ARGUMENTS = {
  channel: Channel,
  output: described(v.pipe(Text, v.nonEmpty('expected the name of an output')), 'Its name or description.'),
  profile: Text,
  command: described(
    v.pipe(
      list(v.pipe(Text, v.excludes('\0', 'a word of a command cannot hold a null character'))),
      v.check(([program]) => Boolean(program?.trim()), 'expected a program, as in ["notify-send", "Hello"]'),
    ),
    'A program and its arguments. No shell reads them.',
  ),
};

type ActionOption = v.ObjectSchema<{ action: v.GenericSchema<string> }, undefined>;

/** A table for each action: its name, its argument, and the keys that say which button it is on. */
function actionOptions(buttonKeys: (traits: ActionTraits) => v.ObjectEntries): ActionOption[] {
  return ACTION_NAMES.map((name) => {
    const { argument } = traitsOf(name);
    return v.object({
      action: v.literal(name),
      ...(argument && { [argument]: ARGUMENTS[argument] }),
      ...buttonKeys(traitsOf(name)),
    });
  });
}

/** The compiler cannot follow options that are made from a table, so their type is stated. */
const byAction = <Entry>(options: ActionOption[]): v.GenericSchema<Entry> =>
  v.variant('action', options) as v.GenericSchema as v.GenericSchema<Entry>;

export type NumberedButton = Action & { number: number };

function buttons(count: number): v.GenericSchema<NumberedButton[] | undefined, NumberedButton[]> {
  const number = described(whole(1, count), 'Counted from 1.');
  return v.optional(
    described(
      list(byAction<NumberedButton>(actionOptions(() => ({ number })))),
      'Unlisted, a button mutes the channel of the slider with its number.',
    ),
    () => [],
  );
}

const PavuSchema = v.object({ kind: v.literal('pavu'), buttons: buttons(DESK_CHANNEL_IDS.length) });

const CalibrationSchema = v.pipe(
  v.object({
    slider: v.optional(described(whole(1, MAX_SLIDERS), 'Counted from 1. Without it, all sliders.')),
    min: described(Reading, 'The lowest reading that the slider reaches.'),
    max: described(Reading, 'The highest reading that the slider reaches.'),
    invert: v.optional(described(v.boolean(), "Replaces the controller's `invert`.")),
  }),
  v.check(({ min, max }) => min < max, '"min" must be less than "max"; "invert" turns a slider round'),
);

const DeejSchema = v.object({
  kind: v.literal('deej'),
  port: described(Port, 'A serial device, best one in /dev/serial/by-id.'),
  sliders: v.optional(described(ChannelOrder, 'The channel of each slider; "" leaves one unused.'), () => [
    'main' as const,
    ...CHANNEL_IDS.slice(1, 5),
  ]),
  'baud-rate': v.optional(whole(50, 12_000_000), 9600),
  invert: v.optional(described(v.boolean(), 'The highest reading is silence.'), false),
  'noise-reduction': v.optional(
    described(v.picklist(['low', 'default', 'high']), 'How far a resting slider must go to count as moved.'),
    'default',
  ),
  'max-reading': v.optional(described(whole(100, 65535), 'The highest value that the board can send.'), 1023),
  calibration: v.optional(list(CalibrationSchema, MAX_SLIDERS + 1), () => []),
  buttons: buttons(MAX_BUTTONS),
});

const address = {
  'midi-channel': v.optional(whole(1, 16), 1),
  number: v.optional(described(DataByte, 'Of the controller, note or program. Pitch bend has none.')),
};

const button = {
  type: v.picklist(BUTTON_TYPES),
  ...address,
  latching: v.optional(described(v.boolean(), 'It sends on and off in turn, and nothing when let go.')),
};

const light = {
  feedback: v.optional(described(v.boolean(), 'Light the button by sending its message back. On if unset.')),
};

const MidiControlSchema = v.pipe(
  byAction<MidiControl>([
    v.object({
      action: v.literal('volume'),
      channel: Channel,
      type: v.picklist(VOLUME_TYPES),
      ...address,
      max: v.optional(described(whole(1, 16383), 'The value at the top of its travel.')),
      invert: v.optional(v.boolean()),
      feedback: v.optional(described(v.boolean(), 'Send the volume back, for a motor. Off if unset.')),
      touch: v.optional(described(DataByte, 'The note, on MIDI channel 1, of its touch sensor.')),
      ring: v.optional(described(DataByte, 'The controller number of its Mackie-style ring of lights.')),
    }),
    ...actionOptions(({ hasLight }) => ({ ...button, ...(hasLight && light) })),
  ]),
  v.check(({ type, number }) => type === 'pitch-bend' || number !== undefined, '"number" is missing'),
  v.check(
    ({ type, number = 0 }) => type !== 'cc14' || number < 32,
    'the "number" of a cc14 control is that of its coarse half, from 0 to 31',
  ),
);

const MidiSchema = v.object({
  kind: v.literal('midi'),
  port: described(Port, 'The name of a MIDI port, or a part of it.'),
  map: v.optional(
    described(v.picklist(['auto', 'none', ...MIDI_MAP_IDS]), 'A built-in map; "auto" goes by `port`.'),
    'auto',
  ),
  strips: v.optional(described(ChannelOrder, 'The channel of each strip of the map; "" leaves one unused.')),
  motors: v.optional(described(v.boolean(), 'Off for a device that lacks the motors of its map.'), true),
  meters: v.optional(described(v.boolean(), 'Off for a device that lacks the meters of its map.'), true),
  controls: v.optional(
    described(list(MidiControlSchema), 'Each replaces what the map does with the same message.'),
    () => [],
  ),
});

export const ControllerSchema = v.variant('kind', [DeejSchema, MidiSchema, PavuSchema]);

export type DeejConfig = v.InferOutput<typeof DeejSchema>;
export type MidiConfig = v.InferOutput<typeof MidiSchema>;
export type PavuConfig = v.InferOutput<typeof PavuSchema>;
/** A controller with a port. */
export type ControllerConfig = DeejConfig | MidiConfig;
export type ControllerEntry = ControllerConfig | PavuConfig;
