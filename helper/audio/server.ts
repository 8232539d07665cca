import { existsSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { PA_COMMAND } from 'pulseaudio.js/dist/command.js';
import { messageOf } from '../common/errors.ts';
import type { Refusal, SoundCommands, SoundDevice } from '../mixer/sound.ts';
import { serverSockets } from './address.ts';
import { APPLICATION, Connection } from './connection.ts';
import type { ServerInfo, VolumeInfo } from './infos.ts';
import { Mirror, type MirrorListener } from './mirror.ts';
import type { Node } from './nodes.ts';

const RETRY_MS = 400;

/** PipeWire switches a port some time after its reply. */
const PORT_SWITCH = { looks: 150, everyMs: 20 };

export interface SoundListener extends MirrorListener {
  /** Called again for each attempt that fails. `isAbsent` unless a server listens, which may yet let us in. */
  lost(cause: string, isAbsent: boolean): void;
}

export function serverTitle({ name, version }: ServerInfo): string {
  return /PipeWire [\d.]+/.exec(name)?.[0] ?? `${name.replace(/^pulseaudio$/, 'PulseAudio')} ${version}`;
}

/** The user's sound server, whenever there is one. */
export class SoundServer implements SoundCommands {
  mirror: Mirror | undefined;
  #connection: Connection | undefined;
  #retry: NodeJS.Timeout | undefined;

  constructor(private readonly listener: SoundListener) {}

  start(): void {
    let path: string;
    try {
      const sockets = serverSockets();
      path = sockets.find((socket) => existsSync(socket)) ?? sockets[0] ?? '';
    } catch (error) {
      return this.#lose(messageOf(error), true);
    }

    const connection: Connection = new Connection(path, APPLICATION, {
      ready: () => (this.mirror = new Mirror(connection, this.listener)),
      notified: (command, fields) => {
        if (command === PA_COMMAND.SUBSCRIBE_EVENT)
          this.mirror?.handleEvent(fields.getUInt32(), fields.getUInt32());
      },
      lost: (cause, isAbsent) => this.#lose(cause, isAbsent),
    });
    this.#connection = connection;
  }

  stop(): void {
    clearTimeout(this.#retry);
    this.mirror?.close();
    this.#connection?.close();
    this.mirror = this.#connection = undefined;
  }

  setVolume(key: string, volume: number): void {
    this.#node(key)?.writer.setVolume(volume);
  }

  setMute(key: string, muted: boolean): void {
    this.#node(key)?.writer.setMute(muted);
  }

  move(key: string, output: string): void {
    const { mirror } = this;
    const [stream, device] = [mirror?.streams.get(key), mirror?.devices.get(output)];
    if (mirror && stream && device) mirror.moves.start(stream, device, mirror.isPipeWire);
  }

  /** Resolves when the server has answered what was written to these, or they are gone. */
  async confirm(keys: readonly string[]): Promise<Refusal[]> {
    const answers = await Promise.all(keys.map(async (key) => this.#node(key)?.confirm()));
    return answers.filter((refusal) => refusal !== undefined);
  }

  /** Resolves once the listener knows of the new default, or else with why it did not become so. */
  async setDefault(direction: SoundDevice['direction'], name: string): Promise<string | undefined> {
    return this.mirror ? this.mirror.setDefault(direction, name) : 'there is no sound server';
  }

  /** Resolves once the listener knows of the new port, or else with why it did not become so. */
  async setPort(key: string, port: string): Promise<string | undefined> {
    const device = this.mirror?.devices.get(key);
    let refusal: string | undefined;
    if (device) this.mirror?.requestPort(device, port, (reason) => (refusal = reason));
    for (let look = 0; look < PORT_SWITCH.looks && !refusal; look++) {
      const active = this.mirror?.devices.get(key)?.info.port;
      if (active === undefined) return 'it is gone';
      if (active === port) return undefined;
      await delay(PORT_SWITCH.everyMs);
    }
    return refusal ?? 'the server kept another port';
  }

  #lose(cause: string, isAbsent: boolean): void {
    this.stop();
    this.#retry = setTimeout(() => this.start(), RETRY_MS);
    this.listener.lost(cause, isAbsent);
  }

  #node(key: string): Node<VolumeInfo> | undefined {
    return this.mirror?.streams.get(key) ?? this.mirror?.devices.get(key);
  }
}
