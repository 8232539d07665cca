import type { SoundSnapshot } from '../mixer/sound.ts';
import { SoundServer, serverTitle } from './server.ts';

/** PulseAudio now and then refuses a client that greets it too early, and a busy server answers late. */
const ATTEMPTS = 4;

/** Nothing listens where a sound server would. */
export class NoServerError extends Error {}

/** Rejects with the reason if there is no sound server, or it does not let us in. */
export function surveySoundServer(): Promise<SoundSnapshot & { title: string }> {
  return new Promise((resolve, reject) => {
    const ignore = (): void => undefined;
    let attempts = 0;
    const server: SoundServer = new SoundServer({
      loaded: (snapshot, info) => {
        resolve({ ...snapshot, title: serverTitle(info) });
        server.stop();
      },
      lost: (cause, isAbsent) => {
        if (!isAbsent && ++attempts < ATTEMPTS) return;
        server.stop();
        reject(isAbsent ? new NoServerError(cause) : new Error(cause));
      },
      streamChanged: ignore,
      deviceChanged: ignore,
      removed: ignore,
      defaultsChanged: ignore,
      recordingsChanged: ignore,
    });
    server.start();
  });
}

/** The name and version of the sound server. */
export const probeSoundServer = async (): Promise<string> => (await surveySoundServer()).title;
