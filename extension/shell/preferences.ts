import * as Main from 'resource:///org/gnome/shell/ui/main.js';
import type { Context } from './context.ts';

const PREFERENCES_SERVICE = 'org.gnome.Shell.Extensions';

/** GNOME shows one extension's preferences at a time, and only logs an error if it is asked while they are open. */
export function showPreferences({ extension }: Context): void {
  const open = global.display
    .list_all_windows()
    .find((window) => window.get_wm_class() === PREFERENCES_SERVICE);
  if (open) Main.activateWindow(open);
  else extension.openPreferences();
}
