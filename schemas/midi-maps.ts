// The built-in MIDI maps. This file imports only types, so preferences can list them at little cost.
import type { ChannelId } from './channels.ts';
import type { MidiButton, MidiControl, VolumeControl } from './midi.ts';

type StripControl = Omit<VolumeControl, 'channel'> | (MidiButton & { action: 'mute' });

export interface MidiMap {
  name: string;
  /** The port names for which `map = "auto"` picks it. */
  ports: RegExp;
  /** The channel of each strip, unless the config says otherwise. */
  channels: readonly ChannelId[];
  strips: readonly (readonly StripControl[])[];
  buttons: readonly MidiControl[];
  /** Mackie Control's names and meters, on the first eight strips. */
  hasDisplay?: boolean;
}

export const MIDI_MAP_IDS = ['nanokontrol2', 'x-touch-mini', 'mackie-control'] as const;
export type MidiMapId = (typeof MIDI_MAP_IDS)[number];

const EIGHT = [0, 1, 2, 3, 4, 5, 6, 7];
const EIGHT_AND_MAIN = ['1', '2', '3', '4', '5', '6', '7', '8', 'main'] as const;

function profileButtons(type: 'cc' | 'note', channel: number, previous: number, next: number): MidiControl[] {
  return [
    { action: 'previous-profile', type, 'midi-channel': channel, number: previous },
    { action: 'next-profile', type, 'midi-channel': channel, number: next },
  ];
}

function mackieFader(strip: number): StripControl {
  return {
    action: 'volume',
    type: 'pitch-bend',
    'midi-channel': strip + 1,
    feedback: true,
    touch: 104 + strip,
  };
}

function mackieEncoder(strip: number): StripControl {
  return { action: 'volume', type: 'relative', 'midi-channel': 1, number: 16 + strip, ring: 48 + strip };
}

export const MIDI_MAPS: Readonly<Record<MidiMapId, MidiMap>> = {
  nanokontrol2: {
    name: 'Korg nanoKONTROL2',
    ports: /nanokontrol ?2/i,
    channels: ['1', '2', '3', '4', '5', '6', '7', 'main'],
    strips: EIGHT.map((strip) => [
      { action: 'volume', type: 'cc', 'midi-channel': 1, number: strip },
      { action: 'mute', type: 'cc', 'midi-channel': 1, number: 48 + strip },
    ]),
    buttons: profileButtons('cc', 1, 58, 59),
  },

  // Standard mode (MIDI channel 11) and MC mode share no message, so one map serves both.
  'x-touch-mini': {
    name: 'Behringer X-Touch Mini',
    ports: /x-touch mini/i,
    channels: EIGHT_AND_MAIN,
    strips: [
      ...[89, 90, 40, 41, 42, 43, 44, 45].map((mcButton, strip): StripControl[] => [
        { action: 'volume', type: 'cc', 'midi-channel': 11, number: 1 + strip, feedback: true },
        { action: 'mute', type: 'note', 'midi-channel': 11, number: 8 + strip },
        mackieEncoder(strip),
        { action: 'mute', type: 'note', 'midi-channel': 1, number: mcButton },
      ]),
      [
        { action: 'volume', type: 'cc', 'midi-channel': 11, number: 9 },
        { action: 'mute', type: 'note', 'midi-channel': 11, number: 23 },
        { action: 'volume', type: 'pitch-bend', 'midi-channel': 9, max: 16256 },
        { action: 'mute', type: 'note', 'midi-channel': 1, number: 95 },
      ],
    ],
    buttons: [...profileButtons('note', 11, 18, 19), ...profileButtons('note', 1, 91, 92)],
  },

  'mackie-control': {
    name: 'Mackie Control',
    ports: /mackie|\bmcu\b|x-touch(?! mini)/i,
    channels: EIGHT_AND_MAIN,
    strips: [
      ...EIGHT.map((strip): StripControl[] => [
        mackieFader(strip),
        mackieEncoder(strip),
        { action: 'mute', type: 'note', 'midi-channel': 1, number: 16 + strip },
      ]),
      [mackieFader(8)],
    ],
    buttons: profileButtons('note', 1, 46, 47),
    hasDisplay: true,
  },
};
