import type { RP2040 } from 'rp2040js';

type Peripheral = RP2040['peripherals'][number];

/** A block of plain registers, with the RP2040's aliases for atomic XOR, set and clear. */
export class Registers implements Peripheral {
  protected readonly values = new Uint32Array(0x400);

  readUint32(offset: number): number {
    return this.values[offset / 4];
  }

  writeUint32(offset: number, value: number) {
    this.values[offset / 4] = value;
  }

  writeUint32Atomic(offset: number, value: number, alias: number) {
    const old = this.values[offset / 4];
    this.writeUint32(offset, [value, old ^ value, old | value, old & ~value][alias] >>> 0);
  }
}
