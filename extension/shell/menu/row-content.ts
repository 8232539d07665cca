// Which rows the menu has, and what they say.
import Gio from 'gi://Gio';
import type { ApplicationInfo, ChannelInfo, DeviceInfo } from '../../../schemas/bus.ts';
import { _ } from '../../common/i18n.ts';
import { channelLabel } from '../../common/labels.ts';
import { oneLine } from '../../common/text.ts';
import { controlsInput } from '../wording.ts';
import { defaultDevice } from './device-choices.ts';
import { applicationDrawer, channelDrawer, channelTitle } from './drawer-content.ts';
import type { MenuContext } from './menu-context.ts';
import type { RowContent, Sound } from './volume-row.ts';

const MICROPHONE_ICON = 'audio-input-microphone-symbolic';

export const channelRowId = (id: string): string => `channel-${id}`;

function channelRow(context: MenuContext, channel: ChannelInfo): RowContent {
  const { client, icons } = context;
  const { id, state, volume, maxVolume, inSync, fader, shows } = channel;
  const title = channelTitle(context, channel);
  const sound: Sound = {
    volume,
    maxVolume,
    strayFader: inSync ? undefined : fader,
    isMuted: state === 'muted',
    isInput: controlsInput(channel),
    isCrossfade: channel.target === 'crossfade',
    setVolume: (wanted) => client.call('SetVolume', id, wanted),
    unmute: () => client.call('SetMute', id, false),
    toggleMute: () => client.call('ToggleMute', id),
  };
  return {
    id: channelRowId(id),
    number: id === 'main' ? '' : id,
    title,
    spokenTitle: `${channelLabel(id)}, ${title}`,
    gicon: icons.get(shows)?.gicon,
    sound: state === 'inactive' ? undefined : sound,
    drawer: channelDrawer(context, channel),
  };
}

function inputRow(context: MenuContext, { name, description, volume, muted }: DeviceInfo): RowContent {
  const { client } = context;
  const title = oneLine(description || name);
  return {
    id: 'input',
    title,
    spokenTitle: `${_('Microphone')}, ${title}`,
    gicon: Gio.ThemedIcon.new(MICROPHONE_ICON),
    sound: {
      volume,
      maxVolume: 1,
      isMuted: muted,
      isInput: true,
      setVolume: (wanted) => client.call('SetDeviceVolume', name, wanted),
      // Setting the level must not put anyone on the air.
      unmute: () => Promise.resolve(),
      toggleMute: () => client.call('SetDeviceMute', name, !muted),
    },
    drawer: { groups: defaultDevice(context, 'input') },
  };
}

function applicationRow(context: MenuContext, application: ApplicationInfo): RowContent {
  const { client, icons } = context;
  const { id, name, volume, muted } = application;
  return {
    id: `application-${id}`,
    heading: _('Without a Channel'),
    title: oneLine(name),
    spokenTitle: oneLine(name),
    gicon: icons.get(application)?.gicon,
    sound: {
      volume,
      maxVolume: 1,
      isMuted: muted,
      isInput: false,
      setVolume: (wanted) => client.call('SetApplicationVolume', id, wanted),
      unmute: () => client.call('SetApplicationMute', id, false),
      toggleMute: () => client.call('ToggleApplicationMute', id),
    },
    drawer: applicationDrawer(context, application),
  };
}

/** A free channel has nothing to show, unless a physical fader belongs to it. */
function isWorthARow({ details }: MenuContext, { id, state, target, fader }: ChannelInfo): boolean {
  return state !== 'inactive' || target !== 'auto' || fader !== undefined || details.listedOn(id).length > 0;
}

/** Main, the default input unless a channel has it, the other channels, and the applications without one. */
export function rowsOf(context: MenuContext): RowContent[] {
  const { channels, applications, devices, status } = context.state;
  if (!status?.soundServer) return [];

  const channelRows = channels
    .filter((channel) => isWorthARow(context, channel))
    .map((channel) => channelRow(context, channel));
  const inputRows = devices
    .filter(({ direction, isDefault }) => direction === 'input' && isDefault)
    .filter(({ description }) => !channels.some((on) => controlsInput(on) && on.shows?.name === description))
    .map((device) => inputRow(context, device));
  const applicationRows = applications
    .filter(({ channel, background }) => !channel && !background)
    .map((application) => applicationRow(context, application));
  return [...channelRows.slice(0, 1), ...inputRows, ...channelRows.slice(1), ...applicationRows];
}
