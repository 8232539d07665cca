import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { writeToDrive } from '../../../helper/firmware/boot-drive.ts';
import { findWaitingPicos } from '../../../helper/firmware/boot-mode.ts';
import { firmwareOf } from '../../../helper/firmware/desks.ts';
import { encodeImage, readImage } from '../../../helper/firmware/image.ts';
import { encodeBlocks } from '../../../helper/firmware/uf2.ts';
import { updateDesk } from '../../../helper/firmware/update.ts';

const CODE = Buffer.alloc(1000, 'code');
const LABEL = { board: 'pico', version: '1.2.3' };
const FILE = encodeImage(CODE, LABEL);
const PICO = { name: 'Pavu Desk Pico', serial: 'A1', port: '1-1', bcdDevice: 0x0110 };
const DISCOVERY = { name: 'Pavu Desk', serial: 'D1', port: '1-3', bcdDevice: 0x0100 };

let folder: string;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'pavu-firmware-'))));
afterEach(() => rmSync(folder, { recursive: true }));

function put(name: string, content: string | Buffer) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

const read = (content: Buffer) => readImage(put('image.uf2', content));
const drive = (board = 'RPI-RP2') => dirname(put('drive/INFO_UF2.TXT', `Board-ID: ${board}\n`));

async function update(desks, drives, serial?: string, afterwards = desks) {
  const machine = {
    findPluggedDesks: vi.fn(async () => afterwards).mockResolvedValueOnce(desks),
    findWaitingPicos: async () => drives,
    restartAsDrive: vi.fn(),
    askToMount: vi.fn(),
    patienceMs: 0,
  };
  const outcome = await updateDesk(
    await read(FILE),
    serial,
    { onStep: vi.fn(), onWritten: vi.fn() },
    machine,
  ).catch(String);
  return { outcome, restarted: machine.restartAsDrive.mock.calls.map(([desk]) => desk.serial) };
}

test('an image names its board and version', async () => {
  const image = await read(FILE);
  expect(image).toMatchObject(LABEL);
  expect(image.flash.subarray(0, CODE.length)).toEqual(CODE);
});

test('an image with any bit flipped, or cut short anywhere, is refused', async () => {
  const place = fc.nat(FILE.length - 1);
  const flipped = fc
    .tuple(place, fc.nat(7))
    .map(([at, bit]) => Buffer.from(FILE).fill(FILE[at] ^ (1 << bit), at, at + 1));
  const cut = fc
    .oneof(
      place,
      fc.nat(4).map((blocks) => 512 * blocks),
    )
    .map((length) => FILE.subarray(0, length));
  await fc.assert(
    fc.asyncProperty(fc.oneof(flipped, cut), async (file) => {
      await expect(read(file)).rejects.toThrow(/damaged|no UF2|another board/);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test.each([
  ['an STM32 image', Buffer.alloc(4096, 1), 'is no UF2 file'],
  ['one for an RP2350', Buffer.from(FILE).fill(0x59, 28, 29), 'is for another board'],
  ['one for another desk', encodeImage(CODE, { ...LABEL, board: 'other' }), 'is for another board: "other"'],
  ['another program for the Pico', Buffer.concat(encodeBlocks(CODE)), "is not Pavu Desk's firmware"],
  ['a changed byte of code', Buffer.from(FILE).fill(0, 40, 41), 'its checksum does not match'],
  ["one that reaches the faders' ends", Buffer.alloc(4 * 1024 * 1024), 'too large'],
])('%s is refused for its own reason', async (_, file, reason) => {
  await expect(read(file)).rejects.toThrow(reason);
});

test('a missing file and a folder are named as such', async () => {
  await expect(readImage(join(folder, 'none'))).rejects.toThrow('There is no file');
  await expect(readImage(folder)).rejects.toThrow('is not a file');
});

test("nothing is written to a folder that is not an RP2040's drive, and a failed write says what to do", async () => {
  await expect(writeToDrive(folder, CODE, vi.fn())).rejects.toThrow("is not a Pico's boot drive");
  await expect(writeToDrive(drive('RP2350'), CODE, vi.fn())).rejects.toThrow('another board (RP2350)');
  expect([readdirSync(folder), readdirSync(drive())]).toEqual([['drive'], ['INFO_UF2.TXT']]);
  mkdirSync(join(drive(), 'PAVUDESK.UF2'));
  await expect(writeToDrive(drive(), CODE, vi.fn())).rejects.toThrow('run the same command again');
});

test('a desk tells its board and version', () => {
  const original = { ...DISCOVERY, name: 'Pavu Mixer', bcdDevice: 0x0010 };
  expect([PICO, DISCOVERY, original].map(firmwareOf)).toMatchObject([
    { board: 'pico', firmware: 'Pavu Desk', version: '1.1.0' },
    { board: 'stm32', firmware: 'Pavu Desk', version: '1.0.0' },
    { board: 'stm32', firmware: 'Pavu Mixer', version: '0.1.0' },
  ]);
});

test.each([
  ['none', [], [], undefined, 'No desk is plugged in'],
  ['only an STM32', [DISCOVERY], [], undefined, 'for another board'],
  ['an STM32 by name', [DISCOVERY, PICO], [{ port: '2-1' }], 'D1', 'for another board'],
  ['a wrong serial number', [PICO], [], 'B2', 'No desk has the serial number B2'],
  ['two Picos', [PICO, { ...PICO, serial: 'B2' }], [], undefined, '--desk A1 or --desk B2'],
  ['a desk and a drive', [PICO], [{ port: '2-1', folder: '/m' }], undefined, '--desk A1 or --drive /m'],
])('with %s, no desk is touched', async (_, desks, drives, serial, complaint) => {
  expect(await update(desks, drives, serial)).toEqual({
    outcome: expect.stringContaining(complaint),
    restarted: [],
  });
});

test('only the drive on the port of the chosen desk is written, and the outcome is checked', async () => {
  const desks = [DISCOVERY, { ...PICO, serial: 'B2', port: '1-2' }, PICO];
  const stranger = { port: '2-1', device: '/dev/sdy1', folder };
  const own = { port: PICO.port, device: '/dev/sdx1', folder: drive() };
  const attempt = (drives, afterwards) => update(desks, drives, 'a1', afterwards);
  expect(await attempt([stranger, own], [{ ...PICO, bcdDevice: 0x0123 }])).toMatchObject({
    outcome: { version: '1.2.3' },
    restarted: ['A1'],
  });
  expect((await attempt([stranger], [])).outcome).toContain('did not come back as a drive');
  expect((await attempt([{ ...own, folder: undefined }], [])).outcome).toContain('nothing has mounted it');
  expect((await attempt([own], [])).outcome).toContain('did not start');
  expect((await attempt([own], [PICO])).outcome).toContain('started with firmware 1.1.0, not 1.2.3');
});

test('a Pico in its boot ROM is followed from its port to its mount point', async () => {
  const link = (from: string, to: string) => {
    mkdirSync(dirname(join(folder, from)), { recursive: true });
    symlinkSync(join(folder, to), join(folder, from));
  };
  const devices = [
    ['1-1', '0003', 'sdb'],
    ['1-10', '0003', 'sda'],
    ['1-2', '000a', 'sdc'],
    ['1-3', '0003'],
  ];
  for (const [port, product, disk] of devices) {
    const place = `sys/devices/usb1/${port}`;
    put(`${place}/idVendor`, '2e8a\n');
    put(`${place}/idProduct`, `${product}\n`);
    link(`sys/bus/usb/devices/${port}`, place);
    if (!disk) continue;
    const block = `${place}/${port}:1.0/host0/target0:0:0/0:0:0:0/block/${disk}`;
    put(`${block}/${disk}1/partition`, '1\n');
    link(`sys/class/block/${disk}`, block);
    link(`sys/class/block/${disk}1`, `${block}/${disk}1`);
  }
  put('proc/self/mounts', '/dev/sdb10 / ext4 rw 0 0\n/dev/sdb1 /media/a\\040b/RPI-RP2 vfat rw 0 0\n');
  expect(await findWaitingPicos(folder)).toEqual([
    { port: '1-1', device: '/dev/sdb1', folder: '/media/a b/RPI-RP2' },
    { port: '1-10', device: '/dev/sda1', folder: undefined },
    { port: '1-3', device: undefined, folder: undefined },
  ]);
});
