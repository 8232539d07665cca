import Adw from 'gi://Adw';
import Gdk from 'gi://Gdk';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk';
import { _, format } from '../../common/i18n.ts';

/** A shortcut is taken from every application, so it must not be one that they need for typing or editing. */
function objectionTo(key: number, modifiers: Gdk.ModifierType): string {
  const isFunctionKey = key >= Gdk.KEY_F1 && key <= Gdk.KEY_F35;
  const isMediaKey = key >>> 16 === 0x1008;
  const isSpareKey = key === Gdk.KEY_Pause || key === Gdk.KEY_Scroll_Lock;
  if (isFunctionKey || isMediaKey || isSpareKey) return '';
  if (modifiers === Gdk.ModifierType.CONTROL_MASK) return _('Applications Need This Shortcut');
  const isModified = (modifiers & ~Gdk.ModifierType.SHIFT_MASK) !== 0;
  return isModified && Gtk.accelerator_valid(key, modifiers) ? '' : _('Hold Alt or Super as Well');
}

/** Shift+1 is stored as such, not as "!", and a letter in lower case. */
function unshifted(event: Gdk.KeyEvent, key: number): number {
  const [found, base] = event.get_display()?.translate_key(event.get_keycode(), 0, event.get_layout()) ?? [];
  const isShifted = (event.get_modifier_state() & Gdk.ModifierType.SHIFT_MASK) !== 0;
  return Gdk.keyval_to_lower(isShifted && found && base ? base : key);
}

const escaped = (text: string): string => GLib.markup_escape_text(text, -1) ?? '';

/** Otherwise GNOME acts on a shortcut that is taken, and the dialog never sees it. GNOME asks the user first. */
function receiveAllShortcuts(window: Gtk.Window, dialog: Adw.Dialog): void {
  const surface = window.get_surface() as Gdk.Toplevel;
  surface.inhibit_system_shortcuts(null);
  dialog.connect('closed', () => surface.restore_system_shortcuts());
}

/** `ownerOf` names what has a shortcut already. `onCaptured` gets an accelerator, or '' to turn the shortcut off. */
export function captureShortcut(
  parent: Gtk.Window,
  action: string,
  ownerOf: (shortcut: string) => string | undefined,
  onCaptured: (shortcut: string) => void,
): void {
  const instruction = _('Press the new shortcut, Esc to cancel or Backspace to turn it off.');
  const status = new Adw.StatusPage({
    icon_name: 'preferences-desktop-keyboard-shortcuts-symbolic',
    title: action,
    description: escaped(instruction),
    css_classes: ['compact'],
    hexpand: true,
  });
  const content = new Gtk.Box({ focusable: true });
  content.append(status);
  const view = new Adw.ToolbarView({ content });
  view.add_top_bar(new Adw.HeaderBar());
  const dialog = new Adw.Dialog({
    title: _('Set Shortcut'),
    child: view,
    content_width: 420,
    content_height: 320,
  });

  const finish = (shortcut?: string): void => {
    dialog.close();
    if (shortcut !== undefined) onCaptured(shortcut);
  };
  const offer = (key: number, modifiers: Gdk.ModifierType): void => {
    const shortcut = Gtk.accelerator_name(key, modifiers);
    const objection = objectionTo(key, modifiers);
    const owner = objection ? undefined : ownerOf(shortcut);
    if (!objection && owner === undefined) return finish(shortcut);
    const label = Gtk.accelerator_get_label(key, modifiers);
    status.title = objection || format(_('%s Is Taken'), label);
    status.description = escaped(
      owner === undefined
        ? instruction
        : format(_('It belongs to “%s”. Press other keys, or Esc to cancel.'), owner),
    );
  };
  const keys = new Gtk.EventControllerKey({ propagation_phase: Gtk.PropagationPhase.CAPTURE });
  keys.connect('key-pressed', (_keys, pressed, _code, state) => {
    const event = keys.get_current_event() as Gdk.KeyEvent;
    const key = unshifted(event, pressed);
    const modifiers = state & Gtk.accelerator_get_default_mod_mask();
    if (!modifiers && key === Gdk.KEY_Escape) finish();
    else if (!modifiers && key === Gdk.KEY_BackSpace) finish('');
    else if (!event.is_modifier()) offer(key, modifiers);
    return Gdk.EVENT_STOP;
  });
  dialog.add_controller(keys);
  dialog.focus_widget = content;
  dialog.present(parent);
  receiveAllShortcuts(parent, dialog);
}
