import type Gio from 'gi://Gio';
import Meta from 'gi://Meta';
import Shell from 'gi://Shell';
import * as Main from 'resource:///org/gnome/shell/ui/main.js';
import type * as PanelMenu from 'resource:///org/gnome/shell/ui/panelMenu.js';
import St from 'gi://St';
import { NUMBERED_CHANNEL_IDS } from '../../schemas/channels.ts';
import { assignFocusedKey, TOGGLE_MENU } from '../common/settings.ts';
import { canonicalKeys } from '../common/shortcuts.ts';
import type { Context } from './context.ts';
import { ActionKeys } from './shortcuts/action-keys.ts';
import { assignFocused } from './shortcuts/feedback.ts';

/** Version 1 had no default for the menu, so a user may have given those keys to a channel. */
function yieldMenuDefault(settings: Gio.Settings): void {
  if (settings.get_user_value(TOGGLE_MENU)) return;
  const chosen = NUMBERED_CHANNEL_IDS.flatMap((id) => settings.get_strv(assignFocusedKey(id))).map(
    canonicalKeys,
  );
  if (settings.get_strv(TOGGLE_MENU).some((keys) => chosen.includes(canonicalKeys(keys))))
    settings.set_strv(TOGGLE_MENU, []);
}

function toggleMenu({ menu }: PanelMenu.Button): void {
  menu.toggle();
  if (menu.actor.visible) menu.actor.navigate_focus(null, St.DirectionType.TAB_FORWARD, false);
}

export function bindShortcuts(context: Context, indicator: PanelMenu.Button): void {
  const { NORMAL, OVERVIEW, POPUP } = Shell.ActionMode;

  function bind(key: string, modes: Shell.ActionMode, action: () => void): void {
    Main.wm.addKeybinding(key, context.settings, Meta.KeyBindingFlags.IGNORE_AUTOREPEAT, modes, action);
    context.scope.defer(() => Main.wm.removeKeybinding(key));
  }

  yieldMenuDefault(context.settings);
  bind(TOGGLE_MENU, NORMAL | OVERVIEW | POPUP, () => toggleMenu(indicator));
  for (const channel of NUMBERED_CHANNEL_IDS)
    bind(assignFocusedKey(channel), NORMAL, () => void assignFocused(context, channel));
  context.scope.own(new ActionKeys(context));
}
