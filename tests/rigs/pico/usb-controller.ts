// The RP2040's USB controller as a device (datasheet, 4.1). rp2040js's own completes a buffer as soon as the
// firmware offers it. Here the host decides, so that NAKs, data toggles, stalls and resets can be tested.
import type { RP2040 } from 'rp2040js';
import { Registers } from './registers.ts';

const [ADDRESS, SIE_CTRL, SIE_STATUS, BUFF_STATUS, STALL_ARM, INTR, INTE, INTS] = [
  0, 0x4c, 0x50, 0x58, 0x68, 0x8c, 0x90, 0x98,
];
const [SUSPENDED, RESUME, SETUP_REC, BUS_RESET] = [1 << 4, 1 << 11, 1 << 17, 1 << 19];
const [LENGTH, AVAILABLE, STALL, DATA1, FULL] = [0x3ff, 1 << 10, 1 << 11, 1 << 13, 1 << 15];
const PULL_UP = 1 << 16;
const INTERRUPT_BITS = [
  [BUS_RESET, 1 << 12],
  [SUSPENDED, 1 << 14],
  [RESUME, 1 << 15],
  [SETUP_REC, 1 << 16],
];
const BUFFER_INTERRUPT = 1 << 4;
const IRQ = 5;

export type Handshake = 'ACK' | 'NAK' | 'STALL' | 'silence';
export interface Packet {
  toggle: number;
  data: Buffer;
}

export class UsbController extends Registers {
  constructor(private readonly mcu: RP2040) {
    super();
    mcu.usbCtrl.DPRAMUpdated = () => undefined;
  }

  get isAttached() {
    return Boolean(this.readUint32(SIE_CTRL) & PULL_UP);
  }

  writeUint32(offset: number, value: number) {
    const isClearedByOnes = offset === SIE_STATUS || offset === BUFF_STATUS;
    this.#set(offset, isClearedByOnes ? this.readUint32(offset) & ~value : value);
  }

  signal(event: 'reset' | 'suspend' | 'resume') {
    this.#raise({ reset: BUS_RESET, suspend: SUSPENDED, resume: RESUME }[event]);
  }

  setup(address: number, packet: Buffer): Handshake {
    if (address !== this.readUint32(ADDRESS)) return 'silence';
    this.mcu.usbDPRAM.set(packet);
    this.#set(STALL_ARM, 0);
    this.#raise(SETUP_REC);
    return 'ACK';
  }

  in(address: number, endpoint: number): Handshake | Packet {
    const buffer = this.#buffer(address, 2 * endpoint);
    if (typeof buffer === 'string') return buffer;
    if (!(buffer.control & FULL)) throw new Error('An IN buffer was offered without FULL.');
    const data = Buffer.from(
      this.mcu.usbDPRAM.subarray(buffer.start, buffer.start + (buffer.control & LENGTH)),
    );
    this.#complete(2 * endpoint, buffer.control & ~FULL);
    return { toggle: buffer.control & DATA1 ? 1 : 0, data };
  }

  out(address: number, endpoint: number, { toggle, data }: Packet): Handshake {
    const buffer = this.#buffer(address, 2 * endpoint + 1);
    if (typeof buffer === 'string') return buffer;
    if (Boolean(buffer.control & DATA1) !== Boolean(toggle))
      throw new Error(`Endpoint ${endpoint} expects the wrong data toggle.`);
    if (data.length > (buffer.control & LENGTH)) throw new Error(`Endpoint ${endpoint} has too little room.`);
    this.mcu.usbDPRAM.set(data, buffer.start);
    this.#complete(2 * endpoint + 1, (buffer.control & ~LENGTH) | FULL | data.length);
    return 'ACK';
  }

  /** Each endpoint has a slot for IN, and the next for OUT. */
  #buffer(address: number, slot: number) {
    const memory = this.mcu.usbDPRAMView;
    const setting = memory.getInt32(4 * slot, true);
    const isControl = slot < 2;
    if (address !== this.readUint32(ADDRESS) || !(isControl || setting < 0)) return 'silence';
    const control = memory.getUint32(0x80 + 4 * slot, true);
    if (control & STALL && (!isControl || this.readUint32(STALL_ARM) & (1 << slot))) return 'STALL';
    return control & AVAILABLE ? { control, start: isControl ? 0x100 : setting & 0xffc0 } : 'NAK';
  }

  #complete(slot: number, control: number) {
    this.mcu.usbDPRAMView.setUint32(0x80 + 4 * slot, control & ~AVAILABLE, true);
    this.#set(BUFF_STATUS, this.readUint32(BUFF_STATUS) | (1 << slot));
  }

  #raise(status: number) {
    this.#set(SIE_STATUS, this.readUint32(SIE_STATUS) | status);
  }

  #set(offset: number, value: number) {
    super.writeUint32(offset, value);
    let raised = this.readUint32(BUFF_STATUS) ? BUFFER_INTERRUPT : 0;
    for (const [status, interrupt] of INTERRUPT_BITS)
      if (this.readUint32(SIE_STATUS) & status) raised |= interrupt;
    super.writeUint32(INTR, raised);
    super.writeUint32(INTS, raised & this.readUint32(INTE));
    this.mcu.setInterrupt(IRQ, this.readUint32(INTS) !== 0);
  }
}
