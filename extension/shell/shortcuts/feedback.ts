// A key has no place of its own for an answer, so that goes on screen.
import Gio from 'gi://Gio';
import type { ChannelId } from '../../../schemas/channels.ts';
import type { HelperError } from '../../common/helper-error.ts';
import { _, format } from '../../common/i18n.ts';
import { oneLine } from '../../common/text.ts';
import { showOsd } from '../compat.ts';
import type { Context } from '../context.ts';
import { OSD_NAME_LENGTH } from '../osd.ts';

const MESSAGE_LENGTH = 80;

export function showWarning(text: string): void {
  showOsd(Gio.ThemedIcon.new('dialog-warning-symbolic'), oneLine(text, MESSAGE_LENGTH), null, 1);
}

export function showFailure(error: unknown): void {
  const { kind, message } = error as HelperError;
  if (kind === 'Abandoned') return;
  showWarning(kind === 'Unreachable' ? _('The Pavu Desk helper is not running') : message);
}

/** Unlike `DoAction`, this call answers with the application's name. The helper checks the channel. */
export async function assignFocused({ client, state, icons }: Context, channel: string): Promise<void> {
  try {
    const name = await client.call('AssignFocused', channel as ChannelId);
    const icon = icons.get(state.applications.find((app) => app.name === name))?.gicon ?? icons.own('mixer');
    showOsd(icon, format(_('%s is on channel %s'), oneLine(name, OSD_NAME_LENGTH), channel), null, 1);
  } catch (error) {
    showFailure(error);
  }
}
