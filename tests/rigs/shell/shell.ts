import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unzipSync } from 'fflate';
import metadata from '../../../metadata.json' with { type: 'json' };
import { EXTENSION_ZIP } from '../../../tools/build/extension.ts';
import { BusCaller } from './bus-caller.ts';
import { CHECKOUT, Container, type Environment } from './container.ts';
import { checkVersion, ensureRoot, SUITES, type ShellVersion } from './roots.ts';
import { waitFor } from './wait.ts';

export const UUID = metadata.uuid;

export interface Point {
  x: number;
  y: number;
}

export interface Area extends Point {
  width: number;
  height: number;
}

export interface ShellOptions {
  /** By default the version that the test run is for. */
  version?: ShellVersion;
  monitor?: string;
  env?: Environment;
  /** Files to lay over the root, as if a package had installed them. The extension is then neither unzipped nor enabled. */
  layer?: string;
  /** Runs once the buses are up, before the Shell starts. */
  prepare?: (shell: Shell) => void | Promise<void>;
}

const DESKTOP: Environment = {
  WAYLAND_DISPLAY: 'wayland-0',
  XDG_CURRENT_DESKTOP: 'GNOME',
  XDG_SESSION_TYPE: 'wayland',
  LIBGL_ALWAYS_SOFTWARE: '1',
  MESA_SHADER_CACHE_DIR: '/run/shaders',
  GSK_RENDERER: 'cairo',
  GTK_A11Y: 'none',
  NO_AT_BRIDGE: '1',
};

const SETTINGS = [
  ['org.gnome.shell', 'welcome-dialog-last-shown-version', "'999'"],
  ['org.gnome.desktop.interface', 'enable-animations', 'false'],
  // A new virtual pointer can trip the hot corner.
  ['org.gnome.desktop.interface', 'enable-hot-corners', 'false'],
  ['org.gnome.desktop.interface', 'font-name', "'Cantarell 11'"],
  ['org.gnome.desktop.session', 'idle-delay', '0'],
  ['org.gnome.desktop.background', 'picture-options', "'none'"],
] as const;

const IS_LOADED = `Boolean(
  !Main.layoutManager._startingUp &&
  Main.panel.statusArea.quickSettings._unsafeMode &&
  Main.extensionManager.lookup('${UUID}')
)`;

const BUTTONS = { left: 1, middle: 2, right: 3 };

/** A real headless GNOME Shell with the built zip installed and enabled. */
export class Shell {
  readonly extensionDir: string;

  private constructor(
    readonly version: ShellVersion,
    readonly container: Container,
    readonly bus: BusCaller,
  ) {
    this.extensionDir = join(container.home, '.local/share/gnome-shell/extensions', UUID);
  }

  static async start(options: ShellOptions = {}): Promise<Shell> {
    const version = options.version ?? (Number(process.env.SHELL_VERSION ?? 48) as ShellVersion);
    const root = ensureRoot(SUITES[version]);
    const container = await Container.start(root, { ...DESKTOP, ...options.env }, options.layer);
    const shell = new Shell(version, container, await BusCaller.connect(container.session));
    try {
      checkVersion(version, await container.run('gnome-shell', ['--version']));
      if (!options.layer) await shell.#installExtension();
      for (const [schema, key, value] of SETTINGS) await shell.setSetting(schema, key, value);
      shell.#dismissLockWarning();
      await options.prepare?.(shell);
      await shell.#launch(options.monitor ?? '1280x800');
    } catch (error) {
      await shell.stop();
      const message = `GNOME Shell ${version} did not start. ${(error as Error).message}`;
      throw new Error(`${message}\n${shell.container.log}`, { cause: error });
    }
    return shell;
  }

  /** Evaluates in the Shell, with `Main` and `global` in scope. A promise is awaited; the result comes as JSON. */
  async eval<Result = unknown>(code: string): Promise<Result> {
    const [ok, result] = (await this.bus.call('org.gnome.Shell', 'Eval', 's', code)) as [boolean, string];
    if (!ok) throw new Error(`${result}\nin: ${code}`);
    return (result ? JSON.parse(result) : undefined) as Result;
  }

  /** Calls, inside the Shell, an export of a module in this folder. */
  invoke<Result = unknown>(module: string, name: string, ...args: unknown[]): Promise<Result> {
    const url = `file://${CHECKOUT}/tests/rigs/shell/${module}`;
    return this.eval(`import('${url}').then((module) => module.${name}(...${JSON.stringify(args)}))`);
  }

  /** The value is in GVariant's text form. */
  async setSetting(schema: string, key: string, value: string): Promise<void> {
    await this.#gsettings('set', schema, key, value);
  }

  setOwnSetting(key: string, value: string): Promise<void> {
    return this.setSetting(metadata['settings-schema'], key, value);
  }

  ownSetting(key: string): Promise<string> {
    return this.#gsettings('get', metadata['settings-schema'], key);
  }

  /** As the switch in the Extensions application does. */
  async setEnabled(isEnabled: boolean): Promise<void> {
    await this.eval(`Main.extensionManager.${isEnabled ? 'enable' : 'disable'}Extension('${UUID}')`);
    await waitFor('the change', () => this.eval(`('${UUID}' in Main.panel.statusArea) === ${isEnabled}`));
  }

  async moveTo({ x, y }: Point): Promise<void> {
    await this.invoke('input.js', 'move', x, y);
  }

  async click(point: Point, button: keyof typeof BUTTONS = 'left'): Promise<void> {
    await this.moveTo(point);
    await this.setButton(true, button);
    await this.setButton(false, button);
  }

  async setButton(pressed: boolean, button: keyof typeof BUTTONS = 'left'): Promise<void> {
    await this.invoke('input.js', 'button', BUTTONS[button], pressed);
  }

  async drag(from: Point, to: Point): Promise<void> {
    await this.moveTo(from);
    await this.setButton(true);
    await this.moveTo({ x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 });
    await this.moveTo(to);
    await this.setButton(false);
  }

  async scroll(point: Point, direction: 'UP' | 'DOWN'): Promise<void> {
    await this.moveTo(point);
    await this.invoke('input.js', 'scroll', direction);
  }

  /** Presses keys together, by their keysym names: `press('Super_L', 'F1')`. */
  async press(...keys: string[]): Promise<void> {
    await this.invoke('input.js', 'press', ...keys);
  }

  async type(text: string): Promise<void> {
    await this.invoke('input.js', 'type', text);
  }

  /** Red, green and blue on the screen, from 0 to 255. */
  colourAt({ x, y }: Point): Promise<number[]> {
    return this.invoke('actors.js', 'colourAt', Math.floor(x), Math.floor(y));
  }

  /** Writes a PNG of the screen, of an area, or of the focused window. */
  async screenshot(file: string, what?: Area | 'window'): Promise<void> {
    const inside = join(this.container.folder, 'screenshot.png');
    const take = (method: string, signature: string, ...args: unknown[]): Promise<unknown> =>
      this.bus.call('org.gnome.Shell.Screenshot', method, `${signature}bs`, ...args, false, inside);

    await this.invoke('input.js', 'frame');
    if (what === 'window') await take('ScreenshotWindow', 'bb', true, false);
    else if (what)
      await take('ScreenshotArea', 'iiii', ...[what.x, what.y, what.width, what.height].map(Math.round));
    else await take('Screenshot', 'b', false);
    mkdirSync(dirname(file), { recursive: true });
    copyFileSync(inside, file);
  }

  async stop(): Promise<void> {
    this.bus.close();
    await this.container.stop();
  }

  async #installExtension(): Promise<void> {
    for (const [name, content] of Object.entries(unzipSync(readFileSync(EXTENSION_ZIP)))) {
      mkdirSync(dirname(join(this.extensionDir, name)), { recursive: true });
      writeFileSync(join(this.extensionDir, name), content);
    }
    await this.setSetting('org.gnome.shell', 'enabled-extensions', `['${UUID}']`);
  }

  #gsettings(...args: string[]): Promise<string> {
    return this.container.run('gsettings', args, {
      GSETTINGS_SCHEMA_DIR: join(this.extensionDir, 'schemas'),
    });
  }

  /** Without GDM the Shell would announce, some time after its start, that it cannot lock the screen. */
  #dismissLockWarning(): void {
    const folder = join(this.container.home, '.local/share/gnome-shell');
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'lock-warning-shown'), '');
  }

  async #launch(monitor: string): Promise<void> {
    // Unsafe mode opens Eval and Screenshot to callers on this private bus.
    const flags = ['--headless', '--virtual-monitor', monitor, '--no-x11', '--unsafe-mode'];
    const child = this.container.spawn('gnome-shell', flags);
    this.container.logOutput(child);
    const isUp = async (): Promise<boolean> => {
      if (child.exitCode !== null || child.signalCode) throw new Error('It ended.');
      return this.eval<boolean>(IS_LOADED).catch(() => false);
    };
    await waitFor('GNOME Shell', isUp, 120_000);
    await this.eval(`
      Main.overview.hide();
      Main.messageTray.getSources().forEach((source) => source.destroy());
      Main.panel.statusArea.quickSettings._unsafeMode.hide();
    `);
    await waitFor('the desktop', () => this.eval('!Main.overview.visible'));
    await this.moveTo({ x: 20, y: 200 });
  }
}
