// Finds Picos whose boot ROM is running, and where their drives are mounted.
import { execFile } from 'node:child_process';
import { readdir, readFile, realpath } from 'node:fs/promises';
import { join } from 'node:path';

const BOOT_ROM_ID = '2e8a:0003';
const MOUNT_MS = 10_000;

export interface WaitingPico {
  /** The kernel's name for where it is plugged in. */
  port: string;
  /** Its partition, once the kernel has found that. */
  device: string | undefined;
  folder: string | undefined;
}

/** A device may go at any moment, and then has nothing to tell. */
const textOf = (path: string): Promise<string> => readFile(path, 'utf8').catch(() => '');
const namesIn = (path: string): Promise<string[]> => readdir(path).catch(() => []);
const placeOf = (path: string): Promise<string> => realpath(path).catch(() => path);

async function partitionBelow(root: string, usbDevice: string): Promise<string | undefined> {
  const blocks = join(root, 'sys/class/block');
  for (const name of await namesIn(blocks)) {
    const place = await placeOf(join(blocks, name));
    if (place.startsWith(`${usbDevice}/`) && (await textOf(join(place, 'partition')))) return `/dev/${name}`;
  }
  return undefined;
}

async function mountPointOf(root: string, device: string): Promise<string | undefined> {
  const mounts = (await textOf(join(root, 'proc/self/mounts'))).split('\n').map((line) => line.split(' '));
  const folder = mounts.find(([source]) => source === device)?.[1];
  return folder?.replace(/\\([0-7]{3})/g, (_, octal: string) => String.fromCharCode(parseInt(octal, 8)));
}

export async function findWaitingPicos(root = '/'): Promise<WaitingPico[]> {
  const devices = join(root, 'sys/bus/usb/devices');
  const picos: WaitingPico[] = [];
  for (const port of await namesIn(devices)) {
    const id = await Promise.all(['idVendor', 'idProduct'].map((name) => textOf(join(devices, port, name))));
    if (id.map((text) => text.trim()).join(':') !== BOOT_ROM_ID) continue;
    const device = await partitionBelow(root, await placeOf(join(devices, port)));
    picos.push({ port, device, folder: device && (await mountPointOf(root, device)) });
  }
  return picos;
}

/** As a file manager would. It fails harmlessly where the desktop was quicker, so look at the mounts after. */
export function askToMount(device: string): Promise<void> {
  const args = ['mount', '--no-user-interaction', '--block-device', device];
  return new Promise((resolve) => execFile('udisksctl', args, { timeout: MOUNT_MS }, () => resolve()));
}
