import Adw from 'gi://Adw';
import Gtk from 'gi://Gtk';
import { DEFAULT_PROFILE } from '../../../schemas/bus.ts';
import { LIMITS } from '../../../schemas/limits.ts';
import { _, format } from '../../common/i18n.ts';
import { profileLabel } from '../../common/labels.ts';
import type { Model } from '../model.ts';
import { ChoiceRow } from '../widgets/choice-row.ts';
import { alertDialog, confirmLoss } from '../widgets/confirm.ts';
import { group, iconButton, plain, removeButton } from '../widgets/rows.ts';

function problemWith(name: string, profiles: readonly string[]): string {
  if (name.length > LIMITS.configTextLength) return _('This name is too long');
  return profiles.some((other) => other === name || profileLabel(other) === name)
    ? _('This name is taken')
    : '';
}

function createProfile(model: Model): void {
  const entry = plain(new Adw.EntryRow({ activates_default: true }), { title: _('Name') });
  const question = {
    heading: _('New Profile'),
    body: format(_('It starts as a copy of “%s”.'), profileLabel(model.profile)),
    verb: _('C_reate'),
  };
  const dialog = alertDialog(question, () => {
    const name = entry.text.trim();
    void model.perform(async () => {
      await model.client.call('CreateProfile', name);
      await model.client.call('SwitchProfile', name);
    });
  });

  const validate = (): void => {
    const name = entry.text.trim();
    const problem = problemWith(name, model.profiles);
    entry.title = problem || _('Name');
    if (problem) entry.add_css_class('error');
    else entry.remove_css_class('error');
    dialog.set_response_enabled('confirm', name !== '' && !problem);
  };
  entry.connect('changed', validate);
  validate();

  const list = new Gtk.ListBox({ selection_mode: Gtk.SelectionMode.NONE, css_classes: ['boxed-list'] });
  list.append(entry);
  dialog.set({ extra_child: list, default_response: 'confirm' });
  dialog.set_response_appearance('confirm', Adw.ResponseAppearance.SUGGESTED);
  dialog.present(model.window);
  entry.grab_focus();
}

function deleteProfile(model: Model, name: string): void {
  const question = {
    heading: _('Delete Profile?'),
    body: format(_('The channel assignments of “%s” are lost, and the default profile takes over.'), name),
    verb: _('_Delete'),
  };
  confirmLoss(
    model.window,
    question,
    () => void model.perform(() => model.client.call('DeleteProfile', name)),
  );
}

export function profilesGroup(model: Model): Adw.PreferencesGroup {
  const choice = new ChoiceRow<string>(
    { title: _('Profile'), subtitle: _('A set of channel assignments, such as for work or games') },
    (name) => void model.perform(() => model.client.call('SwitchProfile', name)),
  );
  const remove = removeButton(_('Delete Profile'), () => deleteProfile(model, model.profile));
  choice.row.add_suffix(iconButton('list-add-symbolic', _('New Profile'), () => createProfile(model)));
  choice.row.add_suffix(remove);

  model.follow(choice.row, () => {
    choice.show(
      model.profiles.map((name) => [name, profileLabel(name)]),
      model.profile,
    );
    remove.visible = model.profile !== DEFAULT_PROFILE;
  });
  return group({}, choice.row);
}
