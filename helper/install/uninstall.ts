import { dirname } from 'node:path';
import { defaultConfigPath, statePath } from '../common/paths.ts';
import { describeLeftovers } from '../config/leftovers.ts';
import { unlinkCommand } from './command.ts';
import { isPresent, remove, removeIfEmpty } from './files.ts';
import { note, ok, warning, type Report, type Verdict } from './findings.ts';
import { reloadServices, stopInstalledHelper } from './helper-process.ts';
import { INSTALLED } from './layout.ts';
import { Session } from './session.ts';
import { forgetExtension, hasShellSettings } from './shell-settings.ts';
import { SYSTEM_PACKAGE } from './system-package.ts';
import { removeRule, type Consent } from './udev.ts';

function removed(part: 'app' | 'activation' | 'unit' | 'extension'): Verdict {
  const path = INSTALLED[part];
  const packaged = SYSTEM_PACKAGE?.[part];
  if (!isPresent(path))
    return ok(packaged && isPresent(packaged) ? `Left ${packaged} to its package.` : 'There was none.');
  remove(path);
  return ok(`Removed ${path}`);
}

function removeExtension(): Verdict {
  const verdict = removed('extension');
  if (hasShellSettings()) forgetExtension();
  return verdict;
}

async function stopHelper(session: Session): Promise<Verdict> {
  // The bus must first forget the helper, or the next call would start it again.
  await session.reloadServices();
  const wasRunning = (await session.helperPid()) !== undefined;
  await stopInstalledHelper(session);
  const pid = await session.helperPid();
  return pid === undefined
    ? ok(wasRunning ? 'Stopped.' : 'It was not running.')
    : note(`Process ${pid} was not started from here, and runs on.`);
}

async function removeUnit(session: Session | undefined): Promise<Verdict> {
  remove(INSTALLED.startAtLogin);
  const verdict = removed('unit');
  if (session) await reloadServices(session);
  return verdict;
}

function removeFiles(): Verdict {
  unlinkCommand();
  const verdict = removed('app');
  removeIfEmpty(dirname(INSTALLED.app));
  return verdict;
}

export async function uninstall(report: Report, consent: Consent): Promise<void> {
  await report.add('extension', removeExtension);
  await report.add('activation', () => removed('activation'));
  await Session.use(async (session) => {
    if (session) await report.add('helper', () => stopHelper(session));
    await report.add('unit', () => removeUnit(session));
  });
  // The helper saves its state as it stops.
  const left = describeLeftovers(statePath());
  if (left) await report.add('sound', () => warning(left.message, left.remedy));
  await report.add('udev', () => removeRule(consent));
  await report.add('files', removeFiles);
  if (SYSTEM_PACKAGE)
    await report.add('package', () =>
      note('Switched off for this user, but still installed.', 'To remove it, use your package manager.'),
    );
  if (isPresent(defaultConfigPath())) await report.add('config', () => note(`Kept ${defaultConfigPath()}`));
}
