// Carries each USB transfer of an emulated desk over the desk socket, and keeps its chip running meanwhile.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { encodeFrame, encodeHello, FRAME, frameReader } from '../../../helper/desks/pavu/frames.ts';
import type { PicoDesk } from './desk.ts';

const STEP_MS = 4;

export async function serveOnSocket({ chip, host }: PicoDesk, path: string) {
  const { bcdDevice, endpoints } = host.desk;
  const server = createServer((socket) => {
    const feed = frameReader((kind, payload) =>
      host.out(kind === FRAME.bulk ? endpoints.pixelsOut : endpoints.messagesOut, payload),
    );
    socket.on('data', (data) => feed(data, data.length)).on('error', () => socket.destroy());
    socket.write(encodeHello(bcdDevice));
    void (async () => {
      while (server.listening && socket.writable) {
        chip.run(STEP_MS);
        for (const message of host.inbox.splice(0)) socket.write(encodeFrame(FRAME.deskMessage, message));
        await sleep(1);
      }
      socket.destroy();
    })();
  });
  onTestFinished(() => void server.close());
  await once(server.listen(path), 'listening');
}
