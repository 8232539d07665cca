import Gtk from 'gi://Gtk';
import { _ } from '../../common/i18n.ts';

export function showKeys(label: Gtk.ShortcutLabel, shortcuts: readonly string[]): void {
  label.accelerator = shortcuts.filter((keys) => Gtk.accelerator_parse(keys)[0]).join(' ');
}

export function keysLabel(...shortcuts: string[]): Gtk.ShortcutLabel {
  const label = new Gtk.ShortcutLabel({ disabled_text: _('Disabled'), valign: Gtk.Align.CENTER });
  showKeys(label, shortcuts);
  return label;
}
