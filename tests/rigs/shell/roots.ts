// Debian roots that hold the GNOME versions under test.
import { ensureRoot as ensureDebianRoot } from '../../../tools/system/roots.ts';

export const SUITES = { 48: 'trixie', 50: 'forky', 51: 'sid' } as const;
export type ShellVersion = keyof typeof SUITES;
export type Suite = (typeof SUITES)[ShellVersion];

// prettier-ignore
const DESKTOP = [
  'dbus-daemon', 'dbus-bin', 'dbus-session-bus-common', 'libglib2.0-bin',
  'gnome-shell', 'gjs', 'gir1.2-gtk-4.0', 'gir1.2-adw-1', 'dconf-gsettings-backend', 'dconf-service',
  'adwaita-icon-theme', 'hicolor-icon-theme', 'librsvg2-common', 'shared-mime-info',
  'libgl1-mesa-dri', 'libegl-mesa0', 'fontconfig', 'fonts-cantarell',
];
const PACKAGES: Record<Suite, string[]> = {
  trixie: DESKTOP,
  forky: [...DESKTOP, 'pipewire', 'pipewire-pulse', 'wireplumber'],
  sid: DESKTOP,
};

// Packages are only unpacked, which takes a fraction of the time. This does what their scripts would have.
const CONFIGURE = `
  glib-compile-schemas /usr/share/glib-2.0/schemas
  update-mime-database /usr/share/mime
  for query in /usr/lib/*/gdk-pixbuf-2.0/gdk-pixbuf-query-loaders; do
    [ ! -x "$query" ] || "$query" --update-cache
  done
  gio-querymodules /usr/lib/*/gio/modules
  for name in /usr/share/fontconfig/conf.avail/[4-6]*.conf; do ln -sf "$name" /etc/fonts/conf.d/; done
  fc-cache
`;

export function ensureRoot(suite: Suite): string {
  return ensureDebianRoot({ name: `gnome-${suite}`, suite, packages: PACKAGES[suite], configure: CONFIGURE });
}

/** Testing and unstable move on, and a test of one version must not pass on another. */
export function checkVersion(expected: ShellVersion, reported: string): void {
  if (/\d+/.exec(reported)?.[0] === String(expected)) return;
  throw new Error(
    `The root for GNOME ${expected}, made from Debian ${SUITES[expected]}, holds "${reported}". ` +
      'Give each version a suite that has it, in tests/rigs/shell/roots.ts.',
  );
}
