import { traitsOf } from '../../../schemas/actions.ts';
import type { MidiControl } from '../../../schemas/config-controllers.ts';
import { BUTTON_TYPES, VOLUME_TYPES, type LearntControl } from '../../../schemas/controllers.ts';
import { _ } from '../../common/i18n.ts';
import { actionOf, blankAction, type ActionDraft, type EditableAction } from '../actions/action-draft.ts';

/** A command is made in the config file alone. */
export type EditableControl = Exclude<MidiControl, { action: 'command' }>;

/** An entry of `controls` while it is edited: it keeps the choices of every action. */
export interface ControlDraft extends ActionDraft<EditableAction> {
  message: (LearntControl & { max?: number; ring?: number }) | undefined;
  invert: boolean;
  latching: boolean;
  motor: boolean;
  light: boolean;
}

export function draftOf(control: EditableControl | undefined, profile: string): ControlDraft {
  const blank = {
    ...blankAction('volume', profile),
    invert: false,
    latching: false,
    motor: false,
    light: true,
  };
  if (!control) return { ...blank, message: undefined };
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

/** Why the control cannot do the action, or ''. */
export function mismatchIn({ action, message, latching }: ControlDraft): string {
  if (!message) return '';
  const isOneOf = (types: readonly string[]): boolean => types.includes(message.type);
  if (action === 'volume') return isOneOf(VOLUME_TYPES) ? '' : _('A button cannot set a volume');
  if (!isOneOf(BUTTON_TYPES)) return _('This action needs a button');
  const lacksRelease = traitsOf(action).whileHeld === 'lasts' && (latching || message.type === 'program');
  return lacksRelease ? _('This button does not say when it is let go') : '';
}

export function hasLight({ action }: ControlDraft): boolean {
  return action !== 'volume' && traitsOf(action).hasLight === true;
}

/** Leaves out what the action has no use for, and what is at its default. */
export function controlOf(draft: ControlDraft): MidiControl | undefined {
  const { message } = draft;
  const action = actionOf(draft);
  if (!action || !message || mismatchIn(draft)) return undefined;

  const { type, number, max, touch, ring } = message;
  const address = { type, 'midi-channel': message['midi-channel'], number };
  const button = {
    latching: draft.latching || undefined,
    feedback: hasLight(draft) ? draft.light && undefined : undefined,
  };
  const fader = { max, touch, ring, invert: draft.invert || undefined, feedback: draft.motor || undefined };
  return { ...action, ...address, ...(draft.action === 'volume' ? fader : button) } as MidiControl;
}
