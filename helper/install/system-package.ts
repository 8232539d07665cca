// Pavu Desk as a .deb, .rpm or Arch package has installed it, for all users.
import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { isPresent } from './files.ts';
import { failed, note, ok, warning, type Verdict } from './findings.ts';
import {
  EXTENSION_PACKAGE,
  INSTALLED,
  PACKAGE,
  PACKAGE_ROOT,
  systemPaths,
  type SystemPaths,
} from './layout.ts';
import { shellWord } from './quoting.ts';

const isSystemCopy = (app: string): boolean => existsSync(join(app, PACKAGE.systemMark));

/** Set if this very program is the packaged one. */
export const RUNNING_PACKAGE = isSystemCopy(PACKAGE_ROOT)
  ? systemPaths(join(PACKAGE_ROOT, '..', '..'))
  : undefined;

/** Set if the system has the package, whichever copy is running. */
export const SYSTEM_PACKAGE =
  RUNNING_PACKAGE ??
  (process.env.XDG_DATA_DIRS || '/usr/local/share:/usr/share')
    .split(delimiter)
    .filter(isAbsolute)
    .map((folder) => systemPaths(join(folder, '..')))
    .find(({ app }) => isSystemCopy(app));

export function packagedFiles({ app, activation, unit, rule }: SystemPaths): Verdict {
  const missing = [activation, unit, rule].find((path) => !isPresent(path));
  return missing
    ? failed(`${missing} is missing.`, 'Install the package pavu-desk again.')
    : ok(`Version ${manifest.version} in ${app}, from the system's package`);
}

/** One from the zip, in the home, serves as well. */
export function missingExtension(system: SystemPaths): Verdict | undefined {
  if (isPresent(system.extension) || isPresent(INSTALLED.extension)) return undefined;
  return note(
    'Not installed. The helper works without it.',
    `On GNOME, install the package ${EXTENSION_PACKAGE}, then run: pavu-desk install`,
  );
}

/** The bus, systemd, GNOME Shell and the PATH all prefer what is in the home, so the package's upgrades never arrive. */
export function hiddenPackage(): Verdict[] {
  const system = SYSTEM_PACKAGE;
  if (!system) return [];
  const [copy] = (['app', 'activation', 'unit', 'extension'] as const)
    .filter((part) => isPresent(INSTALLED[part]) && isPresent(system[part]))
    .map((part) => INSTALLED[part]);
  if (!copy) return [];
  const command = shellWord(system.command);
  return [
    warning(
      `The copy in ${copy} hides the packaged one.`,
      `To use the package and keep your settings, run: ${command} uninstall && ${command} install`,
    ),
  ];
}
