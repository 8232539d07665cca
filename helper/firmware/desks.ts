// What a plugged-in desk says of its firmware, and the request that starts an update.
import { promisify } from 'node:util';
import { findLibusbDevice } from '../desks/pavu/usb/libusb.ts';
import { explainOpenError } from '../desks/pavu/usb/obstacles.ts';
import type { PluggedDesk } from '../desks/pavu/usb/sysfs.ts';
import { BCD_DEVICE } from '../desks/pavu/wire.ts';
import { PICO_BOARD } from './image.ts';

const PICO_PRODUCT = 'Pavu Desk Pico';
export const UPDATE_REQUEST = { type: 0x40, request: 1, value: 0x5055 } as const;

export interface DeskFirmware {
  name: string;
  serial: string;
  port: string;
  board: typeof PICO_BOARD | 'stm32';
  /** An original desk runs Pavu Mixer's. */
  firmware: 'Pavu Desk' | 'Pavu Mixer';
  version: string;
}

export function firmwareOf({ name, serial, port, bcdDevice }: PluggedDesk): DeskFirmware {
  return {
    name,
    serial,
    port,
    board: name === PICO_PRODUCT ? PICO_BOARD : 'stm32',
    firmware: bcdDevice >= BCD_DEVICE.version2 ? 'Pavu Desk' : 'Pavu Mixer',
    version: [bcdDevice >> 8, (bcdDevice >> 4) & 15, bcdDevice & 15]
      .map((part) => part.toString(16))
      .join('.'),
  };
}

/** The request goes to the device and not to its interface, so a running helper need not let go of that. */
export async function restartAsDrive(desk: PluggedDesk): Promise<void> {
  try {
    const device = findLibusbDevice(desk);
    device.open(false);
    try {
      const { type, request, value } = UPDATE_REQUEST;
      await promisify(device.controlTransfer.bind(device))(type, request, value, 0, Buffer.alloc(0));
    } finally {
      device.close();
    }
  } catch (error) {
    throw explainOpenError(error, desk);
  }
}
