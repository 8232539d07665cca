import metadata from '../../../metadata.json' with { type: 'json' };
import manifest from '../../../package.json' with { type: 'json' };
import { digestOf } from '../files.ts';
import { failed, LOG_IN_AGAIN, note, ok, RUN_INSTALL, warning, type Verdict } from '../findings.ts';
import { INSTALLED } from '../layout.ts';
import type { InstallRecord } from '../record.ts';
import type { Session } from '../session.ts';
import {
  areExtensionsOff,
  hasShellSettings,
  isExtensionEnabled,
  TURN_EXTENSIONS_ON,
} from '../shell-settings.ts';

/** `ExtensionState` in GNOME Shell's js/misc/extensionUtils.js. */
const STATE = { active: 1, error: 3, outOfDate: 4 };

export async function checkShell(session: Session | undefined): Promise<Verdict> {
  const version = await session?.shellVersion();
  if (!version) return note('It is not running. The helper works without it.');
  const supported = metadata['shell-version'];
  if (supported.includes(version.replace(/\..*/, ''))) return ok(version);
  return warning(
    `This is ${version}, and the extension is made for ${supported.join(', ')}.`,
    'The helper, desks and the pavu-desk command work without the extension.',
  );
}

export function copiedExtensionFault(record: InstallRecord): Verdict | undefined {
  if (!record.withExtension) return note('Left out by --no-extension.', 'To add it, run: pavu-desk install');
  const digest = digestOf(INSTALLED.extension);
  if (digest === undefined) return failed(`${INSTALLED.extension} is missing.`, RUN_INSTALL);
  if (digest !== record.extensionDigest)
    return warning(`${INSTALLED.extension} does not belong to the installed helper.`, RUN_INSTALL);
  return undefined;
}

/** For an extension whose files are in place. */
export async function checkExtension(session: Session | undefined): Promise<Verdict> {
  if (!hasShellSettings()) return note('Its files are in place, but GNOME Shell is not installed.');
  if (areExtensionsOff()) return failed('All extensions are turned off.', TURN_EXTENSIONS_ON);
  if (!isExtensionEnabled()) return failed('It is not enabled.', RUN_INSTALL);
  if (!session || !(await session.shellVersion())) return ok('Enabled for the next GNOME session.');

  const { state, error, 'version-name': version = manifest.version } = await session.shellExtension();
  if (version !== manifest.version)
    return warning(`GNOME Shell has loaded version ${version}, not ${manifest.version}.`, LOG_IN_AGAIN);
  if (state === STATE.active) return ok('Active.');
  if (state === undefined) return warning('GNOME Shell has not seen it yet.', LOG_IN_AGAIN);
  if (state === STATE.outOfDate) return failed('This GNOME Shell refuses it.', 'Look for a newer Pavu Desk.');
  if (state === STATE.error) return failed(`It stopped with an error: ${error}`, LOG_IN_AGAIN);
  return note('Enabled, but not active, as on the lock screen.');
}
