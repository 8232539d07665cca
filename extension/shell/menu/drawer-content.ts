// What the drawers offer.
import Gio from 'gi://Gio';
import type { PlayerInfo } from '../../../schemas/actions.ts';
import type { ApplicationInfo, ChannelInfo } from '../../../schemas/bus.ts';
import type { ChannelId } from '../../../schemas/channels.ts';
import { _, format } from '../../common/i18n.ts';
import { channelLabel, listLabel } from '../../common/labels.ts';
import type { Context } from '../context.ts';
import { channelContent, controlsInput } from '../wording.ts';
import type { Choice } from './choice-list.ts';
import type { Details } from './details.ts';
import type { ChoiceGroup, DrawerContent } from './drawer.ts';
import { reportFailure } from './failure.ts';
import type { Media } from './media-buttons.ts';

export interface MenuContext extends Context {
  details: Details;
  /** Sees a choice through: reports a refusal, or else lets the rows take their new places. */
  follow: (change: Promise<unknown>) => void;
}

/** What is on the channel, or what it waits for, by name. */
export function channelTitle({ details, icons }: MenuContext, channel: ChannelInfo): string {
  const listed = channel.shows ? [] : details.listedOn(channel.id);
  if (listed.length === 0) return channelContent(channel);
  const names = listed.map((entry) => icons.installed(entry)?.get_display_name() ?? entry);
  return format(_('Reserved for %s'), listLabel(names));
}

function takesApplications(channel: ChannelInfo): boolean {
  return !controlsInput(channel) && !channel.target.startsWith('output') && channel.target !== 'crossfade';
}

function defaultOutputs({ client, state, follow }: MenuContext): ChoiceGroup {
  const outputs = state.devices.filter(({ direction }) => direction === 'output');
  return {
    id: 'outputs',
    heading: outputs.length > 0 ? _('Sound Output') : _('No Output Devices'),
    choices: () =>
      outputs.map(({ name, description, isDefault }) => ({
        id: name,
        label: description || name,
        isChosen: isDefault,
        choose: () => follow(client.call('SetDefaultOutput', name)),
      })),
  };
}

function applicationsToKeep(context: MenuContext, channel: ChannelId): ChoiceGroup {
  const { client, state, icons, details, follow } = context;
  const running = state.applications.filter((app) => !app.background || app.channel === channel);
  const kept = running.filter((app) => app.channel === channel && app.placedBy === 'apps');
  const keptNames = kept.flatMap(({ id, name, names }) => [id, name, ...names]);
  const absent = details
    .listedOn(channel)
    .filter((entry) => !keptNames.some((name) => name.toLowerCase() === entry.toLowerCase()));

  function absentChoice(entry: string): Choice {
    const installed = icons.installed(entry);
    return {
      id: `entry ${entry}`,
      label: installed?.get_display_name() ?? entry,
      gicon: installed?.get_icon() ?? Gio.ThemedIcon.new('application-x-executable-symbolic'),
      isChosen: true,
      choose: () => follow(details.unlist(channel, entry)),
    };
  }

  function runningChoice(app: ApplicationInfo): Choice {
    const isChosen = kept.some(({ id }) => id === app.id);
    return {
      id: app.id,
      label: app.name,
      hint: app.channel && app.channel !== channel && !isChosen ? format(_('Now on %s'), app.channel) : '',
      gicon: icons.get(app)?.gicon,
      isChosen,
      choose: () => follow(client.call('Assign', app.id, isChosen ? '' : channel)),
    };
  }

  const isEmpty = absent.length + running.length === 0;
  return {
    id: 'applications',
    heading: isEmpty ? _('No Applications Are Playing') : format(_('Keep on Channel %s'), channel),
    choices: () => [...absent.map(absentChoice), ...running.map(runningChoice)],
  };
}

function channelsToKeepOn(context: MenuContext, application: ApplicationInfo): ChoiceGroup {
  const { client, state, follow } = context;
  return {
    id: 'channels',
    heading: _('Keep on a Channel'),
    choices: () =>
      state.channels.filter(takesApplications).map((channel) => ({
        id: channel.id,
        label: channelLabel(channel.id),
        hint: channelTitle(context, channel),
        choose: () => follow(client.call('Assign', application.id, channel.id)),
      })),
  };
}

function mediaOf({ client, details }: MenuContext, key: keyof PlayerInfo, id: string): Media | undefined {
  const player = details.players.find((each) => each[key] === id);
  return player && { player, act: (action) => void client.call('DoAction', action, id).catch(reportFailure) };
}

export function channelDrawer(context: MenuContext, channel: ChannelInfo): DrawerContent {
  const { id } = channel;
  if (id === 'main') return { groups: [defaultOutputs(context)] };
  if (!takesApplications(channel)) return { groups: [] };
  return { media: mediaOf(context, 'channel', id), groups: [applicationsToKeep(context, id)] };
}

export function applicationDrawer(context: MenuContext, application: ApplicationInfo): DrawerContent {
  return {
    media: mediaOf(context, 'application', application.id),
    groups: [channelsToKeepOn(context, application)],
  };
}
