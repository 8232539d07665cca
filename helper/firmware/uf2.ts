// The file format that a Pico's boot drive takes: blocks of one disk sector, each with a page of flash.

export const FLASH_START = 0x1000_0000;
export const PAGE_BYTES = 256;
export const BLOCK_BYTES = 512;

const RP2040_FAMILY = 0xe48b_ff56;
const FLAG_HAS_FAMILY = 0x2000;
const MAGIC = { first: 0x0a32_4655, second: 0x9e5d_5157, last: 0x0ab1_6f30 };
const OFFSET = { family: 28, page: 32, lastMagic: BLOCK_BYTES - 4 };

export function encodeBlock(flash: Buffer, index: number, count: number): Buffer {
  const block = Buffer.alloc(BLOCK_BYTES);
  const start = index * PAGE_BYTES;
  const header = [
    MAGIC.first,
    MAGIC.second,
    FLAG_HAS_FAMILY,
    FLASH_START + start,
    PAGE_BYTES,
    index,
    count,
    RP2040_FAMILY,
  ];
  header.forEach((word, place) => block.writeUInt32LE(word, 4 * place));
  flash.copy(block, OFFSET.page, start, start + PAGE_BYTES);
  block.writeUInt32LE(MAGIC.last, OFFSET.lastMagic);
  return block;
}

export function encodeBlocks(flash: Buffer): Buffer[] {
  const count = Math.ceil(flash.length / PAGE_BYTES);
  return Array.from({ length: count }, (_, index) => encodeBlock(flash, index, count));
}

/** Takes only what `encodeBlocks` writes: every page once and in order, from the start of an RP2040's flash. */
export function decodeUf2(file: Buffer): Buffer | 'not-uf2' | 'other-chip' | 'irregular' {
  if (file.length < BLOCK_BYTES || file.readUInt32LE(0) !== MAGIC.first) return 'not-uf2';
  if (file.readUInt32LE(OFFSET.family) !== RP2040_FAMILY) return 'other-chip';
  const pages = Array.from({ length: Math.floor(file.length / BLOCK_BYTES) }, (_, index) =>
    file.subarray(index * BLOCK_BYTES + OFFSET.page).subarray(0, PAGE_BYTES),
  );
  const flash = Buffer.concat(pages);
  return Buffer.concat(encodeBlocks(flash)).equals(file) ? flash : 'irregular';
}
