import St from 'gi://St';
import * as Main from 'resource:///org/gnome/shell/ui/main.js';
import * as PanelMenu from 'resource:///org/gnome/shell/ui/panelMenu.js';
import type { PopupMenu } from 'resource:///org/gnome/shell/ui/popupMenu.js';
import type { ChannelInfo } from '../../../schemas/bus.ts';
import { _ } from '../../common/i18n.ts';
import { STATE_PARTS } from '../../common/mixer-state.ts';
import { COMPACT } from '../../common/settings.ts';
import { troublesOf } from '../../common/troubles.ts';
import { leaveMiddleClicksToChildren } from '../compat.ts';
import type { Context } from '../context.ts';
import { KeyedViews } from '../keyed-views.ts';
import { MixerMenu } from '../menu/mixer-menu.ts';
import { levelDisplay } from '../osd.ts';
import { steady } from '../steady.ts';
import { row } from '../widgets.ts';
import { LastingChannels } from './lasting-channels.ts';
import { Strip, type StripContent } from './strip.ts';

const CENTRED_MENU = 0.5;

/** Main comes first. Its icon says whether a desk is connected, and is all that compact mode shows. */
function stripsOf(
  { state, icons, settings }: Context,
  inUse: ChannelInfo[],
  hasDesk: boolean,
): StripContent[] {
  const showsVolume = !settings.get_boolean(COMPACT);
  const main: StripContent = {
    id: 'main',
    gicon: icons.own(hasDesk ? 'desk' : 'mixer'),
    channel: state.channels.find((channel) => channel.id === 'main' && channel.state !== 'inactive'),
    showsVolume,
  };
  const others = inUse
    .filter(({ id }) => showsVolume && id !== 'main')
    .map((channel) => ({ id: channel.id, gicon: icons.get(channel.shows)?.gicon, channel, showsVolume }));
  return [main, ...others];
}

export function addIndicator(context: Context): PanelMenu.Button {
  const { scope, client, state, icons, settings, extension } = context;
  const button = scope.own(new PanelMenu.Button(CENTRED_MENU, extension.metadata.name));
  leaveMiddleClicksToChildren(button);

  const stripBox = row({});
  const warning = new St.Icon({
    name: 'pavu-warning',
    style_class: 'pavu-warning',
    icon_name: 'dialog-warning-symbolic',
  });
  button.add_child(row({}, stripBox, warning));
  button.add_style_class_name('pavu-indicator');

  const popup = button.menu as PopupMenu;
  const showLevel = levelDisplay(context, popup);
  client.on('ControlUsed', (id) => showLevel(state.channel(id)));

  const strips = new KeyedViews<StripContent>(({ id }) => {
    const strip = new Strip(id, client, showLevel);
    stripBox.add_child(strip.actor);
    return strip;
  });
  const menu = new MixerMenu(context, popup);
  const lasting = scope.own(new LastingChannels(sync));
  let shown: StripContent[] = [];

  function syncStrips(hasDesk: boolean): void {
    const wanted = stripsOf(context, lasting.filter(state.channels, popup.isOpen), hasDesk);
    // The menu hangs from the middle of the button, and would move sideways with its width.
    shown = menu.isPointedAt
      ? steady(shown, wanted, { vacate: (strip) => ({ ...strip, channel: undefined }), mayGrow: false })
      : wanted;
    strips.sync(shown);
  }

  function sync(): void {
    const troubles = troublesOf(client, state.status);
    const hasDesk = state.status?.desks.some((desk) => desk.state === 'connected') ?? false;
    const condition = troubles[0]?.title ?? (hasDesk ? _('Desk connected') : _('Volume mixer'));
    button.accessible_name = `${extension.metadata.name}: ${condition}`;
    warning.visible = troubles.length > 0;
    syncStrips(hasDesk);
    menu.sync();
  }

  for (const part of STATE_PARTS) state.on(part, sync);
  icons.on('changed', sync);
  scope.connect(settings, `changed::${COMPACT}`, sync);
  scope.connect(popup.box, 'notify::hover', sync);
  const toggled = popup.connect('open-state-changed', () => void sync());
  scope.defer(() => popup.disconnect(toggled));
  sync();

  Main.panel.addToStatusArea(extension.uuid, button);
  return button;
}
