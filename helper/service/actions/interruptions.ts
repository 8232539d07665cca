// A key that is down as the screen locks or the machine sleeps is never seen to come up.
import type { Message } from 'dbus-native';
import { sessionBusSocket, systemBusSocket } from '../../bus/address.ts';
import { Bus } from '../../bus/connection.ts';

const LOGIND = "type='signal',sender='org.freedesktop.login1'";

const SOURCES = [
  {
    socket: sessionBusSocket,
    rules: ['org.gnome.ScreenSaver', 'org.freedesktop.ScreenSaver'].map(
      (name) => `type='signal',interface='${name}',member='ActiveChanged'`,
    ),
  },
  {
    socket: systemBusSocket,
    rules: ['PrepareForSleep', 'Lock', 'PropertiesChanged'].map((name) => `${LOGIND},member='${name}'`),
  },
];

function interrupts({ member, body = [] }: Message): boolean {
  if (member !== 'PropertiesChanged') return member === 'Lock' || body[0] === true;
  const { LockedHint, Active } = (body[1] ?? {}) as { LockedHint?: boolean; Active?: boolean };
  return LockedHint === true || Active === false;
}

/** Listens from the first hold on. A bus that is missing or lost is tried again with the next. */
export class Interruptions {
  readonly #buses = new Map<object, Promise<Bus | undefined>>();

  constructor(private readonly onInterruption: () => void) {}

  async watch(): Promise<void> {
    for (const source of SOURCES) if (!this.#buses.has(source)) this.#buses.set(source, this.#listen(source));
    await Promise.all(this.#buses.values());
  }

  close(): void {
    for (const connecting of this.#buses.values()) void connecting.then((bus) => bus?.close());
  }

  async #listen(source: (typeof SOURCES)[number]): Promise<Bus | undefined> {
    try {
      const bus = await Promise.resolve().then(() => Bus.connect(source.socket()));
      bus.onSignal = (signal) => void (!signal.destination && interrupts(signal) && this.onInterruption());
      bus.onLost = () => void this.#buses.delete(source);
      await Promise.all(source.rules.map((rule) => bus.callDaemon('AddMatch', 's', rule)));
      return bus;
    } catch {
      this.#buses.delete(source);
      return undefined;
    }
  }
}
