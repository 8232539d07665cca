import { once } from 'node:events';
import { lstatSync, mkdirSync, rmSync } from 'node:fs';
import { connect, createServer, type Server, type Socket } from 'node:net';
import { dirname, resolve } from 'node:path';
import { errnoOf, messageOf } from '../common/errors.ts';
import { encodeFrame, encodeHello, FRAME, frameReader } from '../desks/pavu/frames.ts';
import { BCD_DEVICE, decodeHostMessage, encodeDeskMessage } from '../desks/pavu/wire.ts';
import type { DeskModel } from './model.ts';

/** `sun_path`, less its final zero. Node cuts a longer path short without a word. */
const LONGEST_PATH_BYTES = 107;
const FAREWELL_MS = 3000;

async function removeIfStale(path: string): Promise<void> {
  const existing = lstatSync(path, { throwIfNoEntry: false });
  if (!existing) return;
  if (!existing.isSocket()) throw new Error('a file that is not a socket is in the way');

  const probe = connect({ path });
  try {
    await once(probe, 'connect');
  } catch (error) {
    if (errnoOf(error) !== 'ECONNREFUSED') throw error;
    return rmSync(path);
  } finally {
    probe.destroy();
  }
  throw new Error('another desk is listening there. Quit it, or choose another path with --socket');
}

async function bind(server: Server, path: string): Promise<void> {
  if (Buffer.byteLength(path) > LONGEST_PATH_BYTES)
    throw new Error(`a socket's path can have at most ${LONGEST_PATH_BYTES} bytes`);
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  await removeIfStale(path);
  await once(server.listen({ path }), 'listening');
}

/** Serves the desk on a socket, and returns a function that ends this and removes the socket. */
export async function listen(desk: DeskModel, path: string): Promise<() => Promise<void>> {
  let host: Socket | undefined;

  function receive(kind: number, payload: Buffer): void {
    if (kind === FRAME.bulk) return desk.receivePixels(payload);
    if (kind !== FRAME.hostMessage) return;
    const message = decodeHostMessage(payload);
    if (message.kind !== 'fault') desk.receive(message);
  }

  const server = createServer((socket) => {
    socket.on('error', () => socket.destroy());
    // As on USB, the first host keeps the desk.
    if (host) return void socket.destroy();
    host = socket;
    socket.on('data', frameReader(receive));
    socket.on('close', () => {
      host = undefined;
      desk.loseHost();
    });
    socket.write(encodeHello(BCD_DEVICE[`version${desk.protocol}`]));
  });
  desk.on('send', (message) => {
    if (host?.writable) host.write(encodeFrame(FRAME.deskMessage, encodeDeskMessage(message)));
  });

  await bind(server, resolve(path)).catch((error: unknown) => {
    throw new Error(`Cannot listen on ${path}: ${messageOf(error)}.`);
  });
  return async () => {
    // A host that writes to a closed socket gives up before it has read the last move, so it gets to close first.
    host?.end();
    const deadline = setTimeout(() => host?.destroy(), FAREWELL_MS);
    await once(server.close(), 'close');
    clearTimeout(deadline);
  };
}
