import Adw from 'gi://Adw';
import Gdk from 'gi://Gdk';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk';
import { _ } from '../../common/i18n.ts';

/** A shortcut is taken from every application, so it must not be one that they need for typing or editing. */
function objectionTo(key: number, modifiers: Gdk.ModifierType): string {
  const isFunctionKey = key >= Gdk.KEY_F1 && key <= Gdk.KEY_F35;
  const isMediaKey = key >>> 16 === 0x1008;
  if (isFunctionKey || isMediaKey) return '';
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

/** `onCaptured` gets an accelerator, or '' to turn the shortcut off. */
export function captureShortcut(
  parent: Gtk.Widget,
  action: string,
  onCaptured: (shortcut: string) => void,
): void {
  const status = new Adw.StatusPage({
    icon_name: 'preferences-desktop-keyboard-shortcuts-symbolic',
    title: action,
    description:
      GLib.markup_escape_text(
        _(
          'Press the new shortcut, Esc to cancel or Backspace to turn it off. It must not be in use already.',
        ),
        -1,
      ) ?? '',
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
  const keys = new Gtk.EventControllerKey({ propagation_phase: Gtk.PropagationPhase.CAPTURE });
  keys.connect('key-pressed', (_keys, pressed, _code, state) => {
    const event = keys.get_current_event() as Gdk.KeyEvent;
    const key = unshifted(event, pressed);
    const modifiers = state & Gtk.accelerator_get_default_mod_mask();
    const objection = objectionTo(key, modifiers);
    if (!modifiers && key === Gdk.KEY_Escape) finish();
    else if (!modifiers && key === Gdk.KEY_BackSpace) finish('');
    else if (!objection) finish(Gtk.accelerator_name(key, modifiers));
    else if (!event.is_modifier()) status.title = objection;
    return Gdk.EVENT_STOP;
  });
  dialog.add_controller(keys);
  dialog.focus_widget = content;
  dialog.present(parent);
}
