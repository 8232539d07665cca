import { readSync, statSync } from 'node:fs';
import type { LinuxPortBinding } from '@serialport/bindings-cpp';
import { errnoOf, messageOf } from '../../common/errors.ts';
import { checkDeviceAccess } from '../shared/device-access.ts';
import { MissingModule, Trouble } from '../shared/trouble.ts';
import { findOtherReader } from './other-readers.ts';
import { listSerialPorts } from './ports.ts';

const READ_BYTES = 4096;

/** The package's own type for this does not resolve. */
interface Binding {
  open(options: { path: string; baudRate: number }): Promise<LinuxPortBinding>;
}

function describeAbsence(path: string): string {
  const others = listSerialPorts().map(({ port }) => port);
  const hint = others.length > 0 ? ` Serial ports here: ${others.join(', ')}.` : '';
  return /^COM\d+$/i.test(path)
    ? `${path} is a Windows name. Choose the port in preferences, or set it in the config.${hint}`
    : `${path} is not there. Plug the board in.${hint}`;
}

function busy(path: string, reader?: string): Trouble {
  const who = reader === undefined ? '' : ` (${reader})`;
  return new Trouble('busy', `Another program has ${path} open${who}. Close deej or the serial monitor.`);
}

/** Throws what would keep the port from opening, as far as that shows without opening it. */
export async function checkSerial(path: string): Promise<Binding> {
  checkDeviceAccess(path, () => describeAbsence(path));
  if (!statSync(path).isCharacterDevice()) throw new Trouble('failed', `${path} is not a serial port.`);
  const reader = await findOtherReader(path);
  if (reader !== undefined) throw busy(path, reader);
  try {
    return (await import('@serialport/bindings-cpp')).LinuxBinding as Binding;
  } catch (error) {
    throw new MissingModule('@serialport/bindings-cpp', error);
  }
}

export class SerialPort {
  private constructor(private readonly port: LinuxPortBinding) {}

  static async open(path: string, baudRate: number): Promise<SerialPort> {
    const binding = await checkSerial(path);
    try {
      return new SerialPort(await binding.open({ path, baudRate }));
    } catch (error) {
      // The binding gives no error codes.
      const cause = messageOf(error).replace(/^Error:? /, '');
      if (/Cannot lock port|resource busy/.test(cause)) throw busy(path);
      if (cause.includes('Inappropriate ioctl')) throw new Trouble('failed', `${path} is not a serial port.`);
      throw new Trouble('failed', `Cannot open ${path} at ${baudRate} baud: ${cause}`);
    }
  }

  /**
   * The binding's own `read` spins for ever on the end of file that an unplugged port gives.
   * `onBytes` gets none if they were gone by the time of reading.
   */
  listen(onBytes: (bytes: Buffer) => void, onLost: () => void): void {
    const buffer = Buffer.alloc(READ_BYTES);
    const read = (pollError: Error | null): void => {
      if (this.port.fd === null) return;
      const length = pollError ? 0 : readSome(this.port.fd, buffer);
      if (length === 0) return onLost();
      wait();
      onBytes(buffer.subarray(0, length ?? 0));
    };
    // Promises made in the poller's own callback would not run until some other event came.
    const wait = (): unknown => this.port.poller.once('readable', (error) => setImmediate(read, error));
    wait();
  }

  async close(): Promise<void> {
    // Closing a port that is gone may fail, and has the same effect.
    await this.port.close().catch(() => undefined);
  }
}

/** Zero when the port is gone; undefined when there was nothing to read after all. */
function readSome(fd: number, buffer: Buffer): number | undefined {
  try {
    return readSync(fd, buffer);
  } catch (error) {
    return errnoOf(error) === 'EAGAIN' || errnoOf(error) === 'EINTR' ? undefined : 0;
  }
}
