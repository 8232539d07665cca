import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT } from './container.ts';
import { UUID, type Shell } from './shell.ts';
import { waitFor } from './wait.ts';

const SERVICE = 'org.gnome.Shell.Extensions';

/** A widget's title, label, tooltip or placeholder; in a list, each is inside the one before. */
export type Names = string | string[];

/** The preferences of the installed extension, in GNOME's own service with prefs-probe.js beside it. */
export class Prefs {
  /** All that the service has printed. */
  log = '';

  private constructor(readonly shell: Shell) {}

  static async open(shell: Shell): Promise<Prefs> {
    const prefs = new Prefs(shell);
    // The service finds its resources by the name of the file that started it.
    const launcher = join(shell.container.folder, SERVICE);
    const modules = [`${CHECKOUT}/tests/rigs/shell/prefs-probe.js`, `/usr/share/gnome-shell/${SERVICE}`];
    writeFileSync(launcher, modules.map((path) => `import 'file://${path}';\n`).join(''));

    // GTK gets its font from a portal, which is not there.
    const gtk = join(shell.container.home, '.config/gtk-4.0');
    mkdirSync(gtk, { recursive: true });
    writeFileSync(
      join(gtk, 'settings.ini'),
      '[Settings]\ngtk-font-name=Cantarell 11\ngtk-enable-animations=0\n',
    );

    const child = shell.container.spawn('gjs', ['-m', launcher], { SHELL_DBUS_PERSIST: '1' });
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding('utf8').on('data', (chunk: string) => (prefs.log += chunk));
    await waitFor('the preferences service', () => {
      if (child.exitCode !== null) throw new Error(`The preferences service ended:\n${prefs.log}`);
      return shell.bus.ownerPid(SERVICE);
    });
    await prefs.show();
    return prefs;
  }

  async show(): Promise<void> {
    await this.shell.bus.call(SERVICE, 'OpenExtensionPrefs', 'ssa{sv}', UUID, '', []);
    await this.#retry('texts', 'Shortcuts');
    await waitFor('the focus', () => this.isActive());
  }

  isActive(): Promise<boolean> {
    return this.#call('isActive');
  }

  followLink(target: string): Promise<void> {
    return this.#retry('followLink', target);
  }

  /** The texts in the manual's file of which a label shows nothing, as their markup is broken. */
  unreadableIn(file: string): Promise<string[]> {
    return this.#call('unreadableIn', file);
  }

  /** The labels of the foremost dialog or the window, or those within one widget. */
  texts(names: Names = []): Promise<string[]> {
    return this.#call('texts', names);
  }

  /** A row's text, state or chosen label. */
  value(names: Names): Promise<string | boolean> {
    return this.#retry('value', names);
  }

  choices(names: Names): Promise<string[]> {
    return this.#retry('choices', names);
  }

  isSensitive(names: Names): Promise<boolean> {
    return this.#retry('isSensitive', names);
  }

  hasFocus(names: Names): Promise<boolean> {
    return this.#retry('hasFocus', names);
  }

  /** Presses each in turn, once it is there and sensitive. */
  async press(...widgets: Names[]): Promise<void> {
    for (const names of widgets) await this.#retry('press', names);
  }

  /** Enters text or a number, or chooses by label. */
  set(names: Names, value: string | number): Promise<void> {
    return this.#retry('set', names, value);
  }

  focus(names: Names): Promise<void> {
    return this.#retry('focus', names);
  }

  /** Closes dialogs and subpages, then presses its way from a page's tab. */
  async go(page: string, ...widgets: Names[]): Promise<void> {
    await this.#call('leave');
    await this.press(page, ...widgets);
  }

  resize(width: number, height: number): Promise<void> {
    return this.#call('resize', width, height);
  }

  clipboard(): Promise<string> {
    return this.#call('clipboard');
  }

  close(): Promise<void> {
    return this.#call('close');
  }

  async screenshot(file: string): Promise<void> {
    // A dialog or a page is laid out in one frame and drawn in the next.
    for (let frame = 0; frame < 3; frame++) await this.#call('frame');
    await this.shell.screenshot(file, 'window');
  }

  async #call<Result>(...request: unknown[]): Promise<Result> {
    const [reply] = await this.shell.bus.call('test.PrefsProbe', 'Call', 's', JSON.stringify(request));
    const { result, error } = JSON.parse(reply as string) as { result: Result; error?: string };
    if (error) throw new Error(error);
    return result;
  }

  async #retry<Result>(...request: unknown[]): Promise<Result> {
    let failure: unknown;
    const attempt = (): Promise<{ result: Result } | undefined> =>
      this.#call<Result>(...request).then(
        (result) => ({ result }),
        (error: unknown) => void (failure = error),
      );
    const outcome = await waitFor(JSON.stringify(request), attempt).catch((error: Error) => {
      throw new Error(`${error.message} ${String(failure)}\n${this.log}`);
    });
    return outcome.result;
  }
}
