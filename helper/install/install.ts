// `install` from a clone or an npm package: a copy in the user's home.
import { cpSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { printable } from '../common/text.ts';
import { linkCommand } from './command.ts';
import { restartHelper, startAtLogin, switchExtensionOn, type InstallChoices } from './enable.ts';
import { digestOf, replace, writeText } from './files.ts';
import { ok, type Report, type Verdict } from './findings.ts';
import { isRecentNode, lastingNode, launcherScript, OLDEST_NODE } from './launcher.ts';
import { INSTALLED, PACKAGE, PACKAGE_ROOT } from './layout.ts';
import { copyPackage } from './package-copy.ts';
import { digestsOf, type InstallRecord } from './record.ts';
import { USER_ACTIVATION, USER_UNIT } from './service-files.ts';
import { Session } from './session.ts';
import { hiddenPackage } from './system-package.ts';
import { installRule } from './udev.ts';

function refuseWhatCannotWork({ withExtension }: InstallChoices): void {
  if (!isRecentNode(process.versions.node))
    throw new Error(`Pavu Desk needs Node ${OLDEST_NODE} or later; this is ${process.versions.node}.`);
  // Node loads no module from a path with a backslash, and a service file has no way to write a line break.
  if (printable(INSTALLED.app) !== INSTALLED.app || INSTALLED.app.includes('\\'))
    throw new Error(`Cannot install to ${INSTALLED.app}: the path has a backslash or a control character.`);
  if (withExtension && !existsSync(join(PACKAGE_ROOT, PACKAGE.extension, 'metadata.json')))
    throw new Error('The extension is not built. Run: npm run build');
}

function installFiles({ withExtension }: InstallChoices): Verdict {
  const node = lastingNode();
  const launcher = launcherScript(node, INSTALLED.program);
  replace(INSTALLED.app, (fresh) => {
    copyPackage(PACKAGE_ROOT, fresh);
    const { version } = manifest;
    const record: InstallRecord = { version, node, withExtension, ...digestsOf(fresh) };
    writeFileSync(join(fresh, PACKAGE.record), `${JSON.stringify(record, undefined, 2)}\n`);
    writeFileSync(join(fresh, PACKAGE.launcher), launcher, { mode: 0o755 });
  });
  return ok(`Version ${manifest.version} in ${INSTALLED.app}`);
}

function installActivation(): Verdict {
  writeText(INSTALLED.activation, USER_ACTIVATION);
  return ok(INSTALLED.activation);
}

function installUnit(): Verdict {
  writeText(INSTALLED.unit, USER_UNIT);
  return startAtLogin(INSTALLED.unit);
}

async function installExtension(session: Session | undefined): Promise<Verdict> {
  const source = join(INSTALLED.app, PACKAGE.extension);
  const changed = digestOf(source) !== digestOf(INSTALLED.extension);
  if (changed) replace(INSTALLED.extension, (fresh) => cpSync(source, fresh, { recursive: true }));
  return switchExtensionOn(session, changed);
}

export async function install(report: Report, choices: InstallChoices): Promise<void> {
  refuseWhatCannotWork(choices);
  await report.add('files', () => installFiles(choices));
  if (!report.ok) return;
  await report.add('package', hiddenPackage);
  await report.add('command', linkCommand);
  await report.add('activation', installActivation);
  await report.add('unit', installUnit);
  await Session.use(async (session) => {
    await report.add('helper', () => restartHelper(session, choices.start));
    if (choices.withExtension) await report.add('extension', () => installExtension(session));
  });
  await report.add('udev', () => installRule(choices.consent));
}
