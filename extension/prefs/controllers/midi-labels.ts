import type { LearntControl } from '../../../schemas/controllers.ts';
import { _, format } from '../../common/i18n.ts';

export function messageLabel({ type, number, 'midi-channel': channel }: LearntControl): string {
  const values = [String(number), String(channel)];
  if (type === 'pitch-bend') return format(_('Pitch bend on MIDI channel %s'), String(channel));
  if (type === 'note') return format(_('Note %s on MIDI channel %s'), ...values);
  if (type === 'program') return format(_('Program %s on MIDI channel %s'), ...values);
  return format(_('CC %s on MIDI channel %s'), ...values);
}
