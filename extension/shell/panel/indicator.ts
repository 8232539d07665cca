import St from 'gi://St';
import * as Main from 'resource:///org/gnome/shell/ui/main.js';
import * as PanelMenu from 'resource:///org/gnome/shell/ui/panelMenu.js';
import type { PopupMenu } from 'resource:///org/gnome/shell/ui/popupMenu.js';
import { _ } from '../../common/i18n.ts';
import { STATE_PARTS } from '../../common/mixer-state.ts';
import { COMPACT } from '../../common/settings.ts';
import { troublesOf } from '../../common/troubles.ts';
import { leaveMiddleClicksToChildren } from '../compat.ts';
import type { Context } from '../context.ts';
import { KeyedViews } from '../keyed-views.ts';
import { MixerMenu } from '../menu/mixer-menu.ts';
import { levelDisplay } from '../osd.ts';
import { row } from '../widgets.ts';
import { Strip, type StripContent } from './strip.ts';

const CENTRED_MENU = 0.5;

/** Main comes first. Its icon says whether a desk is connected, and is all that compact mode shows. */
function stripsOf({ state, icons, settings }: Context, hasDesk: boolean): StripContent[] {
  const showsVolume = !settings.get_boolean(COMPACT);
  const active = state.channels.filter((channel) => channel.state !== 'inactive');
  const main: StripContent = {
    id: 'main',
    gicon: icons.own(hasDesk ? 'desk' : 'mixer'),
    channel: active.find(({ id }) => id === 'main'),
    showsVolume,
  };
  const others = active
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

  const showLevel = levelDisplay(context, button.menu as PopupMenu);
  client.on('ControlUsed', (id) => showLevel(state.channel(id)));

  const strips = new KeyedViews<StripContent>(({ id }) => {
    const strip = new Strip(id, client, showLevel);
    stripBox.add_child(strip.actor);
    return strip;
  });
  const menu = new MixerMenu(context, button.menu as PopupMenu);

  function sync(): void {
    const troubles = troublesOf(client, state.status);
    const hasDesk = state.status?.desks.some((desk) => desk.state === 'connected') ?? false;
    const condition = troubles[0]?.title ?? (hasDesk ? _('Desk connected') : _('Volume mixer'));
    button.accessible_name = `${extension.metadata.name}: ${condition}`;
    warning.visible = troubles.length > 0;
    strips.sync(stripsOf(context, hasDesk));
    menu.sync();
  }

  for (const part of STATE_PARTS) state.on(part, sync);
  icons.on('changed', sync);
  scope.connect(settings, `changed::${COMPACT}`, sync);
  sync();

  Main.panel.addToStatusArea(extension.uuid, button);
  return button;
}
