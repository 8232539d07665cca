import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { BUS_NAME } from '../../../schemas/bus.ts';
import { HELPER_BIN } from '../../../tools/lib/paths.ts';
import { PrivateSession } from '../../../tools/lib/private-session.ts';
import { deskSocketOf, NODE } from '../helper.ts';
import { isRunning } from './descendants.ts';
import { findingsIn } from './findings.ts';

/** Has characters that a shell, a unit file or a D-Bus service file gives a meaning to. */
export const AWKWARD_NAME = `Zoë O'Neil "100%h" $USER \${HOME} \`id\` #1;*`;

const SHELL_SCHEMA = `<schemalist><schema id="org.gnome.shell" path="/org/gnome/shell/">
  <key name="enabled-extensions" type="as"><default>[]</default></key>
  <key name="disabled-extensions" type="as"><default>[]</default></key>
  <key name="disable-user-extensions" type="b"><default>false</default></key>
</schema></schemalist>`;

export function writeFile(path: string, text: string, mode = 0o644) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode });
}

/** Someone to install for. `sudo` and `udevadm` are stand-ins, and /etc is never the machine's. */
export class User {
  readonly session = new PrivateSession();
  readonly env = this.session.env;
  readonly home = join(this.session.folder, AWKWARD_NAME);
  readonly data = join(this.home, '.local/share');
  readonly command = join(this.home, '.local/bin/pavu-desk');
  readonly config = join(this.home, '.config/pavu-desk/config.toml');
  readonly rule = join(this.session.folder, 'rules.d/70-pavu-desk.rules');
  readonly bin = join(this.session.folder, 'bin');
  readonly #sudoLog = join(this.session.folder, 'sudo.log');

  private constructor() {
    mkdirSync(this.home);
    Object.assign(this.env, {
      PATH: `${this.bin}:${this.env.PATH}`,
      HOME: this.home,
      XDG_CONFIG_HOME: join(this.home, '.config'),
      XDG_DATA_HOME: this.data,
      XDG_STATE_HOME: join(this.home, '.local/state'),
      XDG_DATA_DIRS: join(this.session.folder, 'usr/share'),
      GSETTINGS_BACKEND: 'keyfile',
      GSETTINGS_SCHEMA_DIR: join(this.session.folder, 'schemas'),
      PAVU_DESK_SOCKET: deskSocketOf(this.session),
      PAVU_DESK_UDEV_DIR: dirname(this.rule),
    });
    writeFile(join(this.bin, 'sudo'), `#!/bin/sh\necho "$1 $2" >>${this.#sudoLog}\nexec "$@"\n`, 0o755);
    writeFile(join(this.bin, 'udevadm'), '#!/bin/sh\n', 0o755);
    writeFile(join(this.env.GSETTINGS_SCHEMA_DIR!, 'shell.gschema.xml'), SHELL_SCHEMA);
  }

  static async create({ withBus = true } = {}) {
    const user = new User();
    onTestFinished(async () => {
      // The bus started it, so it does not end with the session.
      const pid = await user.helperPid();
      if (pid) await user.killHelper(pid);
      await user.session.stop();
    });
    await user.session.run('glib-compile-schemas', user.env.GSETTINGS_SCHEMA_DIR!);
    if (withBus) await user.session.startBus();
    return user;
  }

  run(program: string, args: string[], env = {}) {
    return new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) => {
      execFile(
        program,
        args,
        { env: { ...this.env, ...env }, cwd: this.session.folder },
        (error, stdout, stderr) => resolve({ code: error?.code ?? error?.signal ?? 0, stdout, stderr }),
      );
    });
  }

  /** Runs `install`, `uninstall` or `doctor`. */
  async report(args: string[], [program, ...before] = [NODE, HELPER_BIN]) {
    const { code, stdout, stderr } = await this.run(program, [...before, ...args, '--json']);
    expect(stdout, stderr).not.toBe('');
    const findings = findingsIn(stdout);
    expect(code).toBe(findings.ok ? 0 : 1);
    return findings;
  }

  async helperPid() {
    const daemon = ['--session', '--dest=org.freedesktop.DBus', '--object-path=/org/freedesktop/DBus'];
    const method = '--method=org.freedesktop.DBus.GetConnectionUnixProcessID';
    const { stdout } = await this.run('gdbus', ['call', ...daemon, method, BUS_NAME]);
    return Number(/uint32 (\d+)/.exec(stdout)?.[1]) || undefined;
  }

  async killHelper(pid: number) {
    process.kill(pid, 'SIGKILL');
    while (isRunning(pid) || (await this.helperPid()) === pid) await new Promise(setImmediate);
  }

  async shellSetting(key: string, value?: string) {
    const args =
      value === undefined ? ['get', 'org.gnome.shell', key] : ['set', 'org.gnome.shell', key, value];
    const gsettings = existsSync('/usr/bin/gsettings') ? '/usr/bin/gsettings' : 'gsettings';
    return (await this.session.run(gsettings, ...args)).trim();
  }

  /** The first two words of each command that went through sudo. */
  get sudoCalls() {
    return existsSync(this.#sudoLog) ? readFileSync(this.#sudoLog, 'utf8').trim().split('\n') : [];
  }
}
