// A USB host that holds the device to the times of USB 2.0, chapter 9, and follows the data toggles.
import { parseDeskDescriptors, type DeskDescriptors } from '../../../helper/desks/pavu/usb/descriptors.ts';
import type { Chip } from './chip.ts';
import type { Handshake, Packet } from './usb-controller.ts';

const PACKET_BYTES = 64;
const TRANSACTION_MS = 0.05;
const NOTHING = Buffer.alloc(0);

export type Request = readonly [
  type: number,
  request: number,
  value?: number,
  index?: number,
  length?: number,
];

export class GaveUp extends Error {}

export class Host {
  desk!: DeskDescriptors;
  isPolling = false;
  readonly inbox: Buffer[] = [];
  readonly toggles = new Map<number, number>();
  /** After this many more answers from the device, the host throws `GaveUp`. */
  answersLeft = Infinity;
  #address = 0;

  constructor(private readonly chip: Chip) {
    const frame = chip.mcu.clock.createAlarm(() => {
      if (this.isPolling) this.#collect();
      frame.schedule(1e6);
    });
    frame.schedule(1e6);
  }

  reset() {
    [this.isPolling, this.#address] = [false, 0];
    this.chip.usb.signal('reset');
    this.chip.run(10);
  }

  enumerate() {
    this.reset();
    this.control([0, 5, 9]);
    this.#address = 9;
    this.chip.run(2);
    this.desk = parseDeskDescriptors(Buffer.concat([this.descriptor(1), this.descriptor(2)]))!;
    this.configure();
  }

  configure() {
    this.isPolling = false;
    this.control([0, 9, 1]);
    this.toggles.clear();
    this.isPolling = true;
  }

  suspend() {
    this.isPolling = false;
    this.chip.usb.signal('suspend');
  }

  resume() {
    this.chip.usb.signal('resume');
    this.chip.run(20);
    this.isPolling = true;
  }

  descriptor(kind: number, number = 0) {
    return this.control([0x80, 6, (kind << 8) | number, 0, 255]) as Buffer;
  }

  string(number: number) {
    return this.descriptor(3, number).toString('utf16le', 2);
  }

  /** A request that carries data carries zeros. One packet holds every answer of a desk. */
  control([type, request, value = 0, index = 0, length = 0]: Request): Buffer | 'STALL' {
    const { usb } = this.chip;
    const setup = Buffer.from(Uint16Array.of(type | (request << 8), value, index, length).buffer);
    const isRead = type & 0x80;
    this.#persist(1, () => usb.setup(this.#address, setup));
    for (let at = 0, toggle = 1; !isRead && at < length; at += PACKET_BYTES, toggle ^= 1) {
      const data = Buffer.alloc(Math.min(length - at, PACKET_BYTES));
      if (this.#persist(50, () => usb.out(this.#address, 0, { toggle, data })) === 'STALL') return 'STALL';
    }
    const answer = this.#persist(50, () => usb.in(this.#address, 0));
    if (typeof answer === 'string') return 'STALL';
    if (answer.toggle !== 1 || (!isRead && answer.data.length > 0))
      throw new Error('Endpoint 0 sent a packet out of turn.');
    if (isRead) this.#persist(50, () => usb.out(this.#address, 0, { toggle: 1, data: NOTHING }));
    return answer.data;
  }

  out(endpoint: number, bytes: Buffer) {
    for (let at = 0; at < bytes.length; at += PACKET_BYTES) {
      const packet = { toggle: this.#nextToggle(endpoint), data: bytes.subarray(at, at + PACKET_BYTES) };
      const answer = this.#persist(1000, () => this.chip.usb.out(this.#address, endpoint, packet));
      if (answer !== 'ACK') throw new Error(`Endpoint ${endpoint} is halted.`);
    }
  }

  #nextToggle(endpoint: number) {
    const toggle = this.toggles.get(endpoint) ?? 0;
    this.toggles.set(endpoint, toggle ^ 1);
    return toggle;
  }

  #collect() {
    const endpoint = this.desk.endpoints.messagesIn;
    const answer = this.chip.usb.in(this.#address, endpoint & 15);
    if (typeof answer === 'string') return;
    if (answer.toggle !== this.#nextToggle(endpoint))
      throw new Error('A message came with the wrong data toggle.');
    this.inbox.push(answer.data);
  }

  #persist(patienceMs: number, transaction: () => Handshake | Packet) {
    for (
      const deadline = this.chip.nowMs + patienceMs;
      this.chip.nowMs < deadline;
      this.chip.run(TRANSACTION_MS)
    ) {
      const answer = transaction();
      if (answer === 'silence') throw new Error('The device does not answer.');
      if (answer === 'NAK') continue;
      if (--this.answersLeft === 0) throw new GaveUp();
      this.chip.run(TRANSACTION_MS);
      return answer;
    }
    throw new Error(`NAK for more than ${patienceMs} ms.`);
  }
}
