import { existsSync } from 'node:fs';
import { messageOf } from '../../common/errors.ts';
import { isPresent, textOf } from '../files.ts';
import { failed, note, ok, RUN_INSTALL, warning, type Verdict } from '../findings.ts';
import { BUS_READS_ELSEWHERE, unitProperty } from '../helper-process.ts';
import { isRecentNode, OLDEST_NODE } from '../launcher.ts';
import { INSTALLED, PACKAGE_ROOT } from '../layout.ts';
import { outputOf } from '../programs.ts';
import { digestsOf, type InstallRecord } from '../record.ts';
import { USER_ACTIVATION, USER_UNIT } from '../service-files.ts';
import type { Session } from '../session.ts';
import { packagedFiles, RUNNING_PACKAGE } from '../system-package.ts';

const IN_USE = RUNNING_PACKAGE ?? INSTALLED;
const REINSTALL = 'Run pavu-desk install from the package, or npm run setup in a clone.';

function launcherFault(): string | undefined {
  try {
    outputOf('/bin/sh', [INSTALLED.launcher, '--version']);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

export function checkNode(record: InstallRecord | undefined): Verdict {
  const { node } = process.versions;
  if (!isRecentNode(node)) return failed(`${node} is too old.`, `Install Node ${OLDEST_NODE} or later.`);
  if (!record || record.node === process.execPath) return ok(`${node} at ${process.execPath}`);
  if (existsSync(record.node))
    return ok(`${outputOf(record.node, ['--version']).replace(/^v/, '')} at ${record.node}`);
  // The launcher can fall back on this terminal's PATH, which the session may lack: so this is not a mere warning.
  return failed(
    `The helper was installed with ${record.node}, which is gone.`,
    `To use ${process.execPath} instead, run: pavu-desk install`,
  );
}

export function checkFiles(record: InstallRecord | undefined): Verdict {
  if (RUNNING_PACKAGE) return packagedFiles(RUNNING_PACKAGE);
  if (!record) return failed('Pavu Desk is not installed for this user.', REINSTALL);
  const matches = (root: string): boolean => {
    const { helperDigest, extensionDigest } = digestsOf(root);
    return helperDigest === record.helperDigest && extensionDigest === record.extensionDigest;
  };
  if (!matches(INSTALLED.app)) return failed(`Files in ${INSTALLED.app} are changed or missing.`, REINSTALL);
  const fault = existsSync(record.node) && launcherFault();
  if (fault) return failed(`The installed program does not run: ${fault}`, REINSTALL);
  if (!matches(PACKAGE_ROOT))
    return warning(`The installed copy (${record.version}) is not the build in ${PACKAGE_ROOT}`, REINSTALL);
  return ok(`Version ${record.version} in ${INSTALLED.app}`);
}

/** The package manager answers for the packaged files. */
function fileFault(path: string, expected: string): Verdict | undefined {
  if (RUNNING_PACKAGE) return undefined;
  const text = textOf(path);
  if (text === undefined) return failed(`${path} is missing.`, RUN_INSTALL);
  return text === expected ? undefined : warning(`${path} is not as install writes it.`, RUN_INSTALL);
}

export async function checkActivation(session: Session | undefined): Promise<Verdict> {
  const fault = fileFault(INSTALLED.activation, USER_ACTIVATION);
  if (fault) return fault;
  if (session && !(await session.canActivateHelper())) return failed(...BUS_READS_ELSEWHERE);
  return ok(IN_USE.activation);
}

export async function checkUnit(session: Session | undefined): Promise<Verdict> {
  const fault = fileFault(INSTALLED.unit, USER_UNIT);
  if (fault) return fault;
  if (!(await session?.hasSystemd()))
    return note('This session has no systemd. The bus starts the helper on demand.');

  const loadState = unitProperty('LoadState');
  if (loadState === 'masked') return failed('It is masked.', 'Run: systemctl --user unmask pavu-desk');
  if (loadState !== 'loaded')
    return failed(
      `systemd has not loaded it: ${loadState}.`,
      'To see why, run: systemctl --user status pavu-desk',
    );
  if (!isPresent(INSTALLED.startAtLogin))
    return note('It does not start at login.', 'To have it do so, run: systemctl --user enable pavu-desk');
  const restarts = unitProperty('NRestarts');
  if (Number(restarts) > 0)
    return warning(
      `Restarts after a failure: ${restarts}.`,
      'To see why, run: journalctl --user -u pavu-desk',
    );
  return ok(IN_USE.unit);
}
