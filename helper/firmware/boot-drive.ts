// Writes an image to the drive that a Pico's boot ROM shows.
import { open, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describeFileError } from '../common/errors.ts';
import { BLOCK_BYTES, encodeBlock, encodeBlocks } from './uf2.ts';

const FILE_NAME = 'PAVUDESK.UF2';
const BYTES_AT_ONCE = 16 * BLOCK_BYTES;

export type OnProgress = (share: number) => void;

async function checkDrive(folder: string): Promise<void> {
  const info = await readFile(join(folder, 'INFO_UF2.TXT'), 'latin1').catch(() => '');
  const board = /^Board-ID: *(\S+)/m.exec(info)?.[1];
  if (board === undefined)
    throw new Error(`${folder} is not a Pico's boot drive: it has no INFO_UF2.TXT that names a board.`);
  if (board !== 'RPI-RP2')
    throw new Error(`${folder} is the drive of another board (${board}), not of a Pico with an RP2040.`);
}

/**
 * The ROM erases a sector with the first block for it, and starts only a flash whose first page is whole.
 * That page is erased first and written last, so a Pico that loses power in between comes back as a drive.
 *
 * The ROM also skips the blocks that it has had, even from another image, until the count of blocks changes.
 * So a block with a wrong count goes ahead, and makes it forget an attempt that was cut short.
 */
function inSafeOrder(flash: Buffer): { body: Buffer; firstPage: Buffer } {
  const blocks = encodeBlocks(flash);
  return {
    body: Buffer.concat([encodeBlock(flash, 1, blocks.length + 1), ...blocks.slice(1)]),
    firstPage: encodeBlock(flash, 0, blocks.length),
  };
}

export async function writeToDrive(folder: string, flash: Buffer, onProgress: OnProgress): Promise<void> {
  await checkDrive(folder);
  const { body, firstPage } = inSafeOrder(flash);
  const ignore = (): void => undefined;
  let file;
  try {
    file = await open(join(folder, FILE_NAME), 'w');
    for (let start = 0; start < body.length; start += BYTES_AT_ONCE) {
      onProgress(start / body.length);
      await file.appendFile(body.subarray(start, start + BYTES_AT_ONCE));
      await file.datasync();
    }
    await file.appendFile(firstPage);
    // With this block the Pico restarts, and its drive may be gone before the kernel is done with it.
    await file.datasync().catch(ignore);
    onProgress(1);
  } catch (error) {
    throw new Error(
      `Cannot write to ${folder} (${describeFileError(error)}). No harm is done: check the cable, and run the same command again.`,
      { cause: error },
    );
  } finally {
    await file?.close().catch(ignore);
  }
}
