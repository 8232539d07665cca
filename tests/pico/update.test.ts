// The update, from the real image's answer to the request, through a modelled boot drive, to its next start.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { UPDATE_REQUEST } from '../../helper/firmware/desks.ts';
import { encodeImage, readImage } from '../../helper/firmware/image.ts';
import { updateDesk } from '../../helper/firmware/update.ts';
import { PICO_IMAGE } from '../../tools/firmware/paths.ts';
import { runCli } from '../rigs/helper.ts';
import { FLASH_BYTES, isBootable, Uf2Loader } from '../rigs/pico/boot-rom.ts';
import { DARK, flashWithImage, PicoDesk } from '../rigs/pico/desk.ts';

const PORT = '1-2';
const QUIET = { onStep: () => undefined, onWritten: () => undefined };

/** A Pico on a port of a computer that mounts its drive when asked. */
function plug(flash: Uint8Array) {
  const folder = mkdtempSync(join(tmpdir(), 'pavu-drive-'));
  const file = join(folder, 'PAVUDESK.UF2');
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(
    join(folder, 'INFO_UF2.TXT'),
    'UF2 Bootloader v3.0\nModel: Raspberry Pi RP2\nBoard-ID: RPI-RP2\n',
  );
  let isMounted = false;
  const pico = {
    folder,
    file,
    flash,
    desk: isBootable(flash) ? new PicoDesk(flash).plugIn() : undefined,
    patienceMs: 1000,
    async findPluggedDesks() {
      if (!pico.desk && existsSync(file) && new Uf2Loader(flash).take(readFileSync(file)))
        pico.desk = new PicoDesk(flash).plugIn();
      const host = pico.desk?.host;
      return host ? [{ ...host.desk, port: PORT, name: host.string(2), serial: host.string(3) }] : [];
    },
    async restartAsDrive() {
      const { host, chip } = pico.desk!;
      expect(host.control([UPDATE_REQUEST.type, UPDATE_REQUEST.request, UPDATE_REQUEST.value])).toHaveLength(
        0,
      );
      expect(() => chip.run(200)).toThrow('as a drive');
      pico.desk = undefined;
    },
    findWaitingPicos: async () =>
      pico.desk ? [] : [{ port: PORT, device: '/dev/sdx1', folder: isMounted ? folder : undefined }],
    askToMount: async () => void (isMounted = true),
  };
  return pico;
}

test("a running desk goes dark, takes the image, and keeps its faders' ends", async () => {
  const image = await readImage(PICO_IMAGE);
  const flash = flashWithImage();
  flash.fill(0x12, image.flash.length - 256, image.flash.length).fill(0x34, FLASH_BYTES - 4096);
  const pico = plug(flash);
  const before = pico.desk!;
  before.send({ kind: 'warnings', mask: 31 });
  before.shows({ warnings: Array(5).fill(true) });

  const shares: number[] = [];
  const after = await updateDesk(
    image,
    undefined,
    { ...QUIET, onWritten: (share) => shares.push(share) },
    pico,
  );
  expect(after).toMatchObject({ board: 'pico', version: image.version });
  expect(before.panel.lights()).toEqual(DARK);
  expect(image.flash.equals(flash.subarray(0, image.flash.length))).toBe(true);
  expect(new Set(flash.subarray(-4096))).toEqual(new Set([0x34]));
  expect(shares.length).toBeGreaterThan(10);
  expect([shares[0], shares.at(-1), shares]).toEqual([0, 1, shares.toSorted((a, b) => a - b)]);
});

test('the built command refuses a damaged file, and fills a new Pico from a whole one', async () => {
  const pico = plug(new Uint8Array(FLASH_BYTES).fill(0xff));
  const command = (file: string) => runCli({ env: process.env }, 'firmware', file, '--drive', pico.folder);
  const damaged = join(pico.folder, 'damaged.uf2');
  writeFileSync(damaged, readFileSync(PICO_IMAGE).subarray(0, 50_000));
  expect(await command(damaged)).toMatchObject({ code: 1, stderr: expect.stringContaining('is cut short') });
  expect(existsSync(pico.file)).toBe(false);

  const { code, stderr } = await command(PICO_IMAGE);
  expect([code, stderr.match(/\d+%/g)]).toEqual([0, ['0%', '25%', '50%', '75%', '100%']]);
  expect(await pico.findPluggedDesks()).toMatchObject([{ name: 'Pavu Desk Pico' }]);
});

test('no other vendor request restarts it', () => {
  const { host, chip } = new PicoDesk().plugIn();
  const { type, request, value } = UPDATE_REQUEST;
  expect([host.control([type, request, 0]), host.control([type, 2, value])]).toEqual(['STALL', 'STALL']);
  expect(() => chip.run(120)).not.toThrow();
});

test('cut short after any block, the Pico is a drive, and the same command finishes the job', async () => {
  const image = await readImage(PICO_IMAGE);
  const first = plug(flashWithImage());
  await updateDesk(image, undefined, QUIET, first);
  const written = readFileSync(first.file);

  const flash = flashWithImage();
  const loader = new Uf2Loader(flash);
  for (let at = 0; at < written.length - 512; at += 512) {
    expect([loader.take(written.subarray(at, at + 512)), isBootable(flash)]).toEqual([false, false]);
  }

  const halfWritten = flashWithImage();
  new Uf2Loader(halfWritten).take(written.subarray(0, 100 * 512));
  const again = plug(halfWritten);
  expect(again.desk).toBeUndefined();
  expect(await updateDesk(image, undefined, QUIET, again)).toMatchObject({ version: image.version });
  expect(again.desk!.report()).toHaveLength(5);
});

test('the blocks of another image that was cut short do not mix in', async () => {
  const image = await readImage(PICO_IMAGE);
  const pico = plug(flashWithImage());
  await updateDesk(image, undefined, QUIET, pico);

  const flash = flashWithImage();
  const loader = new Uf2Loader(flash);
  loader.take(encodeImage(Buffer.alloc(image.flash.length - 256), image).subarray(0, 100 * 512));
  expect(loader.take(readFileSync(pico.file))).toBe(true);
  expect(image.flash.equals(flash.subarray(0, image.flash.length))).toBe(true);
});
