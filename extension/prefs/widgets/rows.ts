// libadwaita reads a row's texts as markup unless it is told otherwise first, so every row is made here.
import Adw from 'gi://Adw';
import type Gio from 'gi://Gio';
import Gtk from 'gi://Gtk';
import Pango from 'gi://Pango';
import { oneLine } from '../../common/text.ts';

const TITLE_LENGTH = 400;

export interface Texts {
  title: string;
  subtitle?: string;
}

export function plain<Row extends Adw.PreferencesRow>(row: Row, texts: Texts): Row {
  row.use_markup = false;
  return Object.assign(row, { ...texts, title: oneLine(texts.title, TITLE_LENGTH) });
}

export function actionRow(texts: Texts, activate?: () => void): Adw.ActionRow {
  const row = plain(new Adw.ActionRow({ title_lines: 1, subtitle_lines: 2 }), texts);
  if (activate) {
    row.activatable = true;
    row.connect('activated', activate);
  }
  return row;
}

/** An icon that screen readers pass over. */
export function decoration(icon: string): Gtk.Image {
  return new Gtk.Image({ icon_name: icon, accessible_role: Gtk.AccessibleRole.PRESENTATION });
}

/** A row that leads to a subpage. */
export function linkRow(texts: Texts, open: () => void, ...suffixes: Gtk.Widget[]): Adw.ActionRow {
  const row = actionRow(texts, open);
  for (const suffix of [...suffixes, decoration('go-next-symbolic')]) row.add_suffix(suffix);
  return row;
}

/** As `Adw.ButtonRow`, which GNOME 46 lacks. */
function buttonRow(title: string, activate: () => void, icon?: string): Adw.ActionRow {
  const content = new Gtk.Box({ spacing: 6, halign: Gtk.Align.CENTER, height_request: 40 });
  if (icon) content.append(decoration(icon));
  const label = new Gtk.Label({ label: title, ellipsize: Pango.EllipsizeMode.END, css_classes: ['heading'] });
  content.append(label);

  const row = actionRow({ title }, activate);
  row.child = content;
  row.reset_relation(Gtk.AccessibleRelation.LABELLED_BY);
  row.update_property([Gtk.AccessibleProperty.LABEL], [title]);
  return row;
}

export function addRow(title: string, activate: () => void): Adw.ActionRow {
  return buttonRow(title, activate, 'list-add-symbolic');
}

export function destructiveRow(title: string, activate: () => void): Adw.ActionRow {
  const row = buttonRow(title, activate);
  row.child?.add_css_class('error');
  return row;
}

/** It turns only while it is shown. */
export function spinner(size = 16): Gtk.Spinner {
  const centred = { halign: Gtk.Align.CENTER, valign: Gtk.Align.CENTER };
  return new Gtk.Spinner({ spinning: true, width_request: size, height_request: size, ...centred });
}

export function iconButton(icon: string, label: string, click: () => void): Gtk.Button {
  const button = new Gtk.Button({ icon_name: icon, tooltip_text: label, valign: Gtk.Align.CENTER });
  button.add_css_class('flat');
  button.update_property([Gtk.AccessibleProperty.LABEL], [label]);
  button.connect('clicked', click);
  return button;
}

export function removeButton(label: string, remove: () => void): Gtk.Button {
  return iconButton('user-trash-symbolic', label, remove);
}

export function iconImage(gicon: Gio.Icon | undefined, size = 32): Gtk.Image {
  const image = new Gtk.Image({ pixel_size: size, accessible_role: Gtk.AccessibleRole.PRESENTATION });
  if (gicon) image.set_from_gicon(gicon);
  return image;
}

/** The heading is markup: it takes our own sentences only. */
export function group(
  heading: { title?: string; description?: string },
  ...children: Gtk.Widget[]
): Adw.PreferencesGroup {
  const result = new Adw.PreferencesGroup(heading);
  for (const child of children) result.add(child);
  return result;
}
