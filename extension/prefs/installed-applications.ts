import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import { DesktopEntries, type DesktopEntry } from '../common/desktop-entries.ts';
import { letteredTile } from '../common/icon-choice.ts';
import { oneLine } from '../common/text.ts';

/** An application as the preferences show it, running or only installed. */
export interface KnownApplication {
  /** What goes into a channel's `apps`. */
  id: string;
  name: string;
  icon: Gio.Icon;
}

type InstalledEntry = Gio.AppInfo & DesktopEntry;

function described(entry: InstalledEntry): KnownApplication {
  const name = oneLine(entry.get_display_name());
  const id = (entry.get_id() ?? '').replace(/\.desktop$/, '');
  return { id, name, icon: entry.get_icon() ?? tile({ name, colour: '' }) };
}

export class InstalledApplications {
  readonly #all = Gio.AppInfo.get_all() as InstalledEntry[];
  readonly entries = new DesktopEntries(this.#all);
  readonly listed = this.#all
    .filter((entry) => entry.should_show())
    .map(described)
    .sort((one, other) => one.name.localeCompare(other.name));

  find(hints: readonly string[]): KnownApplication | undefined {
    const entry = this.entries.find(hints);
    return entry && described(entry);
  }
}

// An image reloads whenever it is given another icon object.
const tiles = new Map<string, Gio.Icon>();

export function tile(appearance: { name: string; colour: string }): Gio.Icon {
  const svg = letteredTile(appearance);
  const icon = tiles.get(svg) ?? Gio.BytesIcon.new(new GLib.Bytes(new TextEncoder().encode(svg)));
  tiles.set(svg, icon);
  return icon;
}
