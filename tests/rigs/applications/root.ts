import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ensureRoot } from '../../../tools/system/roots.ts';

/** Some players refuse root, and no user runs a desktop as root. */
export const LISTENER_ID = 1000;

// prettier-ignore
const PACKAGES = [
  'nodejs', 'util-linux', 'dbus-daemon', 'dbus-session-bus-common',
  'pipewire', 'pipewire-pulse', 'pipewire-jack', 'wireplumber', 'pulseaudio', 'pulseaudio-utils',
  'firefox-esr', 'chromium', 'fonts-dejavu-core', 'mpv', 'mpv-mpris', 'vlc-bin', 'vlc-plugin-base',
  'alsa-utils', 'libasound2-plugins', 'python3-pygame', 'python3-gi', 'gir1.2-gstreamer-1.0', 'gstreamer1.0-tools',
  'gstreamer1.0-plugins-base', 'gstreamer1.0-plugins-good', 'gstreamer1.0-pipewire',
];

const CONFIGURE = `
  echo 'listener:x:${LISTENER_ID}:${LISTENER_ID}::/tmp:/bin/sh' >> /etc/passwd
  echo '127.0.0.1 localhost' > /etc/hosts
  for folder in /usr/lib/*/blas /usr/lib/*/lapack; do echo "$folder"; done > /etc/ld.so.conf.d/alternatives.conf
  ldconfig
  /usr/lib/*/vlc/vlc-cache-gen /usr/lib/*/vlc/plugins
`;

export const ensureApplicationsRoot = (): string =>
  ensureRoot({ name: 'applications', suite: 'trixie', packages: PACKAGES, configure: CONFIGURE });

/** Debian does not let PipeWire's plug-in for ALSA share a system with PulseAudio. Returns the plug-in's folder. */
export function ensurePipeWireForAlsa(): string {
  const root = ensureRoot({ name: 'pipewire-alsa', suite: 'trixie', packages: ['pipewire-alsa'] });
  const folders = readdirSync(join(root, 'usr/lib')).map((name) => join(root, 'usr/lib', name, 'alsa-lib'));
  const folder = folders.find((each) => existsSync(each));
  if (!folder) throw new Error(`There is no plug-in for ALSA in ${root}.`);
  return folder;
}
