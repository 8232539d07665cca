import manifest from '../../../package.json' with { type: 'json' };
import type { StatusInfo } from '../../../schemas/bus.ts';
import type { Config } from '../../../schemas/config.ts';
import { probeSoundServer } from '../../audio/probe.ts';
import { messageOf } from '../../common/errors.ts';
import { ConfigError, located } from '../../config/error.ts';
import { readTextFile } from '../../config/file.ts';
import { effectiveConfigPath } from '../../config/location.ts';
import { parseConfig } from '../../config/parse.ts';
import { failed, note, ok, RUN_INSTALL, warning, type Report, type Verdict } from '../findings.ts';
import { runsInstalledCopy, startHelper } from '../helper-process.ts';
import { readRecord } from '../record.ts';
import { Session } from '../session.ts';
import { hiddenPackage, missingExtension, RUNNING_PACKAGE } from '../system-package.ts';
import { checkRule } from '../udev.ts';
import { checkFlatVolumes } from './flat-volumes.ts';
import { checkControllers, checkDesks } from './hardware.ts';
import { checkActivation, checkFiles, checkNode, checkUnit } from './installation.ts';
import { checkExtension, checkShell, copiedExtensionFault } from './shell.ts';

/** What the earlier checks found out, for the later ones. */
interface Learnt {
  status?: StatusInfo;
  config?: Config;
}

function checkBus(session: Session | undefined, why: unknown): Verdict {
  if (session) return ok('It answers.');
  return failed(
    `Cannot reach it: ${messageOf(why)}.`,
    'Run this in your desktop session, without su or sudo. On Debian the bus comes with dbus-user-session.',
  );
}

async function checkHelper(session: Session, isInstalled: boolean, learnt: Learnt): Promise<Verdict> {
  const wasRunning = (await session.helperPid()) !== undefined;
  if (!wasRunning) {
    if (!(await session.canActivateHelper()))
      return failed('It is not running, and the bus cannot start it.', RUN_INSTALL);
    const fault = await startHelper(session);
    if (fault) return fault;
  }
  learnt.status = await session.helperStatus();
  const pid = await session.helperPid();
  const message = `Version ${learnt.status.version} ${wasRunning ? 'is running' : 'has been started'} as process ${pid}.`;
  if (isInstalled && pid !== undefined && !runsInstalledCopy(pid))
    return note(`${message} It is not the installed copy.`);
  if (learnt.status.version === manifest.version) return ok(message);
  return warning(`${message} This command is version ${manifest.version}.`, RUN_INSTALL);
}

async function checkSound({ status }: Learnt): Promise<Verdict> {
  if (status?.soundServer) return ok(status.soundServer);
  let server: string;
  try {
    server = await probeSoundServer();
  } catch (error) {
    return failed(
      `Cannot reach one: ${messageOf(error)}.`,
      'Start PipeWire with: systemctl --user start pipewire-pulse\nOr PulseAudio with: pulseaudio --start',
    );
  }
  if (!status?.soundError) return ok(server);
  return failed(
    `This terminal reaches ${server}, but the helper does not: ${status.soundError}`,
    'Compare PULSE_SERVER here with that in: systemctl --user show-environment',
  );
}

async function checkConfig(learnt: Learnt): Promise<Verdict | Verdict[]> {
  const path = learnt.status?.configPath ?? effectiveConfigPath();
  try {
    const file = readTextFile(path);
    const { config, warnings } = await parseConfig(file?.text ?? '');
    learnt.config = config;
    // The helper also knows which of the named devices are missing.
    const remarks = learnt.status?.configWarnings ?? warnings.map((each) => located(path, each));
    if (remarks.length > 0) return remarks.map((each) => warning(each));
    return ok(file ? path : `There is no ${path}, so the defaults hold.`);
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    return failed(located(path, error), 'Mend the file. The helper reads it again when you save it.');
  }
}

/** Follows the chain from the installed files to the hardware. It changes nothing, but starts an installed helper. */
export function doctor(report: Report): Promise<void> {
  const record = RUNNING_PACKAGE ? undefined : readRecord();
  const isInstalled = Boolean(RUNNING_PACKAGE ?? record);
  const extensionFault = (): Verdict | undefined =>
    record ? copiedExtensionFault(record) : RUNNING_PACKAGE && missingExtension(RUNNING_PACKAGE);
  const learnt: Learnt = {};
  return Session.use(async (session, why) => {
    await report.add('node', () => checkNode(record));
    await report.add('files', () => checkFiles(record));
    await report.add('package', hiddenPackage);
    await report.add('bus', () => checkBus(session, why));
    if (isInstalled) await report.add('activation', () => checkActivation(session));
    if (isInstalled) await report.add('unit', () => checkUnit(session));
    if (session) await report.add('helper', () => checkHelper(session, isInstalled, learnt));
    await report.add('sound', () => checkSound(learnt));
    await report.add('sound', checkFlatVolumes);
    await report.add('config', () => checkConfig(learnt));
    await report.add('shell', () => checkShell(session));
    if (isInstalled) await report.add('extension', () => extensionFault() ?? checkExtension(session));
    await report.add('udev', checkRule);
    const helper = learnt.status && session;
    await report.add('desk', () => checkDesks(helper));
    await report.add('controller', () => checkControllers(helper, learnt.config));
  });
}
