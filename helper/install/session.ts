import type { Message } from 'dbus-native';
import { BUS_NAME, OBJECT_PATH, SCRIPT_INTERFACE, type StatusInfo } from '../../schemas/bus.ts';
import { sessionBusSocket } from '../bus/address.ts';
import { Bus } from '../bus/connection.ts';
import { EXTENSION_UUID } from './layout.ts';

const ANSWER_MS = 25_000;
const SHELL = 'org.gnome.Shell';
const SHELL_EXTENSIONS = { destination: SHELL, path: '/org/gnome/Shell', interface: `${SHELL}.Extensions` };
const HELPER = { destination: BUS_NAME, path: OBJECT_PATH, interface: SCRIPT_INTERFACE };

/** The Shell's record of an extension. */
export interface ShellExtension {
  state?: number;
  error?: string;
  'version-name'?: string;
}

function answerOf<T>(call: Promise<unknown[]>): Promise<T> {
  return new Promise((resolve, reject) => {
    const deadline = setTimeout(
      () => reject(new Error(`No answer within ${ANSWER_MS / 1000} s.`)),
      ANSWER_MS,
    );
    call.then(([answer]) => resolve(answer as T), reject).finally(() => clearTimeout(deadline));
  });
}

/** What installation asks of the user's session. */
export class Session {
  private constructor(private readonly bus: Bus) {}

  /** Gives `use` the session, or the reason why there is none. */
  static async use<Result>(
    use: (session: Session | undefined, why?: unknown) => Promise<Result>,
  ): Promise<Result> {
    let bus: Bus;
    try {
      bus = await Bus.connect(sessionBusSocket());
    } catch (error) {
      return use(undefined, error);
    }
    return use(new Session(bus)).finally(() => bus.close());
  }

  /** Only a systemd that is on this very bus starts its services. */
  hasSystemd(): Promise<boolean> {
    return this.#askBus('NameHasOwner', 's', 'org.freedesktop.systemd1');
  }

  /** dbus-broker does not notice new service files by itself. */
  reloadServices(): Promise<void> {
    return this.#askBus('ReloadConfig');
  }

  async canActivateHelper(): Promise<boolean> {
    return (await this.#askBus<string[]>('ListActivatableNames')).includes(BUS_NAME);
  }

  activateHelper(): Promise<void> {
    return this.#askBus('StartServiceByName', 'su', BUS_NAME, 0);
  }

  helperPid(): Promise<number | undefined> {
    return this.#askBus<number>('GetConnectionUnixProcessID', 's', BUS_NAME).catch(() => undefined);
  }

  helperStatus(): Promise<StatusInfo> {
    return this.#ask({ ...HELPER, member: 'GetStatus' });
  }

  async shellVersion(): Promise<string | undefined> {
    if (!(await this.#askBus<boolean>('NameHasOwner', 's', SHELL))) return undefined;
    const get = { interface: 'org.freedesktop.DBus.Properties', member: 'Get', signature: 'ss' };
    return this.#ask({ ...SHELL_EXTENSIONS, ...get, body: [SHELL_EXTENSIONS.interface, 'ShellVersion'] });
  }

  /** Empty while the Shell has not seen the extension. */
  shellExtension(): Promise<ShellExtension> {
    return this.#ask({
      ...SHELL_EXTENSIONS,
      member: 'GetExtensionInfo',
      signature: 's',
      body: [EXTENSION_UUID],
    });
  }

  #ask<T>(call: Message): Promise<T> {
    return answerOf(this.bus.call(call));
  }

  #askBus<T>(member: string, signature?: string, ...body: unknown[]): Promise<T> {
    return answerOf(this.bus.callDaemon(member, signature, ...body));
  }
}
