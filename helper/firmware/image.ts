// UF2 has no checksum and names only the chip. So our images end with a page of text that has both.
import { createHash } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { describeFileError, errnoOf } from '../common/errors.ts';
import { decodeUf2, encodeBlocks, PAGE_BYTES } from './uf2.ts';

export const PICO_BOARD = 'pico';

/** The Pico's 2 MiB of flash without the sector of the faders' ends, at two bytes of file for each. */
const LARGEST_FILE_BYTES = 2 * (2 * 1024 * 1024 - 4096);
const LABEL = /^Pavu Desk firmware (?<version>[\d.]+) for (?<board>[\w-]+)\n/;

export interface Label {
  board: string;
  version: string;
}

export interface Image extends Label {
  flash: Buffer;
}

function withLabel(code: Buffer, { board, version }: Label): Buffer {
  const pages = Buffer.alloc(Math.ceil(code.length / PAGE_BYTES) * PAGE_BYTES);
  code.copy(pages);
  const name = `Pavu Desk firmware ${version} for ${board}\n`;
  const label = Buffer.alloc(PAGE_BYTES);
  label.write(`${name}${createHash('sha256').update(pages).update(name).digest('hex')}\n`);
  return Buffer.concat([pages, label]);
}

export const encodeImage = (code: Buffer, label: Label): Buffer =>
  Buffer.concat(encodeBlocks(withLabel(code, label)));

const REMEDY = 'Build or copy pavu-desk-pico.uf2 again.';
const COMPLAINTS = {
  'not-uf2': 'is no UF2 file. A Pico desk takes pavu-desk-pico.uf2. The STM32 images need a programmer.',
  'other-chip': "is for another board: its chip is not the Pico's RP2040.",
  irregular: `is cut short or damaged, or is not Pavu Desk's firmware. ${REMEDY}`,
  unlabelled: `is not Pavu Desk's firmware, or is damaged: it does not name its board and version. ${REMEDY}`,
  changed: `is damaged: its checksum does not match. ${REMEDY}`,
  huge: "is too large for a Pico's flash.",
  'not-a-file': 'is not a file.',
};

function decodeImage(file: Buffer): Image | keyof typeof COMPLAINTS {
  const flash = decodeUf2(file);
  if (typeof flash === 'string') return flash;
  const { board, version } = LABEL.exec(flash.subarray(-PAGE_BYTES).toString('latin1'))?.groups ?? {};
  if (!board || !version) return 'unlabelled';
  return withLabel(flash.subarray(0, -PAGE_BYTES), { board, version }).equals(flash)
    ? { board, version, flash }
    : 'changed';
}

async function load(path: string): Promise<Image | keyof typeof COMPLAINTS> {
  try {
    const status = await stat(path);
    if (!status.isFile()) return 'not-a-file';
    return status.size > LARGEST_FILE_BYTES ? 'huge' : decodeImage(await readFile(path));
  } catch (error) {
    const isMissing = errnoOf(error) === 'ENOENT';
    throw new Error(
      isMissing ? `There is no file ${path}.` : `Cannot read ${path}: ${describeFileError(error)}.`,
      { cause: error },
    );
  }
}

/** Throws unless the file is a whole image for the Pico desk. */
export async function readImage(path: string): Promise<Image> {
  const image = await load(path);
  if (typeof image === 'string') throw new Error(`${path} ${COMPLAINTS[image]}`);
  if (image.board !== PICO_BOARD) throw new Error(`${path} is for another board: "${image.board}".`);
  return image;
}
