import Adw from 'gi://Adw';
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk';
import { _ } from '../common/i18n.ts';
import { troublesOf, type Remedy, type Trouble } from '../common/troubles.ts';
import { openManual } from './about/manual.ts';
import type { Model } from './model.ts';
import { RowList } from './widgets/row-list.ts';
import { actionRow, group, spinner } from './widgets/rows.ts';

const ICON = 'dialog-warning-symbolic';

function apply(model: Model, remedy: Remedy): void {
  switch (remedy.kind) {
    case 'start':
      return void model.client.start();
    case 'open':
      return model.launch(new Gtk.FileLauncher({ file: Gio.File.new_for_path(remedy.path), writable: true }));
    case 'manual':
      return void openManual(model, remedy.page);
    case 'copy':
      model.window.get_clipboard().set(remedy.command);
      return model.toast(_('Command copied'));
  }
}

export function remedyButton(model: Model, remedy: Remedy): Gtk.Button {
  const button = new Gtk.Button({ label: remedy.label, halign: Gtk.Align.CENTER, valign: Gtk.Align.CENTER });
  button.connect('clicked', () => apply(model, remedy));
  return button;
}

/** Trouble with a desk is shown beside the desk instead. */
function generalTroubles(model: Model): Trouble[] {
  const { status } = model.state;
  return troublesOf(model.client, status && { ...status, desks: [] });
}

/** A row for each trouble, above settings that are still shown. */
export function troubleNotice(model: Model, isWanted: () => boolean): Adw.PreferencesGroup {
  const list = new RowList(({ title, detail, remedy }: Trouble) => {
    const row = actionRow({ title, subtitle: detail });
    row.subtitle_lines = 0;
    row.add_prefix(new Gtk.Image({ icon_name: ICON, css_classes: ['warning'] }));
    if (remedy) row.add_suffix(remedyButton(model, remedy));
    return row;
  });
  const notice = group({}, list.widget);
  model.follow(notice, () => {
    list.show(isWanted() ? generalTroubles(model) : []);
    notice.visible = list.widget.visible;
  });
  return notice;
}

/** Fills a page that has nothing to show until the helper has answered. */
export function troublePlaceholder(model: Model): Adw.PreferencesGroup {
  const status = new Adw.StatusPage({ vexpand: true });
  const placeholder = group({}, status);
  let shown = '';
  model.follow(placeholder, () => {
    const [trouble] = generalTroubles(model);
    placeholder.visible = !model.config;
    if (shown === JSON.stringify([trouble])) return;
    shown = JSON.stringify([trouble]);

    status.title = trouble?.title ?? _('Connecting');
    status.description = GLib.markup_escape_text(trouble?.detail ?? '', -1) ?? '';
    status.set_icon_name(trouble ? ICON : null);
    const button = trouble?.remedy && remedyButton(model, trouble.remedy);
    for (const name of ['pill', 'suggested-action']) button?.add_css_class(name);
    status.set_child(trouble ? (button ?? null) : spinner(32));
  });
  return placeholder;
}
