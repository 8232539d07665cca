// Runs inside GNOME's preferences service. Finds the widgets that a person could reach by the text that they
// would read, and works them.
/* global TextDecoder */
import Adw from 'gi://Adw?version=1';
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk?version=4.0';
import System from 'system';

const NAME = 'test.PrefsProbe';
const INTERFACE = `<node><interface name="${NAME}">
  <method name="Call"><arg type="s" direction="in"/><arg type="s" direction="out"/></method>
</interface></node>`;

function window() {
  const found = Gtk.Window.list_toplevels().find(
    (top) => top instanceof Adw.PreferencesWindow && top.visible,
  );
  if (!found) throw new Error('The window is not open.');
  return found;
}

function* shown(widget) {
  if (!widget.get_mapped()) return;
  yield widget;
  for (let child = widget.get_first_child(); child; child = child.get_next_sibling()) yield* shown(child);
}

const front = () => window().visible_dialog ?? window();
const labelsIn = (widget) => [...shown(widget)].filter((child) => child instanceof Gtk.Label);

function namesOf(widget) {
  if (widget instanceof Adw.PreferencesRow || widget instanceof Adw.Dialog) return [widget.title];
  if (widget instanceof Gtk.Entry || widget instanceof Gtk.SearchEntry) return [widget.placeholder_text];
  if (widget instanceof Gtk.Button)
    return [widget.tooltip_text, ...labelsIn(widget).map((one) => one.get_text())];
  return [];
}

/** Each name is looked for inside the widget of the name before it. Of equals, the last one is taken. */
function find(names) {
  return [names].flat().reduce((scope, name) => {
    const all = [...shown(scope)].filter((widget) => namesOf(widget).includes(name));
    const found = all.findLast((widget) => !all.some((other) => widget.is_ancestor(other)));
    if (!found) throw new Error(`No "${name}" among: ${commands.texts().join(' | ')}`);
    return found;
  }, front());
}

function usable(names) {
  const widget = find(names);
  if (!widget.is_sensitive()) throw new Error(`"${names}" is insensitive.`);
  return widget;
}

const choicesOf = (row) =>
  Array.from({ length: row.model.get_n_items() }, (_, at) => row.model.get_string(at));

const commands = {
  texts: (names = []) =>
    labelsIn(find(names))
      .map((label) => label.get_text())
      .filter(Boolean),
  isActive: () => window().is_active,
  isSensitive: (names) => find(names).is_sensitive(),
  hasFocus: (names) => (find(names).get_state_flags() & Gtk.StateFlags.FOCUS_WITHIN) !== 0,
  choices: (names) => choicesOf(find(names)),

  value(names) {
    const widget = find(names);
    if (widget instanceof Adw.ComboRow) return widget.selected_item.string;
    return widget instanceof Adw.SwitchRow ? widget.active : widget.text;
  },

  press(names) {
    const widget = usable(names);
    // A button's own `activate` first plays a press for a quarter of a second.
    if (widget instanceof Gtk.ToggleButton) widget.active = true;
    else if (widget instanceof Gtk.Button) widget.emit('clicked');
    else if (widget instanceof Adw.ExpanderRow && widget.show_enable_switch)
      widget.enable_expansion = !widget.enable_expansion;
    else if (widget instanceof Adw.ExpanderRow) widget.expanded = !widget.expanded;
    else widget.emit('activate');
  },

  set(names, value) {
    const widget = usable(names);
    if (widget instanceof Adw.ComboRow) {
      const index = choicesOf(widget).indexOf(value);
      if (index < 0) throw new Error(`No "${value}" among: ${choicesOf(widget).join(' | ')}`);
      widget.selected = index;
      return;
    }
    widget.text = String(value);
    if (widget instanceof Adw.SpinRow) widget.update();
  },

  focus: (names) => void usable(names).grab_focus(),

  followLink: (target) =>
    void labelsIn(front())
      .find(({ label }) => label.includes(`href="${target}"`))
      .emit('activate-link', target),

  unreadableIn(file) {
    const texts = [];
    JSON.parse(new TextDecoder().decode(GLib.file_get_contents(file)[1]), (key, value) => {
      if (key === 'markup' || key === 'rows') texts.push(...[value].flat());
      return value;
    });
    const label = new Gtk.Label();
    return texts.filter((text) => (label.set_text(''), label.set_markup(text), label.get_text() === ''));
  },

  /** Back to the top level. */
  leave() {
    for (let at = window().dialogs.get_n_items(); at-- > 0;) window().dialogs.get_item(at).force_close();
    while (window().pop_subpage());
  },

  resize: (width, height) => window().set_default_size(width, height),
  clipboard: () =>
    new Promise((resolve) => {
      const clipboard = window().get_clipboard();
      clipboard.read_text_async(null, (_, result) => resolve(clipboard.read_text_finish(result)));
    }),

  /** Collects the garbage too, since GJS warns of any handler that runs as a widget is finalised. */
  close() {
    window().close();
    System.gc();
  },

  frame: () =>
    new Promise((resolve) => {
      const clock = window().get_frame_clock();
      const id = clock.connect('after-paint', () => resolve(clock.disconnect(id)));
      window().queue_draw();
    }),
};

const service = Gio.DBusExportedObject.wrapJSObject(INTERFACE, {
  async CallAsync([request], invocation) {
    const [command, ...args] = JSON.parse(request);
    let reply;
    try {
      reply = { result: await commands[command](...args) };
    } catch (error) {
      reply = { error: error.message };
    }
    invocation.return_value(new GLib.Variant('(s)', [JSON.stringify(reply)]));
  },
});
// Nothing else would keep it from the garbage collector.
globalThis.probe = service;
service.export(Gio.DBus.session, `/${NAME.replace('.', '/')}`);
Gio.DBus.session.own_name(NAME, Gio.BusNameOwnerFlags.NONE, null, null);
