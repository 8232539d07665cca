import { existsSync } from 'node:fs';
import { ensurePrograms } from '../system/programs.ts';

/** The servers and programs that the integration tests start. */
export function ensureTestPrograms(): void {
  ensurePrograms({
    'dbus-daemon': 'dbus-daemon',
    gdbus: 'libglib2.0-bin',
    pulseaudio: 'pulseaudio',
    pactl: 'pulseaudio-utils',
    pipewire: 'pipewire-bin',
    'pipewire-pulse': 'pipewire-pulse',
    'pw-cat': 'pipewire-bin',
    wireplumber: 'wireplumber',
    socat: 'socat',
    tmux: 'tmux',
    zsh: 'zsh',
    fish: 'fish',
    // Unlike man, it runs from any folder.
    ...(!existsSync('/usr/bin/man') && { mandoc: 'mandoc' }),
    'systemd-analyze': 'systemd',
  });
}
