import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { probeSoundServer } from '../../helper/audio/probe.ts';
import { messageOf } from '../../helper/common/errors.ts';
import { runtimeFolder } from '../../helper/common/paths.ts';
import { shellWord } from '../../helper/install/quoting.ts';
import { Session } from '../../helper/install/session.ts';
import { HELPER_BIN } from '../lib/paths.ts';
import { PIPEWIRE, PULSEAUDIO, type PrivateSession } from '../lib/private-session.ts';
import { hasCommand } from '../lib/run.ts';
import { ensurePrograms } from '../system/programs.ts';
import { DEMO_NAMES, playDemo } from './demo.ts';
import { say } from './say.ts';

export interface Plan {
  /** Which servers to start. Private sound comes with a private bus, to keep out of an installed helper's way. */
  privateServers: 'none' | 'bus' | 'all';
  /** Of a helper that is already on the user's bus. */
  helperPid?: number;
}

/** Installing PulseAudio on a desktop that has PipeWire could change its sound for good. */
const usesPipeWire = (): boolean =>
  !hasCommand('pulseaudio') && PIPEWIRE.every(({ command }) => hasCommand(command));

async function lookAround(): Promise<Plan> {
  const soundFault = await probeSoundServer().then((server) => say(`Found ${server}.`), messageOf);
  if (soundFault) say(`There is no sound server: ${soundFault}.`);
  return Session.use(async (session, why) => {
    if (!session) say(`There is no session bus: ${messageOf(why)}.`);
    if (soundFault) return { privateServers: 'all' };
    return session
      ? { privateServers: 'none', helperPid: await session.helperPid() }
      : { privateServers: 'bus' };
  });
}

/** Also installs what the plan needs. */
export async function makePlan(isDemo: boolean): Promise<Plan> {
  const plan: Plan = isDemo ? { privateServers: 'all' } : await lookAround();
  ensurePrograms({
    ...(plan.privateServers !== 'none' && { 'dbus-daemon': 'dbus-daemon' }),
    ...(plan.privateServers === 'all' && { pacat: 'pulseaudio-utils' }),
    ...(plan.privateServers === 'all' && !usesPipeWire() && { pulseaudio: 'pulseaudio' }),
  });
  return plan;
}

/** Returns the shell command that gives another terminal these variables, and a `pavu-desk` command. */
function shareVariables({ folder, env }: PrivateSession, names: readonly string[]): string {
  const bin = join(folder, 'bin');
  mkdirSync(bin);
  symlinkSync(HELPER_BIN, join(bin, 'pavu-desk'));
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
    shared.push('PULSE_SERVER');
    say(`Started a private bus and ${name}, where ${DEMO_NAMES.join(', ')} play to no speaker.`);
  } else {
    process.env.DBUS_SESSION_BUS_ADDRESS = session.env.DBUS_SESSION_BUS_ADDRESS;
    say('Started a private bus.');
  }

  const command = shareVariables(session, shared);
  say(`To use pactl and pavu-desk with this, run in another terminal: ${command}`);
  return `${privateServers === 'all' ? 'Silent demo' : 'Private bus'}. For pactl and pavu-desk: ${command}`;
}
