// MIDI controls, in the form that the config, the built-in maps and preferences share.
import type { Action } from './actions.ts';
import type { ChannelId } from './channels.ts';

export const MIDI_TYPES = ['cc', 'cc14', 'pitch-bend', 'relative', 'relative-64', 'note', 'program'] as const;
export type MidiType = (typeof MIDI_TYPES)[number];

/** The types that can set a volume, and those that can be a button. */
export const VOLUME_TYPES = ['cc', 'cc14', 'pitch-bend', 'relative', 'relative-64'] as const;
export const BUTTON_TYPES = ['cc', 'note', 'program'] as const;

interface Address<Type extends MidiType> {
  type: Type;
  'midi-channel': number;
  number?: number;
}

export interface VolumeControl extends Address<(typeof VOLUME_TYPES)[number]> {
  action: 'volume';
  channel: ChannelId;
  max?: number;
  invert?: boolean;
  feedback?: boolean;
  touch?: number;
  ring?: number;
}

export interface MidiButton extends Address<(typeof BUTTON_TYPES)[number]> {
  latching?: boolean;
  feedback?: boolean;
}

export type ButtonControl = Action & MidiButton;
export type MidiControl = VolumeControl | ButtonControl;
