import { readSync, writeSync } from 'node:fs';
import { getSystemErrorName } from 'node:util';
import { errnoOf, messageOf } from '../../common/errors.ts';
import { rateLimitedLog } from '../../common/log.ts';
import { checkDeviceAccess } from '../shared/device-access.ts';
import { Trouble } from '../shared/trouble.ts';
import {
  decodeEvents,
  encodeEvent,
  EVENT_BYTES,
  type Address,
  type DisplayMessage,
  type MidiMessage,
  type SequencerEvent,
} from './events.ts';
import { loadAlsa, type Alsa } from './libasound.ts';

export const SEQUENCER_PATH = '/dev/snd/seq';

const CLIENT_NAME = 'Pavu Desk';
const OPEN_DUPLEX = 3;
const NONBLOCK = 1;
const POLLIN = 1;
const CAN = { read: 0x01, write: 0x02, subscribeRead: 0x20, subscribeWrite: 0x40, notExport: 0x80 } as const;
const APPLICATION_PORT = 1 << 20;
const SYSTEM_CLIENT = 0;
const ANNOUNCEMENTS: Address = 1;
/** The most that the kernel will hold for a client. */
const QUEUED_EVENTS = 2000;

const logFault = rateLimitedLog();

const split = (address: Address): [number, number] => [address >> 8, address & 0xff];

export interface SequencerPort {
  address: Address;
  client: string;
  name: string;
  /** Whether it takes messages as well as sending them. */
  listens: boolean;
}

/** One client of the ALSA sequencer, with one port that nobody else can connect to. */
export class Sequencer {
  readonly address: Address;
  readonly #port: number;
  readonly #fd: number;
  #poll: { close(): void } | undefined;

  private constructor(
    private readonly alsa: Alsa,
    private readonly handle: unknown,
  ) {
    alsa.set_client_name(handle, CLIENT_NAME);
    this.#port = alsa.create_simple_port(handle, CLIENT_NAME, CAN.read | CAN.write, APPLICATION_PORT);
    this.address = (alsa.client_id(handle) << 8) | this.#port;
    const pollfd = new Int32Array(2);
    alsa.poll_descriptors(handle, pollfd, 1, POLLIN);
    this.#fd = pollfd[0] ?? -1;
  }

  static async open(): Promise<Sequencer> {
    checkDeviceAccess(
      SEQUENCER_PATH,
      () => `There is no ${SEQUENCER_PATH}. Plug the controller in, or run "sudo modprobe snd-seq".`,
    );
    const alsa = await loadAlsa();
    const handle: unknown[] = [null];
    const result = alsa.open_lconf(handle, 'hw', OPEN_DUPLEX, NONBLOCK, alsa.config);
    if (result < 0) throw new Error(`Cannot open the ALSA sequencer: ${getSystemErrorName(result)}.`);
    return new Sequencer(alsa, handle[0]);
  }

  /** Those that send. */
  ports(): SequencerPort[] {
    const { alsa, handle } = this;
    const ports: SequencerPort[] = [];
    const clientInfo = Buffer.alloc(alsa.client_info_sizeof());
    const portInfo = Buffer.alloc(alsa.port_info_sizeof());
    alsa.client_info_set_client(clientInfo, SYSTEM_CLIENT);
    while (alsa.query_next_client(handle, clientInfo) >= 0) {
      const client = alsa.client_info_get_client(clientInfo);
      alsa.port_info_set_client(portInfo, client);
      alsa.port_info_set_port(portInfo, -1);
      while (alsa.query_next_port(handle, portInfo) >= 0) {
        const can = alsa.port_info_get_capability(portInfo);
        if (!(can & CAN.subscribeRead) || can & CAN.notExport) continue;
        ports.push({
          address: (client << 8) | alsa.port_info_get_port(portInfo),
          client: alsa.client_info_get_name(clientInfo).trim(),
          name: alsa.port_info_get_name(portInfo).trim(),
          listens: (can & CAN.subscribeWrite) !== 0,
        });
      }
    }
    return ports;
  }

  /** `onOverrun` means that events were lost, announcements perhaps among them. */
  listen(onEvent: (event: SequencerEvent) => void, onOverrun: () => void): void {
    const { alsa, handle } = this;
    // No event filter is set: the kernel fails the sender of a filtered event, which stalls a virtual port.
    alsa.set_client_pool_input(handle, QUEUED_EVENTS);
    alsa.connect_from(handle, this.#port, ...split(ANNOUNCEMENTS));

    // An event that does not fit would never be read.
    const buffer = Buffer.alloc(EVENT_BYTES * QUEUED_EVENTS);
    this.#poll = alsa.whenReadable(this.#fd, () => {
      let length = 0;
      try {
        if (this.#poll) length = readSync(this.#fd, buffer);
      } catch (error) {
        if (errnoOf(error) !== 'EAGAIN') onOverrun();
      }
      for (const event of decodeEvents(buffer.subarray(0, length))) onEvent(event);
    });
  }

  connect(port: SequencerPort, wantsToSend: boolean): void {
    const link = [this.handle, this.#port, ...split(port.address)];
    let result = this.alsa.connect_from(...link);
    if (result >= 0 && wantsToSend) result = this.alsa.connect_to(...link);
    if (result >= 0) return;

    this.disconnect(port);
    const code = getSystemErrorName(result);
    if (code === 'EBUSY' || code === 'EAGAIN') {
      throw new Trouble('busy', `Another program has "${port.name}" to itself. Close that program.`);
    }
    throw new Error(`Cannot connect to "${port.name}": ${code}.`);
  }

  disconnect({ address }: SequencerPort): void {
    this.alsa.disconnect_from(this.handle, this.#port, ...split(address));
    this.alsa.disconnect_to(this.handle, this.#port, ...split(address));
  }

  send(message: MidiMessage | DisplayMessage): void {
    try {
      writeSync(this.#fd, encodeEvent(this.address, message));
    } catch (error) {
      logFault(`Cannot send to a MIDI controller: ${messageOf(error)}`);
    }
  }

  close(): void {
    this.#poll?.close();
    this.#poll = undefined;
    this.alsa.close(this.handle);
  }
}
