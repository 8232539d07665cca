import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'smol-toml';
import { encodeImage, PICO_BOARD } from '../../helper/firmware/image.ts';
import { forChip, PICO, STM32, type Chip } from './chips.ts';
import { IMAGES, PICO_IMAGE, STM32_IMAGE, TARGET_DIR, WORKSPACE } from './paths.ts';
import type { Cargo } from './toolchain.ts';

const RAM_START = 0x2000_0000;
const MIN_STACK_BYTES = 8 * 1024;
const PT_LOAD = 1;

interface Segment {
  readonly content: Buffer;
  readonly storedAt: number;
  readonly runsAt: number;
  readonly memoryBytes: number;
}

function segmentsOf(elf: Buffer): Segment[] {
  const [table, entryBytes, count] = [elf.readUInt32LE(28), elf.readUInt16LE(42), elf.readUInt16LE(44)];
  return Array.from({ length: count }, (_, index) => elf.subarray(table + index * entryBytes))
    .filter((entry) => entry.readUInt32LE(0) === PT_LOAD)
    .map((entry) => ({
      content: elf.subarray(entry.readUInt32LE(4), entry.readUInt32LE(4) + entry.readUInt32LE(16)),
      runsAt: entry.readUInt32LE(8),
      storedAt: entry.readUInt32LE(12),
      memoryBytes: entry.readUInt32LE(20),
    }));
}

function flashImage(segments: readonly Segment[], flashStart: number): Buffer {
  const stored = segments.filter(({ content }) => content.length > 0);
  const end = Math.max(...stored.map(({ storedAt, content }) => storedAt + content.length));
  const image = Buffer.alloc(end - flashStart);
  for (const { storedAt, content } of stored) content.copy(image, storedAt - flashStart);
  return image;
}

/** Writes the ELF and returns what goes into flash. Fails if too little RAM is left for the stack. */
function build(cargo: Cargo, chip: Chip): Buffer {
  cargo('build', ...forChip(chip));
  const elf = join(TARGET_DIR, chip.target, 'release', chip.program);
  const segments = segmentsOf(readFileSync(elf));
  const image = flashImage(segments, chip.flashStart);

  const staticBytes =
    Math.max(...segments.map(({ runsAt, memoryBytes }) => runsAt + memoryBytes)) - RAM_START;
  const stackBytes = chip.ramBytes - staticBytes;
  console.log(
    `Flash: ${image.length} bytes. RAM: ${staticBytes} bytes, leaving ${stackBytes} for the stack.`,
  );
  if (stackBytes < MIN_STACK_BYTES) throw new Error(`The stack needs at least ${MIN_STACK_BYTES} bytes.`);

  mkdirSync(IMAGES, { recursive: true });
  copyFileSync(elf, join(IMAGES, `${chip.program}.elf`));
  return image;
}

export function buildStm32Image(cargo: Cargo): void {
  writeFileSync(STM32_IMAGE, build(cargo, STM32));
  console.log('Built dist/firmware/pavu-desk.elf and pavu-desk.bin');
}

export function buildPicoImage(cargo: Cargo): void {
  const manifest = parse(readFileSync(join(WORKSPACE, 'Cargo.toml'), 'utf8'));
  const { version } = (manifest.workspace as { package: { version: string } }).package;
  writeFileSync(PICO_IMAGE, encodeImage(build(cargo, PICO), { board: PICO_BOARD, version }));
  console.log('Built dist/firmware/pavu-desk-pico.uf2');
}
