import type { Message } from 'dbus-native';
import { messageOf } from '../common/errors.ts';
import { log } from '../common/log.ts';
import { systemBusSocket } from './address.ts';
import { Bus } from './connection.ts';
import { holdReplyOpen } from './held-reply.ts';
import { LOGIND, mayUseHardware, readSeatSessions } from './seat.ts';

const RULE = `type='signal',sender='${LOGIND.destination}'`;
const RETRY = { everyMs: 1000, times: 30 };

const DELAY_SLEEP: Message = {
  ...LOGIND,
  member: 'Inhibit',
  signature: 'ssss',
  body: ['sleep', 'Pavu Desk', "Turning off the desk's lights", 'delay'],
};

export interface LogindListener {
  /** The machine waits with its sleep until this resolves. */
  sleepChanged(isAsleep: boolean): Promise<void>;
  /** Whether our user is the one at the machine. Called at least once, and with true where nobody can tell. */
  seatChanged(isOurs: boolean): void;
}

function concernsSeats({ member, body = [] }: Message): boolean {
  if (member !== 'PropertiesChanged') return member === 'SessionNew' || member === 'SessionRemoved';
  const names = [...Object.keys(body[1] ?? {}), ...(Array.isArray(body[2]) ? (body[2] as string[]) : [])];
  return names.includes('Active') || names.includes('ActiveSession');
}

/** Tells when the machine sleeps and wakes, and when another user takes it over. */
export class Logind {
  #bus: Bus | undefined;
  #retry: NodeJS.Timeout | undefined;
  #releaseLock: (() => void) | undefined;
  #seatReads = 0;
  #stopped = false;

  constructor(private readonly listener: LogindListener) {
    void this.#connect(RETRY.times);
  }

  stop(): void {
    this.#stopped = true;
    clearTimeout(this.#retry);
    this.#releaseLock?.();
    this.#bus?.close();
  }

  /** A bus that is there but slow, as at a busy login, is tried again. */
  async #connect(retries: number): Promise<void> {
    try {
      const bus = await Bus.connect(systemBusSocket());
      if (this.#stopped) return bus.close();
      this.#bus = bus;
      bus.onSignal = (signal) => {
        // Any user may send us a signal by name; only a broadcast has passed the rule.
        if (signal.destination) return;
        if (signal.member === 'PrepareForSleep') void this.#setAsleep(signal.body?.[0] === true);
        else if (concernsSeats(signal)) void this.#readSeat(bus);
      };
      bus.onLost = () => {
        void this.listener.sleepChanged(false);
        this.#retryLater(RETRY.times - 1);
      };
      await bus.callDaemon('AddMatch', 's', RULE);
      this.#lock();
      await this.#readSeat(bus);
    } catch (error) {
      const isAbsent = retries === RETRY.times && !/does not answer/.test(messageOf(error));
      if (retries > 0 && !isAbsent) return this.#retryLater(retries - 1);
      log(`No system bus (${messageOf(error)}), so sleep and other users go unnoticed`);
      this.listener.seatChanged(true);
    }
  }

  #retryLater(retries: number): void {
    clearTimeout(this.#retry);
    if (!this.#stopped) this.#retry = setTimeout(() => void this.#connect(retries), RETRY.everyMs);
  }

  #lock(): void {
    this.#releaseLock?.();
    if (!this.#stopped) this.#releaseLock = holdReplyOpen(systemBusSocket(), DELAY_SLEEP);
  }

  async #setAsleep(isAsleep: boolean): Promise<void> {
    if (!isAsleep) this.#lock();
    const release = this.#releaseLock;
    await this.listener.sleepChanged(isAsleep);
    if (isAsleep) release?.();
  }

  async #readSeat(bus: Bus): Promise<void> {
    const read = ++this.#seatReads;
    const sessions = await readSeatSessions(bus).catch(() => []);
    if (read === this.#seatReads)
      this.listener.seatChanged(mayUseHardware(process.getuid?.() ?? 0, sessions));
  }
}
