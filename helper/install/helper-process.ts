import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../common/errors.ts';
import { textOf } from './files.ts';
import { failed, type Verdict } from './findings.ts';
import { INSTALLED, UNIT_NAME } from './layout.ts';
import { outputOf } from './programs.ts';
import type { Session } from './session.ts';
import { SYSTEM_PACKAGE } from './system-package.ts';

const STOP_TIMEOUT_MS = 15_000;
const POLL_MS = 25;

export const BUS_READS_ELSEWHERE = [
  `The session bus does not read ${dirname(INSTALLED.activation)}.`,
  "It reads the session's XDG_DATA_HOME, or else the home in /etc/passwd. Install with that same setting.",
] as const;

const systemctl = (...args: string[]): string => outputOf('systemctl', ['--user', ...args]);

export const unitProperty = (name: string): string =>
  systemctl('show', '--value', `--property=${name}`, UNIT_NAME);

/** False for a helper that someone started from a clone, which is not ours to stop. */
export function runsInstalledCopy(pid: number): boolean {
  const words = textOf(`/proc/${pid}/cmdline`)?.split('\0') ?? [];
  return words.some((word) => word === INSTALLED.program || word === SYSTEM_PACKAGE?.command);
}

export async function reloadServices(session: Session): Promise<void> {
  if (await session.hasSystemd()) systemctl('daemon-reload');
  await session.reloadServices();
}

export async function stopInstalledHelper(session: Session): Promise<void> {
  if ((await session.hasSystemd()) && unitProperty('LoadState') === 'loaded') {
    systemctl('stop', UNIT_NAME);
    // A unit that has failed too often refuses to start, and stays listed after its file is gone.
    if (unitProperty('ActiveState') === 'failed') systemctl('reset-failed', UNIT_NAME);
    return;
  }

  const pid = await session.helperPid();
  if (pid === undefined || !runsInstalledCopy(pid)) return;
  process.kill(pid, 'SIGTERM');
  const deadline = performance.now() + STOP_TIMEOUT_MS;
  while ((await session.helperPid()) === pid) {
    if (performance.now() > deadline) throw new Error(`The helper (process ${pid}) does not stop.`);
    await sleep(POLL_MS);
  }
}

/** Starts it as the extension would. Returns what went wrong, if anything did. */
export async function startHelper(session: Session): Promise<Verdict | undefined> {
  try {
    await session.activateHelper();
    return undefined;
  } catch (error) {
    const look = (await session.hasSystemd()) ? 'journalctl --user -u pavu-desk' : 'pavu-desk serve';
    return failed(`It does not start: ${messageOf(error)}`, `To see why, run: ${look}`);
  }
}
