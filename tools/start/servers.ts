import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runtimeFolder } from '../../helper/common/paths.ts';
import { shellWord } from '../../helper/install/quoting.ts';
import { HELPER_BIN } from '../lib/paths.ts';
import { PIPEWIRE, PULSEAUDIO, type PrivateSession } from '../lib/private-session.ts';
import { findCommand, hasCommand } from '../lib/run.ts';
import { ensurePrograms } from '../system/programs.ts';
import { DEMO_NAMES, playDemo } from './demo.ts';
import type { Plan } from './plan.ts';
import { say } from './say.ts';
import { trialVariables } from './trial-files.ts';

const usesPipeWire = (): boolean =>
  !hasCommand('pulseaudio') && PIPEWIRE.every(({ command }) => hasCommand(command));

export function fetchServers({ privateServers }: Plan): void {
  ensurePrograms({
    ...(privateServers !== 'none' && { 'dbus-daemon': 'dbus-daemon' }),
    ...(privateServers === 'all' && { pacat: 'pulseaudio-utils' }),
    ...(privateServers === 'all' && !usesPipeWire() && { pulseaudio: 'pulseaudio' }),
  });
}

/** Returns the shell command that gives another terminal these variables, `pavu-desk` and `pactl`. */
function shareVariables({ folder, env }: PrivateSession, names: readonly string[]): string {
  const bin = join(folder, 'bin');
  mkdirSync(bin);
  symlinkSync(HELPER_BIN, join(bin, 'pavu-desk'));
  const pactl = findCommand('pactl');
  if (pactl) symlinkSync(pactl, join(bin, 'pactl'));
  const settings = [
    ...names.map((name) => `${name}=${shellWord(env[name] ?? '')}`),
    `PATH=${shellWord(bin)}:"$PATH"`,
  ];
  const file = join(folder, 'env');
  writeFileSync(file, settings.map((setting) => `export ${setting}\n`).join(''));
  return `. ${shellWord(file)}`;
}

/** Points this process's environment at what it starts, and returns a hint on how to do the same elsewhere. */
export async function startServers({ privateServers }: Plan, session: PrivateSession): Promise<string> {
  if (privateServers !== 'all') Object.assign(process.env, trialVariables());
  if (privateServers !== 'all' && !existsSync(runtimeFolder()))
    process.env.PAVU_DESK_SOCKET ||= join(session.runtime, 'desk.sock');
  if (privateServers === 'none') return '';

  await session.startBus();
  const shared = ['DBUS_SESSION_BUS_ADDRESS'];
  if (privateServers === 'all') {
    const [name, programs] = usesPipeWire() ? ['PipeWire', PIPEWIRE] : ['PulseAudio', PULSEAUDIO];
    await session.startSound(programs);
    await playDemo(session);
    Object.assign(process.env, session.env);
    // Without it, pactl in another terminal would make a cookie in the user's home.
    session.env.PULSE_COOKIE = join(session.home, '.config', 'pulse', 'cookie');
    shared.push('PULSE_SERVER', 'PULSE_COOKIE');
    say(`Started a private bus and ${name}, where ${DEMO_NAMES.join(', ')} play to no speaker.`);
  } else {
    process.env.DBUS_SESSION_BUS_ADDRESS = session.env.DBUS_SESSION_BUS_ADDRESS;
    say('Started a private bus.');
  }

  const command = shareVariables(session, shared);
  say(`To use pactl and pavu-desk with this, run in another terminal: ${command}`);
  return `${privateServers === 'all' ? 'Silent demo' : 'Private bus'}. For pactl and pavu-desk: ${command}`;
}
