import type Adw from 'gi://Adw';
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk';
import type { ExtensionPreferences } from 'resource:///org/gnome/Shell/Extensions/js/extensions/prefs.js';
import { CHANNEL_IDS, type ChannelId } from '../../schemas/channels.ts';
import type { Config } from '../../schemas/config.ts';
import { HelperClient } from '../common/helper-client.ts';
import { isDisconnection, logFailure } from '../common/helper-error.ts';
import { _ } from '../common/i18n.ts';
import { MixerState } from '../common/mixer-state.ts';
import { InstalledApplications } from './installed-applications.ts';
import { plainToast } from './widgets/toast.ts';

export type Path = readonly (string | number)[];
/** A value for the config file; null removes it. */
export type Change = readonly [path: Path, value: unknown];

/** What a row shows and edits. */
export interface Binding<Value> {
  get(config: Config): Value;
  changes(value: Value, config: Config): Change[];
}

/** What every page shares: the helper's state and config, and the one way to change them. */
export class Model {
  readonly client = new HelperClient();
  readonly state = new MixerState(this.client);
  readonly settings: Gio.Settings;
  installed = new InstalledApplications();

  // These outlast the helper, so that a restart closes no page and clears no field.
  config: Config | undefined;
  channelIds: readonly ChannelId[] = CHANNEL_IDS.slice(0, 5);
  profile = '';
  profiles: readonly string[] = [];

  readonly #followers = new Set<{ owner: Gtk.Widget; sync: () => void }>();
  readonly #appMonitor = Gio.AppInfoMonitor.get();
  readonly #installedChanged: number;
  readonly #settingsChanged: number;
  #queue = Promise.resolve();
  #pending = 0;
  #lastToast: Adw.Toast | undefined;

  constructor(
    readonly window: Adw.PreferencesWindow,
    readonly extension: ExtensionPreferences,
  ) {
    this.settings = extension.getSettings();
    this.#settingsChanged = this.settings.connect('changed', () => this.#notify());
    this.#installedChanged = this.#appMonitor.connect('changed', () => {
      this.installed = new InstalledApplications();
      this.#notify();
    });
    this.client.on('presence', () => void this.#reload());
    this.client.on('ConfigChanged', () => void this.#reload());
    this.state.on('applications', () => this.#notify());
    this.state.on('devices', () => this.#notify());
    this.state.on('status', () => this.#onStatus());
    this.state.on('channels', () => this.#onChannels());
  }

  get isEditable(): boolean {
    return this.state.status?.configError === '';
  }

  /** Calls `sync` now, and after every change for as long as `owner` is in the window. */
  follow(owner: Gtk.Widget, sync: () => void): void {
    this.#followers.add({ owner, sync });
    sync();
  }

  /** As `follow`, from when there is a config. */
  followConfig(owner: Gtk.Widget, sync: (config: Config) => void): void {
    this.follow(owner, () => this.config && sync(this.config));
  }

  /**
   * Runs one step at a time, each against the config as it is then. A failure shows as a toast,
   * and the rows go back to what is in force. Resolves to whether the step worked.
   */
  async perform(step: (config: Config) => Promise<void>): Promise<boolean> {
    const failure = await this.attempt(step);
    if (failure) this.toast(failure);
    return !failure;
  }

  /** As `perform`, for a dialog that shows the failure itself. Resolves to its message, or to ''. */
  attempt(step: (config: Config) => Promise<void>): Promise<string> {
    return this.#enqueue(async () => {
      try {
        // A click can overtake the signal of a change made elsewhere.
        await step(await this.#fetchConfig());
        return '';
      } catch (error) {
        return isDisconnection(error) ? _('The helper is not running') : (error as Error).message;
      } finally {
        await this.#fetchConfig().catch(logFailure);
      }
    });
  }

  edit(changes: (config: Config) => Change[]): Promise<boolean> {
    return this.perform((config) => this.write(changes(config)));
  }

  /** For use within a step. */
  async write(changes: Change[]): Promise<void> {
    for (const [path, value] of changes)
      await this.client.call('SetConfigValue', path.map(String), JSON.stringify(value));
  }

  toast(title: string, undo?: () => void): void {
    // libadwaita loses the custom title of a toast that has to wait for a newer one.
    if (this.#lastToast?.custom_title) this.#lastToast.dismiss();
    this.#lastToast = plainToast(title, undo);
    this.window.add_toast(this.#lastToast);
  }

  /** Opens a file or an address in the application for it. */
  launch(launcher: Gtk.FileLauncher | Gtk.UriLauncher): void {
    void launcher.launch(this.window, null, (_launcher: unknown, result: Gio.AsyncResult) => {
      try {
        launcher.launch_finish(result);
      } catch (error) {
        this.reportUnlessDismissed(error);
      }
    });
  }

  /** For the outcome of one of GTK's own dialogs. */
  reportUnlessDismissed(error: unknown): void {
    if (error instanceof GLib.Error && error.matches(Gtk.DialogError.quark(), Gtk.DialogError.DISMISSED))
      return;
    this.toast((error as Error).message);
  }

  /** Edits that are under way are still written. */
  destroy(): void {
    this.#followers.clear();
    this.settings.disconnect(this.#settingsChanged);
    this.#appMonitor.disconnect(this.#installedChanged);
    void this.#queue.then(() => this.client.destroy());
  }

  #enqueue<Result>(job: () => Promise<Result>): Promise<Result> {
    this.#pending++;
    const result = this.#queue.then(job);
    this.#queue = result
      .then(() => undefined, logFailure)
      .then(() => {
        this.#pending--;
        this.#notify();
      })
      .catch(logFailure);
    return result;
  }

  async #reload(): Promise<void> {
    if (this.client.presence !== 'running') this.#notify();
    else await this.#enqueue(() => this.#fetchConfig().catch(logFailure));
  }

  async #fetchConfig(): Promise<Config> {
    this.config = JSON.parse(await this.client.call('GetConfig')) as Config;
    return this.config;
  }

  #onStatus(): void {
    const { status } = this.state;
    if (status) ({ profile: this.profile, profiles: this.profiles } = status);
    this.#notify();
  }

  #onChannels(): void {
    const ids = this.state.channels.map(({ id }) => id);
    if (ids.length === 0 || ids.join() === this.channelIds.join()) return;
    this.channelIds = ids;
    this.#notify();
  }

  #notify(): void {
    // Until the last edit is written, the config is older than what the rows show.
    if (this.#pending > 0) return;
    for (const follower of [...this.#followers]) {
      if (follower.owner.get_root()) follower.sync();
      else this.#followers.delete(follower);
    }
  }
}

/** A key at the top of the config file. */
export function topLevel<Key extends keyof Config>(key: Key): Binding<Config[Key]> {
  return { get: (config) => config[key], changes: (value) => [[[key], value]] };
}
