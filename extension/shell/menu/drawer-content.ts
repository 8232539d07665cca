// What the drawers offer.
import Gio from 'gi://Gio';
import type { PlayerInfo } from '../../../schemas/actions.ts';
import type { ApplicationInfo, ChannelInfo } from '../../../schemas/bus.ts';
import type { ChannelId } from '../../../schemas/channels.ts';
import { _, format } from '../../common/i18n.ts';
import { channelLabel, listLabel } from '../../common/labels.ts';
import { oneLine } from '../../common/text.ts';
import { channelContent, controlsInput } from '../wording.ts';
import type { Choice } from './choice-list.ts';
import { defaultDevice, route } from './device-choices.ts';
import type { ChoiceGroup, DrawerContent } from './drawer.ts';
import { reportFailure } from './failure.ts';
import type { Media } from './media-buttons.ts';
import type { MenuContext } from './menu-context.ts';

/** What is on the channel, or what it waits for, by name. */
export function channelTitle({ details, icons, state }: MenuContext, channel: ChannelInfo): string {
  if (channel.between) {
    const sides = channel.between.map((id) => state.channel(id)?.shows?.name ?? channelLabel(id));
    // Translators: the two sides of a crossfade.
    return format(_('Between %s and %s'), ...sides.map((side) => oneLine(side)));
  }
  const listed = channel.shows ? [] : details.listedOn(channel.id);
  if (listed.length === 0) return channelContent(channel);
  const names = listed.map((entry) => icons.installed(entry)?.get_display_name() ?? entry);
  return format(_('Reserved for %s'), listLabel(names));
}

function takesApplications(channel: ChannelInfo): boolean {
  return !controlsInput(channel) && !channel.target.startsWith('output') && channel.target !== 'crossfade';
}

function channelRoute(context: MenuContext, { id, output = '' }: ChannelInfo): ChoiceGroup[] {
  return route(context, {
    id: 'route',
    heading: _('Play On'),
    chosen: output,
    fallback: _('Default Output'),
    choose: (name) => context.client.call('SetChannelOutput', id, name),
  });
}

function applicationRoute(context: MenuContext, app: ApplicationInfo): ChoiceGroup[] {
  return route(context, {
    id: `route ${app.id}`,
    heading: format(_('Play %s On'), oneLine(app.name)),
    chosen: app.route,
    fallback:
      app.channel && context.state.channel(app.channel)?.output
        ? _('Output of the Channel')
        : _('Default Output'),
    choose: (name) => context.client.call('SetApplicationOutput', app.id, name),
  });
}

/** An automatic channel passes from one application to the next, so there the output is the application's. */
function routesOn(context: MenuContext, channel: ChannelInfo): ChoiceGroup[] {
  const isPassing = ['auto', 'focused'].includes(channel.target) && !channel.output;
  const applications = context.state.applications.filter(
    (app) => app.channel === channel.id && !app.background && (isPassing || app.route),
  );
  return [
    ...(isPassing ? [] : channelRoute(context, channel)),
    ...applications.flatMap((app) => applicationRoute(context, app)),
  ];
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
  if (id === 'main') return { groups: defaultDevice(context, 'output') };
  if (channel.target === 'microphone') return { groups: defaultDevice(context, 'input') };
  if (!takesApplications(channel)) return { groups: [] };
  return {
    media: mediaOf(context, 'channel', id),
    groups: [...routesOn(context, channel), applicationsToKeep(context, id)],
  };
}

export function applicationDrawer(context: MenuContext, application: ApplicationInfo): DrawerContent {
  return {
    media: mediaOf(context, 'application', application.id),
    groups: [...applicationRoute(context, application), channelsToKeepOn(context, application)],
  };
}
