// What the boot ROM does, after its published source.
import type { RP2040 } from 'rp2040js';

export const FLASH_BYTES = 2 * 1024 * 1024;
export const SECTOR_BYTES = 4096;
export const ROM_END = 0x4000;
const FLASH_START = 0x1000_0000;
const LOOK_UP = 0x200;
/** A function's address is made from its two letters, so that a jump there tells which one is meant. */
const FUNCTIONS = ['C4', 'IF', 'EX', 'FC', 'CX', 'RE', 'RP', 'UB'];
const FIRST_FUNCTION = 0x1000;
/** The slowest that the flash chip's data sheet allows. */
const ERASE_NS = 400e6;

export class Restart extends Error {}

/** The ROM starts only a flash whose first page ends with its CRC. Otherwise it shows the drive. */
export function isBootable(flash: Uint8Array): boolean {
  let crc = -1;
  for (const byte of flash.subarray(0, 252)) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c1_1db7 : 0);
  }
  return crc === Buffer.from(flash.subarray(252, 256)).readInt32LE();
}

export function boot(mcu: RP2040) {
  if (!isBootable(mcu.flash)) throw new Restart('as a drive');
  new Uint16Array(mcu.bootrom.buffer).set([0x100, 0x100, LOOK_UP | 1], 0x14 / 2);
  Object.assign(mcu.core, { PC: FLASH_START, LR: 0, SP: 0x2004_2000 });
}

/** Does what the function at the program counter would, and returns from it. */
export function callRom(mcu: RP2040) {
  const { core, flash } = mcu;
  const [first, second, count] = core.registers;
  const eachByte = (put: (at: number, byte: number) => unknown) => {
    for (let at = 0; at < count; at++) put(first + at, mcu.readUint8(second + at));
  };
  const name = core.PC === LOOK_UP ? 'look up' : FUNCTIONS[(core.PC - FIRST_FUNCTION) / 4];
  if (name === undefined) throw new Error(`No ROM function at ${core.PC.toString(16)} is modelled.`);
  if (name === 'look up')
    core.registers[0] =
      FIRST_FUNCTION + 1 + 4 * FUNCTIONS.indexOf(String.fromCharCode(second & 0xff, second >> 8));
  if (name === 'C4') eachByte((at, byte) => mcu.writeUint8(at, byte));
  if (name === 'RP') eachByte((at, byte) => (flash[at] &= byte));
  if (name === 'RE') {
    if (first !== FLASH_BYTES - SECTOR_BYTES)
      throw new Error('The firmware erased more than its last sector.');
    flash.fill(0xff, first, first + second);
    mcu.clock.tick(ERASE_NS);
  }
  if (name === 'UB') throw new Restart(second & 1 ? 'without its drive' : 'as a drive');
  core.PC = core.LR & ~1;
}

/** The drive's side of an update, from the Pico's restart as a drive to its next one. */
export class Uf2Loader {
  #count = 0;
  readonly #written = new Set<number>();
  readonly #erased = new Set<number>();

  constructor(private readonly flash: Uint8Array) {}

  /** Returns whether the image is complete, which restarts the Pico. */
  take(file: Buffer): boolean {
    for (let at = 0; at + 512 <= file.length; at += 512) this.#takeBlock(file.subarray(at, at + 512));
    return this.#count > 0 && this.#written.size === this.#count;
  }

  #takeBlock(block: Buffer) {
    const [, , flags, address, size, number, count, family] = Array.from({ length: 8 }, (_, word) =>
      block.readUInt32LE(4 * word),
    );
    const isUf2 =
      block.toString('latin1', 0, 8) === 'UF2\nWQ]\x9e' && block.readUInt32LE(508) === 0x0ab1_6f30;
    if (!isUf2 || flags !== 0x2000 || family !== 0xe48b_ff56 || size !== 256 || number >= count) return;
    if (count !== this.#count) [this.#written, this.#erased].forEach((set) => set.clear());
    this.#count = count;
    if (this.#written.has(number)) return;
    this.#written.add(number);

    // It goes by the block's number, and not by its address, to know whether the sector is erased.
    const [start, sector] = [address - FLASH_START, Math.floor((number * size) / SECTOR_BYTES)];
    const sectorStart = start & -SECTOR_BYTES;
    if (!this.#erased.has(sector)) this.flash.fill(0xff, sectorStart, sectorStart + SECTOR_BYTES);
    this.#erased.add(sector);
    block.subarray(32, 32 + size).forEach((byte, at) => (this.flash[start + at] &= byte));
  }
}
