import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk';
import type { ApplicationInfo } from '../../schemas/bus.ts';
import { iconCandidates } from '../common/icon-choice.ts';
import { oneLine } from '../common/text.ts';
import { tile, type KnownApplication } from './installed-applications.ts';
import type { Model } from './model.ts';

/** `name` is that of an icon in the theme, or an absolute path. */
export function namedIcon(name: string): Gio.Icon {
  return name.startsWith('/') ? Gio.FileIcon.new(Gio.File.new_for_path(name)) : Gio.ThemedIcon.new(name);
}

export function runningApplication(model: Model, app: ApplicationInfo): KnownApplication {
  const theme = Gtk.IconTheme.get_for_display(model.window.get_display());
  const found = iconCandidates(app, model.installed.entries).find((name) =>
    name.startsWith('/') ? GLib.file_test(name, GLib.FileTest.IS_REGULAR) : theme.has_icon(name),
  );
  return { id: app.id, name: oneLine(app.name), icon: found ? namedIcon(found) : tile(app) };
}

/** What an entry of `apps` stands for. */
export function describeApplication(model: Model, entry: string): KnownApplication {
  const running = model.state.applications.find(({ id, names }) =>
    [id, ...names].some((name) => name.toLowerCase() === entry.toLowerCase()),
  );
  if (running) return runningApplication(model, running);
  return (
    model.installed.find([entry]) ?? {
      id: entry,
      name: oneLine(entry),
      icon: tile({ name: entry, colour: '' }),
    }
  );
}
