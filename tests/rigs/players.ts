// Real applications' streams, and what pactl says of them.
import { Readable } from 'node:stream';
import { endProcess, waitUntil } from '../../tools/lib/processes.ts';
import type { PrivateSession } from '../../tools/lib/private-session.ts';

export interface PlayOptions {
  properties?: Record<string, string>;
  /** 1 is 100%. Without it, the server chooses. */
  volume?: number;
  /** Of the tone; 0 is silence. */
  amplitude?: number;
  channels?: number;
  sink?: string;
}

export interface Listed {
  index: number;
  name: string;
  /** In the server's units, where 65536 is 100%. */
  volumes: number[];
  /** Of the loudest audio channel, to a thousandth. */
  volume: number;
  muted: boolean;
  state: string;
  properties: Record<string, string>;
}

export async function list(
  session: PrivateSession,
  kind: 'sink-inputs' | 'sinks' | 'sources' | 'source-outputs',
) {
  const text = await session.run('pactl', 'list', kind);
  return text
    .split(/^(?=\S.* #\d+$)/m)
    .filter((block) => block.trim())
    .map((block): Listed => {
      const field = (name: string) => new RegExp(`^\\t${name}: (.*)$`, 'm').exec(block)?.[1] ?? '';
      const volumes = [...field('Volume').matchAll(/: (\d+) \//g)].map(([, units]) => Number(units));
      return {
        index: Number(/#(\d+)/.exec(block)![1]),
        name: field('Name'),
        volumes,
        volume: Math.round((Math.max(...volumes) / 65536) * 1000) / 1000,
        muted: field('Mute') === 'yes',
        state: field('State'),
        properties: Object.fromEntries(
          [...block.matchAll(/^\t\t(\S+) = "(.*)"$/gm)].map(([, key, value]) => [key, value]),
        ),
      };
    });
}

export async function device(session: PrivateSession, name: string, kind: 'sinks' | 'sources' = 'sinks') {
  return (await list(session, kind)).find((each) => each.name === name)!;
}

function tone(amplitude: number, channels: number) {
  const samples = Int16Array.from({ length: 4800 * channels }, (_, index) =>
    Math.round(amplitude * 32767 * Math.sin((2 * Math.PI * Math.floor(index / channels)) / 100)),
  );
  const chunk = Buffer.from(samples.buffer);
  return new Readable({
    read() {
      this.push(chunk);
    },
  });
}

let players = 0;

/** Starts pacat as an application of this name, and waits until the server lists its stream. */
export async function play(session: PrivateSession, name: string, options: PlayOptions = {}) {
  const { properties = {}, volume, amplitude = 0.5, channels = 2, sink } = options;
  const tag = String(++players);
  const all = { 'application.process.binary': name.toLowerCase(), ...properties, 'test.player': tag };
  const args = [
    `--client-name=${name}`,
    '--stream-name=Playback',
    '--rate=48000',
    '--format=s16le',
    `--channels=${channels}`,
    '--latency-msec=200',
    ...Object.entries(all).map(([key, value]) => `--property=${key}=${value}`),
    ...(volume === undefined ? [] : [`--volume=${Math.round(volume * 65536)}`]),
    ...(sink ? [`--device=${sink}`] : []),
  ];
  const process = session.spawn('pacat', args, { stdio: ['pipe', 'ignore', 'ignore'] });
  tone(amplitude, channels).pipe(process.stdin!.on('error', () => undefined));

  const find = async () =>
    (await list(session, 'sink-inputs')).find((each) => each.properties['test.player'] === tag);
  let index = -1;
  await waitUntil(`${name} plays`, async () => (index = (await find())?.index ?? -1) >= 0);
  const player = {
    process,
    tag,
    index,
    volume: async () => (await find())?.volume,
    volumes: async () => (await find())?.volumes,
    muted: async () => (await find())?.muted,
    /** As another program would; one value for each audio channel, or one for all. */
    setVolume: (...volumes: number[]) =>
      session.run(
        'pactl',
        'set-sink-input-volume',
        String(index),
        ...volumes.map((each) => String(Math.round(each * 65536))),
      ),
    setMute: (muted: boolean) =>
      session.run('pactl', 'set-sink-input-mute', String(index), String(Number(muted))),
    async stop() {
      await endProcess(process);
      await waitUntil(`${name} has gone`, async () => !(await find()));
    },
  };
  // PipeWire 0.3.65 drops the volume that a stream opens with, so its application has to set it again.
  if (volume !== undefined && (await find())?.properties['client.api']) await player.setVolume(volume);
  return player;
}

export type Player = Awaited<ReturnType<typeof play>>;
