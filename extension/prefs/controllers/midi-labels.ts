import type { MidiControl } from '../../../schemas/config-controllers.ts';
import type { LearntControl } from '../../../schemas/controllers.ts';
import { _, format } from '../../common/i18n.ts';
import { channelLabel, profileLabel } from '../../common/labels.ts';

export function messageLabel({ type, number, 'midi-channel': channel }: LearntControl): string {
  const values = [String(number), String(channel)];
  if (type === 'pitch-bend') return format(_('Pitch bend on MIDI channel %s'), String(channel));
  if (type === 'note') return format(_('Note %s on MIDI channel %s'), ...values);
  if (type === 'program') return format(_('Program %s on MIDI channel %s'), ...values);
  return format(_('CC %s on MIDI channel %s'), ...values);
}

export function actionLabel(control: MidiControl): string {
  if (control.action === 'volume') return format(_('Volume of %s'), channelLabel(control.channel));
  if (control.action === 'mute') return format(_('Mute %s'), channelLabel(control.channel));
  if (control.action === 'profile') return format(_('Switch to “%s”'), profileLabel(control.profile));
  if (control.action === 'next-profile') return _('Next Profile');
  if (control.action === 'previous-profile') return _('Previous Profile');
  return control.action;
}
