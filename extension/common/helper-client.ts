import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import { BUS_NAME, OBJECT_PATH } from '../../schemas/bus.ts';
import introspection from '../../schemas/org.gnome.Shell.Extensions.PavuDesk.xml';
import { Emitter } from './emitter.ts';
import type { HelperMethods, HelperSignals } from './helper-api.ts';
import { HelperError } from './helper-error.ts';

export type Presence = 'starting' | 'running' | 'stopped' | 'not-installed';

type Target = readonly [name: string, path: string, iface: string];

const BUS: Target = ['org.freedesktop.DBus', '/org/freedesktop/DBus', 'org.freedesktop.DBus'];
const DEFAULT_TIMEOUT = -1;

/** The helper on the session bus. Creating a client starts the helper; calls never do. */
export class HelperClient extends Emitter<HelperSignals & { presence: [presence: Presence] }> {
  presence: Presence = 'starting';
  /** Why the last start failed, in the bus's words; empty if it did not. */
  startError = '';
  /** Whether an absent helper's command exists, as it does after `npm install --global`. */
  hasCommand = false;

  readonly #bus = Gio.DBus.session;
  readonly #cancellable = new Gio.Cancellable();
  readonly #interfaces = Gio.DBusNodeInfo.new_for_xml(introspection).interfaces;
  readonly #subscriptions: number[];
  readonly #watch: number;

  constructor() {
    super();
    const { NONE } = Gio.DBusSignalFlags;
    this.#subscriptions = [
      this.#bus.signal_subscribe(BUS_NAME, null, null, OBJECT_PATH, null, NONE, (...signal) => {
        const [, , , , name, values] = signal;
        this.emit(name as keyof HelperSignals, ...(values.recursiveUnpack() as []));
      }),
      this.#bus.signal_subscribe(BUS[0], BUS[2], 'ActivatableServicesChanged', BUS[1], null, NONE, () => {
        if (this.presence === 'not-installed') void this.start();
        else if (this.presence === 'stopped') void this.#explainAbsence();
      }),
    ];
    this.#watch = Gio.bus_watch_name_on_connection(
      this.#bus,
      BUS_NAME,
      Gio.BusNameWatcherFlags.NONE,
      () => this.#setPresence('running'),
      () => this.#onVanished(),
    );
  }

  /** Rejects with a `HelperError`. */
  async call<Name extends keyof HelperMethods>(
    name: Name,
    ...args: Parameters<HelperMethods[Name]>
  ): Promise<ReturnType<HelperMethods[Name]>> {
    const iface = this.#interfaces.find((candidate) => candidate.lookup_method(name));
    const method = iface?.lookup_method(name);
    if (!iface || !method) throw new HelperError('Failed', `The introspection file lacks ${name}.`);

    const signature: string = `(${method.in_args.map((arg) => arg.signature).join('')})`;
    const values = new GLib.Variant(signature, args);
    // Learning waits for a person.
    const timeout = name === 'LearnControl' ? GLib.MAXINT32 : DEFAULT_TIMEOUT;
    const result = await this.#send([BUS_NAME, OBJECT_PATH, iface.name], name, values, timeout);
    return result as ReturnType<HelperMethods[Name]>;
  }

  /** Asks the bus to start the helper. The outcome shows in `presence`. */
  async start(): Promise<void> {
    if (this.presence === 'running') return;
    // Looking again for a helper that is not installed shows nothing unless it is found.
    if (this.presence === 'stopped') this.#setPresence('starting');
    this.startError = '';
    try {
      await this.#send(BUS, 'StartServiceByName', new GLib.Variant('(su)', [BUS_NAME, 0]));
    } catch (error) {
      this.startError = (error as HelperError).message;
      await this.#explainAbsence();
    }
  }

  override destroy(): void {
    this.#cancellable.cancel();
    Gio.bus_unwatch_name(this.#watch);
    for (const id of this.#subscriptions) this.#bus.signal_unsubscribe(id);
    super.destroy();
  }

  #onVanished(): void {
    if (this.presence !== 'running') {
      void this.start();
      return;
    }
    this.#setPresence('stopped');
    void this.#explainAbsence();
  }

  async #explainAbsence(): Promise<void> {
    const names = (await this.#send(BUS, 'ListActivatableNames', null).catch(() => [])) as string[];
    if (this.presence === 'running') return;
    const hadCommand = this.hasCommand;
    this.hasCommand = GLib.find_program_in_path('pavu-desk') !== null;
    this.#setPresence(names.includes(BUS_NAME) ? 'stopped' : 'not-installed', this.hasCommand !== hadCommand);
  }

  #setPresence(presence: Presence, isNews = false): void {
    if (presence === this.presence && !isNews) return;
    if (presence === 'running') this.startError = '';
    this.presence = presence;
    this.emit('presence', presence);
  }

  #send(
    target: Target,
    method: string,
    values: GLib.Variant | null,
    timeout = DEFAULT_TIMEOUT,
  ): Promise<unknown> {
    const flags = Gio.DBusCallFlags.NO_AUTO_START;
    return new Promise((resolve, reject) => {
      this.#bus.call(...target, method, values, null, flags, timeout, this.#cancellable, (_bus, result) => {
        try {
          resolve((this.#bus.call_finish(result).recursiveUnpack() as unknown[])[0]);
        } catch (error) {
          reject(HelperError.from(error));
        }
      });
    });
  }
}
