// Switches on what is in place. With a system package, that is all that `install` does.
import manifest from '../../package.json' with { type: 'json' };
import { messageOf } from '../common/errors.ts';
import { writeLink } from './files.ts';
import { LOG_IN_AGAIN, note, ok, warning, type Report, type Verdict } from './findings.ts';
import {
  BUS_READS_ELSEWHERE,
  reloadServices,
  runsInstalledCopy,
  startHelper,
  stopInstalledHelper,
} from './helper-process.ts';
import { EXTENSION_UUID, INSTALLED, type SystemPaths } from './layout.ts';
import { Session } from './session.ts';
import { areExtensionsOff, enableExtension, hasShellSettings, TURN_EXTENSIONS_ON } from './shell-settings.ts';
import { hiddenPackage, missingExtension, packagedFiles } from './system-package.ts';
import { checkRule, type Consent } from './udev.ts';

export interface InstallChoices {
  withExtension: boolean;
  start: boolean;
  consent: Consent;
}

/** `systemctl --user enable` makes the same link, but only while the user's systemd runs. */
export function startAtLogin(unit: string): Verdict {
  writeLink(INSTALLED.startAtLogin, unit);
  return ok(unit);
}

export async function restartHelper(session: Session | undefined, start: boolean): Promise<Verdict> {
  if (!session) return note('There is no session bus here. The helper starts at your next login.');
  await reloadServices(session);
  if (!(await session.canActivateHelper())) return warning(...BUS_READS_ELSEWHERE);

  const pid = await session.helperPid();
  if (pid !== undefined && !runsInstalledCopy(pid))
    return note(`Another helper is running (process ${pid}).`, 'End it, and the installed one takes over.');
  await stopInstalledHelper(session);
  if (!start) return ok('Starts when it is first asked for.');
  return (await startHelper(session)) ?? ok(pid === undefined ? 'Started.' : 'Restarted.');
}

export async function switchExtensionOn(session: Session | undefined, hasChanged = false): Promise<Verdict> {
  if (!hasShellSettings())
    return note('In place, but GNOME Shell is not installed. The helper works without it.');
  try {
    enableExtension();
  } catch (error) {
    return warning(
      `In place, but not enabled. ${messageOf(error)}`,
      `After your next login, run: gnome-extensions enable ${EXTENSION_UUID}`,
    );
  }
  if (areExtensionsOff()) return warning('Enabled, but all extensions are turned off.', TURN_EXTENSIONS_ON);

  const loaded = (await session?.shellVersion()) ? await session?.shellExtension() : undefined;
  if (loaded?.['version-name'] === manifest.version && !hasChanged) return ok('Enabled, and up to date.');
  return note('Enabled. GNOME Shell loads extensions only when it starts.', LOG_IN_AGAIN);
}

export async function enablePackage(
  report: Report,
  system: SystemPaths,
  choices: InstallChoices,
): Promise<void> {
  await report.add('files', () => packagedFiles(system));
  if (!report.ok) return;
  await report.add('package', hiddenPackage);
  await report.add('unit', () => startAtLogin(system.unit));
  await Session.use(async (session) => {
    await report.add('helper', () => restartHelper(session, choices.start));
    if (choices.withExtension)
      await report.add('extension', () => missingExtension(system) ?? switchExtensionOn(session));
  });
  await report.add('udev', checkRule);
}
