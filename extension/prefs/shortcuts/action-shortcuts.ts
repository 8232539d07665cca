import type Adw from 'gi://Adw';
import GLib from 'gi://GLib';
import { CALLABLE_ACTION_NAMES } from '../../../schemas/actions.ts';
import { _, format } from '../../common/i18n.ts';
import {
  ACTION_SHORTCUTS,
  actionShortcuts,
  isCallable,
  type ActionShortcut,
} from '../../common/shortcuts.ts';
import { actionOf, argumentKey, argumentOf, blankAction } from '../actions/action-draft.ts';
import { ActionRows } from '../actions/action-rows.ts';
import { actionLabel } from '../actions/labels.ts';
import { describeApplication } from '../applications.ts';
import type { Model } from '../model.ts';
import { FormDialog } from '../widgets/form-dialog.ts';
import { RowList } from '../widgets/row-list.ts';
import { actionRow, addRow, group, removeButton } from '../widgets/rows.ts';
import { captureShortcut } from './capture-dialog.ts';
import { keysLabel, showKeys } from './keys-label.ts';
import { idOf, ownerOf } from './owners.ts';

export function storeShortcuts({ settings }: Model, shortcuts: ActionShortcut[]): void {
  settings.set_value(ACTION_SHORTCUTS, new GLib.Variant('a(sss)', shortcuts));
}

/** Puts `replacements` in the place of `original`, or else at the end. */
function replace(
  model: Model,
  original: ActionShortcut | undefined,
  ...replacements: ActionShortcut[]
): void {
  const all = actionShortcuts(model.settings);
  const index = all.findIndex((other) => original && idOf(other) === idOf(original));
  storeShortcuts(model, all.toSpliced(index < 0 ? all.length : index, 1, ...replacements));
}

function titleOf(model: Model, action: string, argument: string): string {
  return actionLabel(action, argument, (id) => describeApplication(model, id).name);
}

function editShortcut(model: Model, original?: ActionShortcut): void {
  const [originalKeys = '', action = '', argument = ''] = original ?? [];
  const draft = blankAction(isCallable(action) ? action : 'mute', model.profile);
  const key = argumentKey(draft.action);
  if (original && key) draft[key] = argument;
  let keys = originalKeys;

  const sync = (): void => {
    rows.sync();
    showKeys(label, [keys]);
    form.setState(actionOf(draft) !== undefined && (keys !== '' || original !== undefined));
  };
  const rows = new ActionRows(model, draft, CALLABLE_ACTION_NAMES, sync, { takesApplications: true });
  const label = keysLabel();
  const keysRow = actionRow({ title: _('Shortcut') }, () =>
    captureShortcut(
      model.window,
      titleOf(model, draft.action, argumentOf(draft)),
      (pressed) => ownerOf(model, pressed, original && idOf(original)),
      (pressed) => {
        keys = pressed;
        sync();
      },
    ),
  );
  keysRow.add_suffix(label);

  const form = new FormDialog(model, {
    title: original ? _('Edit Shortcut') : _('New Shortcut'),
    isNew: !original,
    isLocal: true,
    height: 340,
    save() {
      replace(model, original, [keys, draft.action, argumentOf(draft)]);
      return Promise.resolve('');
    },
  });
  form.page.add(rows.group);
  form.page.add(group({}, keysRow));
  model.follow(form.dialog, sync);
  form.present(rows.firstField);
}

function shortcutRow(model: Model, shortcut: ActionShortcut): Adw.ActionRow {
  const [keys, action, argument] = shortcut;
  const row = actionRow({ title: '' }, () => editShortcut(model, shortcut));
  const remove = (): void => {
    replace(model, shortcut);
    model.toast(_('Shortcut removed'), () => replace(model, undefined, shortcut));
  };
  row.add_suffix(keysLabel(keys));
  row.add_suffix(removeButton(_('Remove Shortcut'), remove));
  model.follow(row, () => {
    const owner = ownerOf(model, keys, idOf(shortcut));
    row.title = titleOf(model, action, argument);
    row.subtitle = owner === undefined ? '' : format(_('These keys are taken by “%s”'), owner);
  });
  return row;
}

export function actionShortcutsGroup(model: Model): Adw.PreferencesGroup {
  const add = addRow(_('Add Shortcut…'), () => editShortcut(model));
  const list = new RowList((shortcut: ActionShortcut) => shortcutRow(model, shortcut), [add]);
  model.follow(list.widget, () => {
    list.show(actionShortcuts(model.settings));
    list.widget.sensitive = model.settings.is_writable(ACTION_SHORTCUTS);
  });
  const description = _('Such as the volume of one application, push to talk, or the next output');
  return group({ title: _('Actions'), description }, list.widget);
}
