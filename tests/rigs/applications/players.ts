// Real programs, each started on a track and worked through its own controls.
import { connect } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { PrivateSession } from '../../../tools/lib/private-session.ts';
import { endProcess, isListening, waitUntil } from '../../../tools/lib/processes.ts';
import { gainOf, HALF_SECONDS, writeTrack, type Track } from './tracks.ts';

export interface Player {
  /** To the second half of the track. */
  seek(): unknown;
  next(): unknown;
  pause(): unknown;
  resume(): unknown;
  /** Its own slider, to a volume as GNOME counts it. */
  slide(volume: number): unknown;
  quit(): Promise<void>;
}

let sockets = 0;

export async function mpv(
  session: PrivateSession,
  options: string[],
  track: Track = 'first',
  wrapper: string[] = [],
) {
  const path = join(session.runtime, `mpv-${++sockets}`);
  const [command, ...args] = [...wrapper, 'mpv', '--no-config', '--load-scripts=no', '--no-video', '--quiet'];
  const process = session.spawn(command, [
    ...args,
    ...options,
    `--input-ipc-server=${path}`,
    writeTrack(session.folder, track),
  ]);
  await waitUntil('mpv listens', () => isListening(path));
  const socket = connect(path)
    .on('error', () => undefined)
    .resume();
  const send = (...command: unknown[]) => socket.write(`${JSON.stringify({ command })}\n`);
  return {
    seek: () => send('seek', HALF_SECONDS, 'absolute'),
    next: () => send('loadfile', writeTrack(session.folder, 'next')),
    pause: () => send('set_property', 'pause', true),
    resume: () => send('set_property', 'pause', false),
    slide: (volume: number) => send('set_property', 'volume', volume * 100),
    quit: () => endProcess(process),
  } satisfies Player;
}

function spawnOrdered(session: PrivateSession, command: string, args: string[], env = {}) {
  const process = session.spawn(command, args, { env, stdio: ['pipe', 'ignore', 'inherit'] });
  return { send: (line: string) => process.stdin!.write(`${line}\n`), quit: () => endProcess(process) };
}

function script(session: PrivateSession, name: string, env: object, track: Track): Player {
  const { send, quit } = spawnOrdered(
    session,
    'python3',
    ['-W', 'ignore', fileURLToPath(new URL(name, import.meta.url))],
    env,
  );
  send(`play ${writeTrack(session.folder, track)}`);
  return {
    seek: () => send(`seek ${HALF_SECONDS}`),
    next: () => send(`play ${writeTrack(session.folder, 'next')}`),
    pause: () => send('pause'),
    resume: () => send('resume'),
    slide: (volume) => send(`gain ${gainOf(volume)}`),
    quit,
  };
}

export const gstreamer = (session: PrivateSession, sink: string, track: Track = 'first') =>
  script(session, 'gst_player.py', { AUDIO_SINK: sink }, track);

export const sdl = (session: PrivateSession, driver: string, track: Track = 'first') =>
  script(session, 'sdl_game.py', { SDL_AUDIODRIVER: driver }, track);

export function vlc(session: PrivateSession, track: Track = 'first'): Player {
  const args = ['--intf=rc', '--rc-fake-tty', '--aout=pulse', '--quiet', writeTrack(session.folder, track)];
  const { send, quit } = spawnOrdered(session, 'vlc', args);
  return {
    seek: () => send(`seek ${HALF_SECONDS}`),
    next: () => send(`add ${writeTrack(session.folder, 'next')}`),
    pause: () => send('pause'),
    resume: () => send('pause'),
    slide: (volume) => send(`volume ${Math.round(volume * 256)}`),
    quit,
  };
}

/** A program without controls, which takes the file last. */
export function playFile(session: PrivateSession, [command, ...args]: string[], track: Track = 'first') {
  const process = session.spawn(command, [...args, writeTrack(session.folder, track)]);
  return { quit: () => endProcess(process) };
}
