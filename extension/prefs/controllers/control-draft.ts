import type { ChannelId } from '../../../schemas/channels.ts';
import type { MidiControl } from '../../../schemas/config-controllers.ts';
import { BUTTON_TYPES, VOLUME_TYPES, type LearntControl } from '../../../schemas/controllers.ts';

/** An entry of `controls` while it is edited: it keeps the choices of every action. */
export interface ControlDraft {
  action: MidiControl['action'];
  channel: ChannelId;
  profile: string;
  message: (LearntControl & { max?: number; ring?: number }) | undefined;
  invert: boolean;
  latching: boolean;
  motor: boolean;
  light: boolean;
}

export function draftOf(control: MidiControl | undefined, profile: string): ControlDraft {
  const blank = { channel: '1', profile, invert: false, latching: false, motor: false, light: true } as const;
  if (!control) return { ...blank, action: 'volume', message: undefined };
  const feedback = 'feedback' in control ? control.feedback : undefined;
  const isVolume = control.action === 'volume';
  return {
    ...blank,
    ...control,
    message: control,
    motor: isVolume && feedback === true,
    light: isVolume || feedback !== false,
  };
}

export function typeFitsAction({ action, message }: ControlDraft): boolean {
  const types: readonly string[] = action === 'volume' ? VOLUME_TYPES : BUTTON_TYPES;
  return message === undefined || types.includes(message.type);
}

/** Leaves out what the action has no use for, and what is at its default. */
export function controlOf(draft: ControlDraft): MidiControl | undefined {
  const { action, channel, profile, message } = draft;
  if (!message || !typeFitsAction(draft)) return undefined;

  const { type, number, max, touch, ring } = message;
  const address = { type, 'midi-channel': message['midi-channel'], number };
  const button = { ...address, latching: draft.latching || undefined };
  const light = { feedback: draft.light && undefined };
  const fader = { max, touch, ring, invert: draft.invert || undefined, feedback: draft.motor || undefined };
  const rest: Partial<Record<MidiControl['action'], object>> = {
    volume: { channel, ...address, ...fader },
    mute: { channel, ...button, ...light },
    profile: { profile, ...button, ...light },
    'next-profile': button,
    'previous-profile': button,
  };
  return { action, ...(rest[action] ?? { ...message, ...button }) } as MidiControl;
}
