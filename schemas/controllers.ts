// What follows from a controller's config. Free of the validator, so that preferences can use it too.
import type { Action } from './actions.ts';
import { CHANNEL_IDS, DESK_CHANNEL_IDS, type ChannelId } from './channels.ts';
import type { ControllerConfig, ControllerEntry, MidiConfig } from './config-controllers.ts';
import { MIDI_MAPS, type MidiMap } from './midi-maps.ts';
import type { MidiControl, MidiType } from './midi.ts';

export { MAX_SLIDERS } from './limits.ts';
export { BUTTON_TYPES, VOLUME_TYPES, type MidiType } from './midi.ts';

/** What `LearnControl` returns: with an `action` and its `channel` or `profile`, an entry of `controls`. */
export interface LearntControl {
  type: MidiType;
  'midi-channel': number;
  number?: number;
  touch?: number;
  feedback?: boolean;
}

/** Equal for two controls that listen to the same message. */
export function messageKey(control: Pick<LearntControl, 'type' | 'midi-channel' | 'number'>): string {
  const { type, 'midi-channel': channel, number } = control;
  if (type === 'pitch-bend') return `${type} ${channel}`;
  return `${type === 'note' || type === 'program' ? type : 'cc'} ${channel} ${number}`;
}

export function midiMapOf({ map, port }: Pick<MidiConfig, 'map' | 'port'>): MidiMap | undefined {
  if (map === 'auto') return Object.values<MidiMap>(MIDI_MAPS).find(({ ports }) => ports.test(port));
  return map === 'none' ? undefined : MIDI_MAPS[map];
}

/** The controller's own controls, and those of its map that they do not replace. */
export function midiControlsOf(controller: MidiConfig): MidiControl[] {
  const map = midiMapOf(controller);
  if (!map) return controller.controls;

  const channels = controller.strips ?? map.channels;
  const ofStrips = map.strips.flatMap((controls, index) => {
    const channel = channels[index];
    return channel ? controls.map((control): MidiControl => ({ ...control, channel })) : [];
  });
  const replaced = new Set(controller.controls.map(messageKey));
  const kept = [...ofStrips, ...map.buttons].filter((control) => !replaced.has(messageKey(control)));
  return [...kept, ...controller.controls];
}

/** What the config itself lists: a MIDI controller's `controls`, or the `buttons` of another. */
export function entriesOf(controller: ControllerEntry): readonly (MidiControl | Action)[] {
  return controller.kind === 'midi' ? controller.controls : controller.buttons;
}

/** What a numbered button does. Unlisted, it mutes the channel of the slider with its number. */
export function actionsOfButton(controller: Exclude<ControllerEntry, MidiConfig>, number: number): Action[] {
  const listed = controller.buttons.filter((button) => button.number === number);
  const channel = (controller.kind === 'deej' ? controller.sliders : DESK_CHANNEL_IDS)[number - 1];
  return listed.length === 0 && channel ? [{ action: 'mute', channel }] : listed;
}

export function channelsUsedBy(controller: ControllerEntry): ChannelId[] {
  const entries = controller.kind === 'midi' ? midiControlsOf(controller) : controller.buttons;
  const used = [
    ...(controller.kind === 'deej' ? controller.sliders : []),
    ...entries.map((entry) => ('channel' in entry ? entry.channel : '')),
  ];
  return CHANNEL_IDS.filter((id) => used.includes(id));
}

/** Those that the config connects. A Pavu desk is found without it. */
export function withPorts(controllers: readonly ControllerEntry[]): ControllerConfig[] {
  return controllers.filter((controller) => controller.kind !== 'pavu');
}

/** Its `DeskInfo.id`, if it has a port. */
export function controllerId({ kind, port = '' }: { kind: ControllerEntry['kind']; port?: string }): string {
  return `${kind}:${port}`;
}
