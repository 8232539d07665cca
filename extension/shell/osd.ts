import Gio from 'gi://Gio';
import type { PopupMenu } from 'resource:///org/gnome/shell/ui/popupMenu.js';
import type { ChannelInfo } from '../../schemas/bus.ts';
import { _, format } from '../common/i18n.ts';
import { channelLabel } from '../common/labels.ts';
import { SHOW_OSD } from '../common/settings.ts';
import { oneLine } from '../common/text.ts';
import { showOsd } from './compat.ts';
import type { Context } from './context.ts';
import { channelContent } from './wording.ts';

/** The on-screen display grows with its label instead of ellipsising it. */
export const OSD_NAME_LENGTH = 32;

function show({ icons }: Context, channel: ChannelInfo): void {
  const icon = icons.get(channel.shows)?.gicon ?? icons.own('mixer');
  const name = oneLine(channelContent(channel), OSD_NAME_LENGTH);
  const maxLevel = Math.max(channel.maxVolume, 1);

  if (channel.state === 'inactive') showOsd(icon, `${channelLabel(channel.id)}: ${name}`, null, maxLevel);
  else if (channel.state === 'muted') showOsd(icon, format(_('%s (muted)'), name), 0, maxLevel);
  else showOsd(icon, name, Math.min(channel.volume, maxLevel), maxLevel);
}

/** Names the output or input that a button or a shortcut has switched to, since nothing else would. */
export function showChosenDevices({ client }: Context): void {
  client.on('DeviceChosen', (direction, title, icon) => {
    const generic = direction === 'output' ? 'audio-speakers' : 'audio-input-microphone';
    const names = [icon, generic].filter(Boolean).map((name) => `${name.replace(/-symbolic$/, '')}-symbolic`);
    showOsd(Gio.ThemedIcon.new_from_names(names), oneLine(title, 2 * OSD_NAME_LENGTH), null, 1);
  });
}

/** Returns a function that shows a channel's level, unless that is turned off or the open menu shows it already. */
export function levelDisplay(context: Context, menu: PopupMenu): (channel: ChannelInfo | undefined) => void {
  return (channel) => {
    if (channel && context.settings.get_boolean(SHOW_OSD) && !menu.isOpen) show(context, channel);
  };
}
