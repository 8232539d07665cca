import type { RootRecipe } from '../../../tools/system/roots.ts';

export const USER = { name: 'mixer', id: 1000 };

/** Its Node is the oldest that we run on. It also has the package tools of all three families. */
export const DEBIAN_12: RootRecipe = {
  name: 'debian-12',
  suite: 'bookworm',
  installed: true,
  packages: [
    ...[
      'nodejs',
      'dbus-user-session',
      'libglib2.0-bin',
      'libasound2',
      'pulseaudio',
      'pulseaudio-utils',
      'socat',
      'procps',
    ],
    ...[
      'npm',
      'gettext',
      'lintian',
      'rpm',
      'rpmlint',
      'makepkg',
      'pacman-package-manager',
      'fakeroot',
      'libarchive-tools',
    ],
  ],
  // Without that file, man-db does not index all manual pages at each installation.
  configure: `useradd --create-home --uid ${USER.id} ${USER.name}; rm /var/lib/man-db/auto-update`,
};
