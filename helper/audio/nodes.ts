import { isDeepStrictEqual } from 'node:util';
import {
  PA_COMMAND,
  SelectByIndex,
  SelectByNameOrIndex,
  SetMute,
  SetMuteByIndex,
  SetVolume,
  SetVolumeByIndex,
  type Command,
} from 'pulseaudio.js/dist/command.js';
import type { Refusal } from '../mixer/sound.ts';
import { encode, type Reply, type Request } from './codec.ts';
import type { Connection, OnReply } from './connection.ts';
import type { VolumeInfo } from './infos.ts';
import { LevelWriter } from './level-writer.ts';

/** While a fader slides, the server announces every step. Reading each back would double the work. */
const SLIDING_READ_MS = 30;

export interface NodeKind {
  name: 'stream' | 'output' | 'input';
  get(index: number): Command;
  setVolume(index: number, volumes: number[]): Command;
  setMute(index: number, muted: boolean): Command;
}

export const STREAM: NodeKind = {
  name: 'stream',
  get: (index) => new SelectByIndex(PA_COMMAND.GET_SINK_INPUT_INFO, index),
  setVolume: (index, volumes) => new SetVolumeByIndex(PA_COMMAND.SET_SINK_INPUT_VOLUME, index, volumes),
  setMute: (index, muted) => new SetMuteByIndex(PA_COMMAND.SET_SINK_INPUT_MUTE, index, muted),
};

export function setPort(kind: NodeKind, index: number, port: string): Command {
  const command = new SelectByNameOrIndex(
    PA_COMMAND[kind.name === 'output' ? 'SET_SINK_PORT' : 'SET_SOURCE_PORT'],
    index,
  );
  command.addString(port);
  return command;
}

const deviceKind = (name: NodeKind['name'], object: 'SINK' | 'SOURCE'): NodeKind => ({
  name,
  get: (index) => new SelectByNameOrIndex(PA_COMMAND[`GET_${object}_INFO`], index),
  setVolume: (index, volumes) => new SetVolume(PA_COMMAND[`SET_${object}_VOLUME`], index, volumes),
  setMute: (index, muted) => new SetMute(PA_COMMAND[`SET_${object}_MUTE`], index, muted),
});
export const OUTPUT = deviceKind('output', 'SINK');
export const INPUT = deviceKind('input', 'SOURCE');

export const keyOf = (kind: NodeKind, index: number): string => `${kind.name}:${index}`;

/** A stream or a device on the server. */
export class Node<Info extends VolumeInfo> {
  readonly key: string;
  readonly writer: LevelWriter;
  #lastWrite: (Request & { channels: number }) | undefined;
  #refusal: Refusal | undefined;
  #lastAccepted: number[] | undefined;
  #showsWrites = false;
  #isReading = false;
  #timer: NodeJS.Timeout | undefined;
  #isGone = false;

  constructor(
    readonly kind: NodeKind,
    public info: Info,
    private readonly connection: Connection,
    lagMs: number,
    private readonly onRead: (reply: Reply) => void,
  ) {
    const { index } = info;
    this.key = keyOf(kind, index);
    this.writer = new LevelWriter({
      writeVolumes: (volumes, done) =>
        connection.requestEncoded(this.#volumeRequest(volumes), this.#answer(done, volumes)),
      writeMute: (muted, done) => connection.request(kind.setMute(index, muted), this.#answer(done)),
      read: () => this.#read(),
      reread: () => this.#readLater(),
      lagMs,
    });
  }

  /** PipeWire 1.4 takes volumes for a virtual device that has never run, but shows none of them until it does. */
  take(info: Info, isDormant: boolean): void {
    this.#showsWrites ||=
      !isDormant || (!!this.#lastAccepted && !isDeepStrictEqual(this.info.volumes, info.volumes));
    this.info = info;
    this.writer.observe(
      this.#showsWrites || !this.#lastAccepted ? info : { ...info, volumes: this.#lastAccepted },
    );
  }

  /** The server says that it changed. */
  refresh(): void {
    if (this.writer.isSliding) this.#readLater();
    else this.#read();
  }

  /** Resolves when the writes so far are answered, with a refusal if one came meanwhile. */
  async confirm(): Promise<Refusal | undefined> {
    const earlier = this.#refusal;
    await this.writer.confirmed();
    return this.#refusal === earlier ? undefined : this.#refusal;
  }

  /** A write that waits for its turn is dropped. */
  forget(): void {
    this.#isGone = true;
    this.writer.release();
    clearTimeout(this.#timer);
  }

  #answer(done: () => void, volumes?: number[]): OnReply {
    return (_, reason) => {
      if (this.#isGone) return;
      if (reason) this.#refusal = { key: this.key, reason };
      else if (volumes) this.#lastAccepted = volumes;
      done();
    };
  }

  /** Encoding costs more than the rest of a fader move, so only the volumes, which end the packet, are replaced. */
  #volumeRequest(volumes: number[]): Request {
    const channels = volumes.length;
    if (this.#lastWrite?.channels !== channels)
      this.#lastWrite = { ...encode(this.kind.setVolume(this.info.index, volumes)), channels };
    const { packet } = this.#lastWrite;
    let offset = packet.length - 4 * channels;
    for (const volume of volumes) offset = packet.writeUInt32BE(volume, offset);
    return this.#lastWrite;
  }

  #readLater(): void {
    if (this.#isGone) return;
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      this.#read();
    }, SLIDING_READ_MS);
  }

  #read(): void {
    // Events and replies share one ordered stream, so the reply that is due already shows this change.
    if (this.#isReading) return;
    this.#isReading = true;
    this.connection.request(this.kind.get(this.info.index), (reply) => {
      this.#isReading = false;
      if (reply && !this.#isGone) this.onRead(reply);
    });
  }
}
