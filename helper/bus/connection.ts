import { createConnection, messageType, type DBusConnection, type Message } from 'dbus-native';
import { errnoOf } from '../common/errors.ts';

export const DAEMON = {
  destination: 'org.freedesktop.DBus',
  path: '/org/freedesktop/DBus',
  interface: 'org.freedesktop.DBus',
};
const GREETING = { ms: 4500, lastChanceMs: 500 };

export class BusError extends Error {
  constructor(
    readonly errorName: string,
    message: string,
  ) {
    super(message);
  }
}

/** One connection to a bus. Variants and dictionaries arrive as plain values. */
export class Bus {
  onCall = (call: Message): void =>
    this.fail(call, 'org.freedesktop.DBus.Error.UnknownObject', 'Nothing is here.');
  onSignal: (signal: Message) => void = () => undefined;
  /** Not called after `close`. */
  onLost = (): void => undefined;

  readonly #connection: DBusConnection;
  readonly #awaited = new Map<number, { resolve(body: unknown[]): void; reject(error: Error): void }>();
  #serial = 0;
  #closed = false;

  private constructor(socket: string) {
    this.#connection = createConnection({
      socket,
      authMethods: ['EXTERNAL'],
      plainValues: true,
      ayBuffer: true,
    });
    this.#connection.on('message', (message: Message) => this.#receive(message));
    this.#connection.on('close', () => this.#lose(new Error('the bus closed the connection')));
    this.#connection.on('error', (error: Error) => {
      const isAway = ['ENOENT', 'ECONNREFUSED'].includes(errnoOf(error) ?? '');
      this.#lose(isAway ? new Error(`nothing listens on ${socket}`) : error);
    });
  }

  /** `socket` comes from address.ts. */
  static async connect(socket: string): Promise<Bus> {
    const bus = new Bus(socket);
    const giveUp = (): void => bus.#lose(new Error(`the bus on ${socket} does not answer`));
    // After a busy moment a timer fires before the input that came meanwhile is read, so a second one follows.
    let deadline = setTimeout(() => (deadline = setTimeout(giveUp, GREETING.lastChanceMs)), GREETING.ms);
    await bus.callDaemon('Hello').finally(() => clearTimeout(deadline));
    return bus;
  }

  /** Resolves with the reply's arguments. An error reply rejects with a `BusError`. */
  call(message: Message): Promise<unknown[]> {
    return new Promise((resolve, reject) => {
      if (this.#closed) throw new Error('the bus closed the connection');
      this.#awaited.set(this.#send({ ...message, type: messageType.methodCall }), { resolve, reject });
    });
  }

  callDaemon(member: string, signature?: string, ...body: unknown[]): Promise<unknown[]> {
    return this.call({ ...DAEMON, member, signature, body });
  }

  emit(signal: Message): void {
    this.#send({ ...signal, type: messageType.signal });
  }

  reply(call: Message, signature: string, body: unknown[]): void {
    this.#answer(call, { type: messageType.methodReturn, signature, body });
  }

  fail(call: Message, errorName: string, text: string): void {
    this.#answer(call, {
      type: messageType.error,
      errorName,
      signature: 's',
      body: [text.replaceAll('\0', '')],
    });
  }

  /** What was sent is still delivered. */
  close(): void {
    this.#closed = true;
    this.#connection.stream.end(() => this.#connection.stream.destroy());
  }

  #answer({ sender, serial, flags = 0 }: Message, answer: Message): void {
    const NO_REPLY_EXPECTED = 1;
    if (!(flags & NO_REPLY_EXPECTED)) this.#send({ ...answer, destination: sender, replySerial: serial });
  }

  #send({ signature, body, ...header }: Message): number {
    this.#serial = (this.#serial % 0xffffffff) + 1;
    const message = { ...header, serial: this.#serial, ...(signature && { signature, body }) };
    if (!this.#closed && this.#connection.stream.writable) this.#connection.message(message);
    return this.#serial;
  }

  #receive(message: Message): void {
    if (this.#closed) return;
    if (message.type === messageType.methodCall) return this.onCall(message);
    if (message.type === messageType.signal) return this.onSignal(message);

    const { replySerial = 0, errorName, body = [] } = message;
    const caller = this.#awaited.get(replySerial);
    this.#awaited.delete(replySerial);
    if (errorName) caller?.reject(new BusError(errorName, typeof body[0] === 'string' ? body[0] : errorName));
    else caller?.resolve(body);
  }

  #lose(error: Error): void {
    for (const caller of this.#awaited.values()) caller.reject(error);
    this.#awaited.clear();
    if (this.#closed) return;
    this.#closed = true;
    this.#connection.stream.destroy();
    this.onLost();
  }
}
