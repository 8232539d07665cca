import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { installAdvice } from '../../tools/system/install-advice.ts';
import { ensurePrograms } from '../../tools/system/programs.ts';

/** On a system whose only commands are these. None of them can be run. */
function withCommands(commands, work) {
  const folder = mkdtempSync(join(tmpdir(), 'pavu-desk-path-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const name of commands) writeFileSync(join(folder, name), '');
  vi.stubEnv('PATH', folder);
  try {
    return work();
  } finally {
    vi.unstubAllEnvs();
  }
}

const NEEDS = { socat: 'socat', pactl: 'pulseaudio-utils', tmux: 'tmux' };

test.each([
  ['dnf', '\n  sudo dnf install /usr/bin/socat /usr/bin/pactl\n'],
  ['zypper', '\n  sudo zypper install /usr/bin/socat /usr/bin/pactl\n'],
  ['pacman', '\n  sudo pacman -S --needed socat libpulse\n'],
  ['emerge', 'Install socat, pactl, and try again.'],
])('with %s, what is missing is one command for the user to run', (manager, advice) => {
  expect(() => withCommands([manager, 'tmux'], () => ensurePrograms(NEEDS))).toThrow(advice);
});

test('a system that has everything is asked for nothing', () => {
  expect(() => withCommands(Object.keys(NEEDS), () => ensurePrograms(NEEDS))).not.toThrow();
});

test.each([
  ['pulseaudio', 'sudo dnf install /usr/bin/socat /usr/bin/micromamba'],
  ['pipewire-pulse', 'sudo dnf install /usr/bin/socat'],
])('the command never installs %s over the sound server', (server, command) => {
  const advice = withCommands(['dnf'], () =>
    installAdvice([
      [server, server],
      ['socat', 'socat'],
    ]),
  );
  expect(advice).toContain('could replace your sound server');
  expect(advice).toContain(`\n  ${command}\n`);
});
