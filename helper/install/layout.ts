import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BUS_NAME } from '../../schemas/bus.ts';
import { configHome, dataHome } from '../common/paths.ts';

export const EXTENSION_UUID = 'pavu-desk@pavu-desk';
export const UNIT_NAME = 'pavu-desk.service';
export const EXTENSION_PACKAGE = 'gnome-shell-extension-pavu-desk';
const RULE_NAME = '70-pavu-desk.rules';

/** What is running: a clone, an npm installation, the user's copy or the system's. The bundle lies two folders deep. */
export const PACKAGE_ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Paths within a package. */
export const PACKAGE = {
  helper: 'dist/helper',
  program: 'dist/helper/pavu-desk.js',
  extension: 'dist/extension',
  /** The completions and the manual page, laid out as in /usr/share. */
  share: 'dist/share',
  rule: `schemas/${RULE_NAME}`,
  launcher: 'pavu-desk',
  record: 'installation.json',
  /** Present only in what a .deb, .rpm or Arch package installs. */
  systemMark: 'system-package',
} as const;

const app = join(dataHome(), 'pavu-desk', 'app');

/** Where `install` puts things. */
export const INSTALLED = {
  app,
  launcher: join(app, PACKAGE.launcher),
  program: join(app, PACKAGE.program),
  command: join(homedir(), '.local', 'bin', 'pavu-desk'),
  activation: join(dataHome(), 'dbus-1', 'services', `${BUS_NAME}.service`),
  unit: join(dataHome(), 'systemd', 'user', UNIT_NAME),
  startAtLogin: join(configHome(), 'systemd', 'user', 'default.target.wants', UNIT_NAME),
  extension: join(dataHome(), 'gnome-shell', 'extensions', EXTENSION_UUID),
  rule: join(process.env.PAVU_DESK_UDEV_DIR || '/etc/udev/rules.d', RULE_NAME),
} as const;

export type SystemPaths = Record<'app' | 'command' | 'activation' | 'unit' | 'extension' | 'rule', string>;

/** Where the system packages put things, below a prefix such as /usr. */
export const systemPaths = (prefix: string): SystemPaths => ({
  app: join(prefix, 'lib', 'pavu-desk'),
  command: join(prefix, 'bin', 'pavu-desk'),
  activation: join(prefix, 'share', 'dbus-1', 'services', `${BUS_NAME}.service`),
  unit: join(prefix, 'lib', 'systemd', 'user', UNIT_NAME),
  extension: join(prefix, 'share', 'gnome-shell', 'extensions', EXTENSION_UUID),
  rule: join(prefix, 'lib', 'udev', 'rules.d', RULE_NAME),
});
