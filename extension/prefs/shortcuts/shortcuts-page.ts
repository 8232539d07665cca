import Adw from 'gi://Adw';
import type { NumberedChannelId } from '../../../schemas/channels.ts';
import { _, format } from '../../common/i18n.ts';
import { assignFocusedKey, TOGGLE_MENU } from '../../common/settings.ts';
import { channelLabel } from '../../common/labels.ts';
import { actionShortcuts, canonicalKeys } from '../../common/shortcuts.ts';
import type { Model } from '../model.ts';
import { RowList } from '../widgets/row-list.ts';
import { actionRow, group, iconButton } from '../widgets/rows.ts';
import { actionShortcutsGroup, storeShortcuts } from './action-shortcuts.ts';
import { captureShortcut } from './capture-dialog.ts';
import { keysLabel, showKeys } from './keys-label.ts';
import { fixedShortcuts, ownShortcuts, ownerOf } from './owners.ts';

/** One shortcut does one thing: any other action gives it up. */
function release(model: Model, shortcuts: string[], newOwner: string): void {
  const { settings } = model;
  const isTaken = (keys: string): boolean => shortcuts.map(canonicalKeys).includes(canonicalKeys(keys));
  const losers = ownShortcuts(model).filter(({ id, keys }) => id !== newOwner && isTaken(keys));
  for (const { id, title } of losers) {
    if (fixedShortcuts().has(id))
      settings.set_strv(
        id,
        settings.get_strv(id).filter((keys) => !isTaken(keys)),
      );
    else
      storeShortcuts(
        model,
        actionShortcuts(settings).map(([keys, ...rest]) => [isTaken(keys) ? '' : keys, ...rest]),
      );
    model.toast(format(_('“%s” no longer has this shortcut'), title));
  }
}

function shortcutRow(model: Model, key: string, title: string): Adw.ActionRow {
  const { settings } = model;
  const row = actionRow({ title }, () =>
    captureShortcut(
      model.window,
      fixedShortcuts().get(key) ?? title,
      (keys) => ownerOf(model, keys, key),
      (keys) => settings.set_strv(key, keys ? [keys] : []),
    ),
  );
  const label = keysLabel();
  const reset = iconButton('edit-undo-symbolic', _('Reset Shortcut'), () => {
    release(model, settings.get_default_value(key)?.get_strv() ?? [], key);
    settings.reset(key);
  });
  row.add_suffix(reset);
  row.add_suffix(label);

  model.follow(row, () => {
    showKeys(label, settings.get_strv(key));
    reset.visible = !settings.get_default_value(key)?.equal(settings.get_value(key));
    row.sensitive = settings.is_writable(key);
  });
  return row;
}

export function shortcutsPage(model: Model): Adw.PreferencesPage {
  const list = new RowList((id: NumberedChannelId) =>
    shortcutRow(model, assignFocusedKey(id), channelLabel(id)),
  );
  model.follow(list.widget, () => list.show(model.channelIds.filter((id) => id !== 'main')));

  const page = new Adw.PreferencesPage({
    title: _('Shortcuts'),
    icon_name: 'preferences-desktop-keyboard-shortcuts-symbolic',
  });
  page.add(group({}, shortcutRow(model, TOGGLE_MENU, _('Open the Mixer'))));
  page.add(actionShortcutsGroup(model));
  page.add(group({ title: _('Put the Focused Application On') }, list.widget));
  return page;
}
