import type { ControllerConfig } from '../../schemas/config-controllers.ts';
import { controllerId } from '../../schemas/controllers.ts';
import { Logind } from '../bus/logind.ts';
import { messageOf } from '../common/errors.ts';
import { log } from '../common/log.ts';
import { defaultDeskSocketPath } from '../common/paths.ts';
import { identityOf, startController } from '../desks/controllers.ts';
import type { DeskDriver, DeskHost, DeskIdentity } from '../desks/desk.ts';
import { SocketDriver } from '../desks/pavu/socket-driver.ts';
import { startUsbDriver } from '../desks/pavu/usb/driver.ts';
import { findPluggedDesks, identify } from '../desks/pavu/usb/sysfs.ts';
import { standBy } from '../desks/shared/standby.ts';

/** Hardware waits this long at the start for logind's word on who is at the machine. */
const FIRST_SEAT_MS = 2000;

/** The last user's helper must have turned the lights off before we turn them on. */
const HANDOVER_MS = 300;

type Wanted = ReadonlyMap<string, () => DeskDriver>;

/** Keeps running the drivers that the command line and the config ask for, while the machine is awake and ours. */
export class Drivers {
  readonly #running = new Map<string, DeskDriver>();
  #queue = Promise.resolve();
  #controllers: readonly ControllerConfig[] = [];
  /** There between `run` and `stop`. */
  #logind: Logind | undefined;
  #isAsleep = false;
  #seat: 'unknown' | 'ours' | 'taken' = 'unknown';
  #seatTimer: NodeJS.Timeout | undefined;

  /** A `deskSocket` takes the place of USB. */
  constructor(
    private readonly host: DeskHost,
    private readonly deskSocket: string | undefined,
  ) {}

  run(controllers: readonly ControllerConfig[]): Promise<void> {
    const ids = controllers.map(controllerId);
    this.#controllers = controllers.filter((each, index) => ids.indexOf(controllerId(each)) === index);
    this.#logind ??= this.#followLogind();
    return this.#update();
  }

  async stop(): Promise<void> {
    const logind = this.#logind;
    this.#logind = undefined;
    clearTimeout(this.#seatTimer);
    await this.#update();
    logind?.stop();
  }

  #followLogind(): Logind {
    this.#setSeat('ours', FIRST_SEAT_MS);
    return new Logind({
      // A desk may lose power in sleep without a word, so waking always starts every driver afresh.
      sleepChanged: (isAsleep) => {
        this.#isAsleep = isAsleep;
        void this.#change(new Map());
        return this.#update();
      },
      seatChanged: (isOurs) =>
        this.#setSeat(isOurs ? 'ours' : 'taken', isOurs && this.#seat === 'taken' ? HANDOVER_MS : 0),
    });
  }

  #setSeat(seat: 'ours' | 'taken', afterMs: number): void {
    clearTimeout(this.#seatTimer);
    if (afterMs > 0) {
      this.#seatTimer = setTimeout(() => this.#setSeat(seat, 0), afterMs).unref();
    } else {
      this.#seat = seat;
      void this.#update();
    }
  }

  #update(): Promise<void> {
    return this.#change(this.#logind && !this.#isAsleep ? this.#wanted() : new Map());
  }

  #wanted(): Wanted {
    const { host, deskSocket } = this;
    const wanted = new Map<string, () => DeskDriver>();
    const socket = deskSocket || defaultDeskSocketPath();
    wanted.set('socket', () => new SocketDriver(socket, deskSocket ? 'named' : 'default', host));
    if (this.#seat === 'ours') {
      if (!deskSocket) wanted.set('usb', () => startUsbDriver(host));
      for (const config of this.#controllers)
        wanted.set(JSON.stringify(config), () => startController(config, host));
    } else if (this.#seat === 'taken') {
      const findDesks = async (): Promise<DeskIdentity[]> =>
        (await findPluggedDesks()).map((desk) => identify(desk, []));
      if (!deskSocket) wanted.set('standby usb', () => standBy(findDesks(), host));
      for (const identity of this.#controllers.map(identityOf))
        wanted.set(`standby ${identity.id}`, () => standBy([identity], host));
    }
    return wanted;
  }

  /** A port must be let go before its new driver opens it, so changes take turns. */
  #change(wanted: Wanted): Promise<void> {
    const complain = (error: unknown): void => log(`A desk's driver failed: ${messageOf(error)}`);
    const change = async (): Promise<void> => {
      const unwanted = [...this.#running].filter(([key]) => !wanted.has(key));
      for (const [key] of unwanted) this.#running.delete(key);
      await Promise.all(unwanted.map(([, driver]) => driver.stop().catch(complain)));
      for (const [key, start] of wanted) if (!this.#running.has(key)) this.#running.set(key, start());
    };
    return (this.#queue = this.#queue.then(change).catch(complain));
  }
}
