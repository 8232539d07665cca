import type { Socket } from 'node:net';
import { Auth, PA_COMMAND, SetClientName, type Command } from 'pulseaudio.js/dist/command.js';
import { errnoOf, messageOf } from '../common/errors.ts';
import { packetSplitter, type Feed, type PacketFormat } from '../common/packet-splitter.ts';
import { connectUnix, readArrived, send } from '../common/unix-socket.ts';
import { readCookie } from './address.ts';
import { encode, Reply, type Request } from './codec.ts';
import { NO_INDEX } from './infos.ts';

export const APPLICATION = { name: 'Pavu Desk', id: 'org.gnome.Shell.Extensions.PavuDesk' };

const PROTOCOL_VERSION = 32;
const LARGEST_PACKET = 16 * 1024 * 1024;

/** A server that answers nothing at this many checks in a row has hung. */
const PATIENCE = { checks: 3, everyMs: 1000 };

/** How long a closed connection waits for the end of its greeting, and for how much of that it keeps us running. */
const LINGER = { longestMs: 30_000, atExitMs: 500 };

const PACKETS: PacketFormat = {
  headerBytes: 20,
  bodyBytes(data, offset) {
    const length = data.readUInt32BE(offset);
    if (length > LARGEST_PACKET) throw new Error(`a packet of ${length} bytes is too large`);
    return length;
  },
};

/** By the protocol's error code. */
const REFUSALS = new Map([
  [1, 'access denied'],
  [3, 'invalid argument'],
  [5, 'it is gone'],
  [15, 'not possible in its present state'],
  [19, 'not supported'],
]);

/** Gets the reply, which is valid only during the call, or else why the server refused. */
export type OnReply = (reply: Reply | undefined, refusal?: string) => void;

export interface ConnectionHandlers {
  ready(): void;
  /** `isAbsent` if nothing listens, as against a server that failed or refused us. Not called after `close`. */
  lost(cause: string, isAbsent: boolean): void;
  notified?(command: PA_COMMAND, fields: Reply): void;
  /** The samples of a record stream. */
  recorded?(data: Buffer, start: number, end: number): void;
}

export class Connection {
  readonly #socket: Socket;
  readonly #split = packetSplitter(PACKETS, (data, start, end) => this.#receive(data, start, end));
  readonly #feed: Feed = (chunk, length) => {
    try {
      this.#split(chunk, length);
    } catch (error) {
      this.#lose(`the server's answer could not be handled: ${messageOf(error)}`);
    }
  };
  readonly #awaited = new Map<number, OnReply>();
  #watchdog: NodeJS.Timeout | undefined;
  #silentChecks = 0;
  #isGreeting = false;
  #closed = false;

  /** A `patient` connection waits for ever for its replies. */
  constructor(
    readonly path: string,
    application: { name: string; id: string },
    private readonly handlers: ConnectionHandlers,
    private readonly patient = false,
  ) {
    this.#socket = connectUnix(path, this.#feed);
    this.#socket.on('error', (error) => {
      const isAbsent = ['ENOENT', 'ECONNREFUSED'].includes(errnoOf(error) ?? '');
      this.#lose(isAbsent ? `nothing listens on ${path}` : error.message, isAbsent);
    });
    this.#socket.on('close', () => this.#lose('the server closed the connection'));

    this.request(new Auth(readCookie(), PROTOCOL_VERSION), (reply) => {
      if (!reply) return this.#lose(`the server on ${path} denied access`);
      if ((reply.getUInt32() & 0xffff) < PROTOCOL_VERSION)
        return this.#lose('PulseAudio 10 or newer is needed');
      const properties = { application: { ...application, process: { id: String(process.pid) } } };
      this.#isGreeting = true;
      this.request(new SetClientName(properties), () => {
        this.#isGreeting = false;
        handlers.ready();
      });
    });
  }

  request(command: Command, onReply: OnReply): void {
    this.requestEncoded(encode(command), onReply);
  }

  /** A request may be changed and sent again once it is answered. */
  requestEncoded({ tag, packet }: Request, onReply: OnReply): void {
    if (this.#closed) return;
    send(this.#socket, packet);
    this.#awaited.set(tag, onReply);
    if (!this.patient) this.#watchdog ??= setInterval(() => this.#check(), PATIENCE.everyMs);
  }

  /** While polled, what arrives waits for `poll` and wakes nobody. */
  setPolled(isPolled: boolean): void {
    if (isPolled) this.#socket.pause();
    else this.#socket.resume();
  }

  poll(): void {
    readArrived(this.#socket, this.#feed);
  }

  /** To hang up on PipeWire during the greeting would harm every program on the desktop: see defaults.ts. */
  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    clearInterval(this.#watchdog);
    this.#awaited.clear();
    const socket = this.#socket;
    if (!this.#isGreeting || socket.destroyed) return void socket.destroy();
    const keepRunning = setTimeout(() => undefined, LINGER.atExitMs);
    socket.once('close', () => clearTimeout(keepRunning));
    socket.unref().setTimeout(LINGER.longestMs, () => socket.destroy());
  }

  #receive(data: Buffer, start: number, end: number): void {
    if (this.#closed) return void this.#socket.destroy();
    this.#silentChecks = 0;
    const body = start + PACKETS.headerBytes;
    if (data.readUInt32BE(start + 4) !== NO_INDEX) return this.handlers.recorded?.(data, body, end);

    const reply = new Reply(data, body, end);
    const command: PA_COMMAND = reply.command;
    if (command !== PA_COMMAND.REPLY && command !== PA_COMMAND.ERROR)
      return this.handlers.notified?.(command, reply);
    const onReply = this.#awaited.get(reply.tag);
    this.#awaited.delete(reply.tag);
    if (command === PA_COMMAND.REPLY) return onReply?.(reply);
    const code = reply.getUInt32();
    onReply?.(undefined, REFUSALS.get(code) ?? `error ${code}`);
  }

  #check(): void {
    if (this.#awaited.size === 0) {
      clearInterval(this.#watchdog);
      this.#watchdog = undefined;
    } else if (++this.#silentChecks > PATIENCE.checks) {
      this.#lose('the server stopped answering');
    }
  }

  #lose(cause: string, isAbsent = false): void {
    if (this.#closed) return;
    this.close();
    this.handlers.lost(cause, isAbsent);
  }
}
