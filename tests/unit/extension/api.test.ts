import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { refuseNewerApi } from '../../../tools/build/extension-api/guard.ts';
import table from '../../../tools/build/extension-api/since.json' with { type: 'json' };
import { isNewer } from '../../../tools/build/extension-api/since.ts';
import { ROOT } from '../../../tools/lib/paths.ts';

const HEAD = `import '@girs/gjs'; import '@girs/adw-1/ambient'; import '@girs/gtk-4.0/ambient';
import Adw from 'gi://Adw'; import Gtk from 'gi://Gtk'; import Renamed from 'gi://Adw';
declare const row: Adw.EntryRow, box: Gtk.Box, window: Adw.PreferencesWindow, maybe: Adw.EntryRow | undefined;`;

/** Each line of code, with what is too new in it. */
const CASES = [
  ['new Adw.Spinner()', 'Adw.Spinner'],
  ['new Renamed.ButtonRow()', 'Adw.ButtonRow'],
  ['const { ToggleGroup } = Adw', 'Adw.ToggleGroup'],
  ['class Mine extends Adw.WrapBox {}', 'Adw.WrapBox'],
  ['row.set_max_length(3)', 'Adw.EntryRow.set_max_length'],
  ['maybe?.get_max_length()', 'Adw.EntryRow.get_max_length'],
  ['row.set_limit_events(true)', 'Gtk.Widget.set_limit_events'],
  ['row.set_input_interceptor(box)', 'Gtk.Editable.set_input_interceptor'],
  ['Gtk.disable_portals()', 'Gtk.disable_portals'],
  ['row.max_length = 3', 'Adw.EntryRow:max-length'],
  ["row['maxLength'] = 3", 'Adw.EntryRow:max-length'],
  ['new Adw.EntryRow({ max_length: 3 })', 'Adw.EntryRow:max-length'],
  ['new Gtk.Box({ limitEvents: true })', 'Gtk.Widget:limit-events'],
  ['const shared = { max_length: 3 }; new Adw.EntryRow({ ...shared })', 'Adw.EntryRow:max-length'],
  ['const typed: Partial<Adw.EntryRow.ConstructorProps> = { max_length: 3 }', 'Adw.EntryRow:max-length'],
  ['row.set({ max_length: 3 })', 'Adw.EntryRow:max-length'],
  ['Object.assign(row, { max_length: 3 })', 'Adw.EntryRow:max-length'],
  ['function limit<Row extends Adw.EntryRow>(any: Row) { any.max_length = 3 }', 'Adw.EntryRow:max-length'],
  ['class Own extends Adw.EntryRow { limit() { this.max_length = 3 } }', 'Adw.EntryRow:max-length'],
  ["box.bind_property('spacing', row, 'max-length', 0)", 'Adw.EntryRow:max-length'],
  ["row.connect('notify::max-length', () => {})", 'Adw.EntryRow:max-length'],
  ["window.connect('force-close', () => {})", 'Gtk.Window::force-close'],
  ["const signal = 'input-intercepted'; row.connect(signal, () => {})", 'Gtk.Editable::input-intercepted'],
  ['Gtk.AccessibleProperty.HELP_TEXT', 'Gtk.AccessibleProperty.HELP_TEXT'],
  ['Adw.Easing.EASE_IN', 'Adw.Easing.EASE_IN'],
  ['Gtk.FontRendering.MANUAL', 'Gtk.FontRendering'],
  ['new Gtk.Entry({ max_length: 3 }).set_max_length(4)', undefined],
  ['new Adw.AlertDialog().force_close(); new Gtk.FileLauncher({ writable: true })', undefined],
  ['Gtk.AccessibleProperty.LABEL; new Gtk.Spinner(); ({ max_length: 3 }).max_length', undefined],
  ['function make(given: Partial<Adw.EntryRow.ConstructorProps>) { new Adw.EntryRow(given) }', undefined],
];

let message = '';
beforeAll(async () => {
  const folder = mkdtempSync(join(tmpdir(), 'pavu-api-'));
  const source = join(folder, 'source');
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  mkdirSync(source);
  writeFileSync(join(source, 'cases.ts'), [...CASES.map(([code]) => `${code};`), HEAD].join('\n'));
  await refuseNewerApi(source).catch((error) => (message = error.message));
  rmSync(folder, { recursive: true });
}, 120_000);

test.each(CASES.map(([code, name], index) => ({ code, name, line: index + 1 })))(
  'in `$code`, the build refuses $name',
  ({ name, line }) => {
    const refused = [...message.matchAll(new RegExp(`cases\\.ts:${line}: (\\S+) came in`, 'g'))];
    expect(message).toMatch(/^The extension would not run on GNOME 46/);
    expect(refused.map((match) => match[1])).toEqual(name ? [name] : []);
  },
);

test.each([
  ['Adw', 'adw-1'],
  ['Gtk', 'gtk-4.0'],
  ['GLib', 'glib-2.0'],
  ['Pango', 'pango-1.0'],
])('since.json knows all of %s that its types let through', (namespace, types) => {
  const { version } = JSON.parse(
    readFileSync(join(ROOT, 'node_modules/@girs', types, 'package.json'), 'utf8'),
  );
  expect(isNewer(version, table[namespace].version), 'Run tools/build/extension-api/update.ts').toBe(false);
});
