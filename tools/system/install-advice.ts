// The command that gets missing programs on a system where they cannot be unpacked.
import { hasCommand } from '../lib/run.ts';

/** Where Arch's name differs from Debian's. */
const ARCH_PACKAGES: Readonly<Record<string, string>> = {
  'dbus-daemon': 'dbus',
  'libc6-dev': 'glibc',
  'libglib2.0-bin': 'glib2',
  'libpulse-dev': 'libpulse',
  'pipewire-bin': 'pipewire',
  'pulseaudio-utils': 'libpulse',
  rpm: 'rpm-tools',
};

/** On a desktop, each of these pushes the other's sound server out. */
const SOUND_SERVERS = ['pulseaudio', 'pipewire-pulse'];

type Need = [commandOrPath: string, debianPackage: string];

function installCommand(needs: readonly Need[]): string | undefined {
  const paths = needs.map(([need]) => (need.startsWith('/') ? need : `/usr/bin/${need}`));
  const archNames = new Set(needs.map(([, name]) => ARCH_PACKAGES[name] ?? name));
  if (hasCommand('dnf')) return `sudo dnf install ${paths.join(' ')}`;
  if (hasCommand('zypper')) return `sudo zypper install ${paths.join(' ')}`;
  if (hasCommand('pacman')) return `sudo pacman -S --needed ${[...archNames].join(' ')}`;
  return undefined;
}

export function installAdvice(missing: readonly Need[]): string {
  const names = missing.map(([need]) => need);
  const lines = [`This system lacks ${names.join(', ')}. Nothing was installed.`];
  const wanted = missing.filter(([need]) => !SOUND_SERVERS.includes(need));
  if (names.includes('pulseaudio')) {
    lines.push(
      'Do not install PulseAudio: it could replace your sound server. With micromamba, it goes into the cache.',
    );
    wanted.push(['micromamba', 'micromamba']);
  }
  if (names.includes('pipewire-pulse'))
    lines.push('Installing pipewire-pulse could replace your sound server. A Debian container avoids that.');
  if (wanted.length === 0) return lines.join('\n');

  const command = installCommand(wanted);
  const request = command
    ? `Run this, and try again:\n\n  ${command}\n`
    : `Install ${wanted.map(([need]) => need).join(', ')}, and try again.`;
  return [...lines, request].join('\n');
}
