import { isDeepStrictEqual } from 'node:util';
import { Command, PA_COMMAND, SelectByIndex, Subscribe } from 'pulseaudio.js/dist/command.js';
import { LIMITS } from '../../schemas/limits.ts';
import { rateLimitedLog } from '../common/log.ts';
import type { Defaults, SoundDevice, SoundSnapshot, SoundStream } from '../mixer/sound.ts';
import type { Reply } from './codec.ts';
import type { Connection } from './connection.ts';
import { DefaultDevices } from './defaults.ts';
import {
  describeDevice,
  describeStream,
  differ,
  directionOf,
  type DeviceNode,
  type StreamNode,
} from './describe.ts';
import * as infos from './infos.ts';
import { Moves } from './moves.ts';
import { INPUT, keyOf, Node, OUTPUT, setPort, STREAM, type NodeKind } from './nodes.ts';
import { Origins } from './origins.ts';
import { PipeWireWatch } from './pipewire-watch.ts';

const FACILITY = { sink: 0, source: 1, stream: 2, recording: 3, client: 5, server: 7 } as const;
const EVENT = { facilityMask: 0x0f, typeMask: 0x30, removed: 0x20 } as const;

/** PipeWire answers a write before the stream's owner has applied it. */
const PIPEWIRE_LAG_MS = 200;

/** PipeWire shows zeros as a new stream's volume until it has learnt the real one, so silence is believed only after this. */
const PIPEWIRE_SET_UP_MS = 500;

const logLimit = rateLimitedLog();

export interface MirrorListener {
  loaded(snapshot: SoundSnapshot, server: infos.ServerInfo): void;
  streamChanged(stream: SoundStream): void;
  deviceChanged(device: SoundDevice): void;
  removed(key: string): void;
  defaultsChanged(defaults: Defaults): void;
  recordingsChanged(): void;
  moveFailed?(key: string, reason: string): void;
}

/** A copy of the server's state, kept current by subscription, for the life of one connection. */
export class Mirror {
  readonly streams = new Map<string, StreamNode>();
  readonly devices = new Map<string, DeviceNode>();
  readonly recordings = new Map<number, infos.RecordingInfo>();
  readonly moves: Moves;
  readonly #origins = new Origins();
  readonly #defaultDevices: DefaultDevices;
  #watch: PipeWireWatch | undefined;
  /** Set once everything has been listed. */
  #listener: MirrorListener | undefined;

  constructor(
    readonly connection: Connection,
    listener: MirrorListener,
  ) {
    this.#defaultDevices = new DefaultDevices(connection, (before) => this.#takeDefaults(before));
    this.moves = new Moves(connection, {
      reread: ({ info }, done) =>
        connection.request(STREAM.get(info.index), (reply) => {
          if (reply) this.#takeStream(reply);
          done(reply !== undefined);
        }),
      failed: (key, reason) => listener.moveFailed?.(key, reason),
    });
    const mask = Object.values(FACILITY).reduce<number>((bits, facility) => bits | (1 << facility), 0);
    connection.request(new Subscribe(mask), () => undefined);
    this.#defaultDevices.read();
    this.#list(PA_COMMAND.GET_CLIENT_INFO_LIST, (reply) => this.#takeClient(reply));
    this.#list(PA_COMMAND.GET_SINK_INFO_LIST, (reply) => this.#takeDevice(OUTPUT, reply));
    this.#list(PA_COMMAND.GET_SOURCE_INFO_LIST, (reply) => this.#takeDevice(INPUT, reply));
    this.#list(PA_COMMAND.GET_SOURCE_OUTPUT_INFO_LIST, (reply) => this.#takeRecording(reply));
    this.#list(
      PA_COMMAND.GET_SINK_INPUT_INFO_LIST,
      (reply) => this.#takeStream(reply),
      () => {
        this.#noteTaps();
        this.#listener = listener;
        if (this.isPipeWire) this.#watch = this.#watchPipeWire();
        for (const node of this.devices.values()) node.isHeld = this.#hasPassthrough(node);
        const streams = [...this.streams.values()].map((node) => this.#describeStream(node));
        const devices = [...this.devices.values()].map(describeDevice);
        listener.loaded({ streams, devices, defaults: this.#defaults }, this.server);
      },
    );
  }

  get server(): infos.ServerInfo {
    return this.#defaultDevices.server;
  }

  get isPipeWire(): boolean {
    return this.server.name.includes('PipeWire');
  }

  get outputs(): infos.DeviceInfo[] {
    return [...this.devices.values()].filter(({ kind }) => kind === OUTPUT).map(({ info }) => info);
  }

  get #defaults(): Defaults {
    return { output: this.server.defaultSink, input: this.server.defaultSource };
  }

  setDefault(direction: SoundDevice['direction'], name: string): Promise<string | undefined> {
    this.#watch?.devicesChanged();
    return this.#defaultDevices.choose(direction, name);
  }

  requestPort({ kind, info }: DeviceNode, port: string, onRefusal: (reason: string) => void): void {
    this.connection.request(setPort(kind, info.index, port), (_, refusal) => refusal && onRefusal(refusal));
  }

  close(): void {
    this.#watch?.stop();
    this.#defaultDevices.close();
    this.moves.close();
    for (const node of [...this.streams.values(), ...this.devices.values()]) node.forget();
  }

  handleEvent(event: number, index: number): void {
    const isRemoved = (event & EVENT.typeMask) === EVENT.removed;
    switch (event & EVENT.facilityMask) {
      case FACILITY.stream:
        return this.#nodeEvent(STREAM, index, isRemoved);
      case FACILITY.sink:
        return this.#nodeEvent(OUTPUT, index, isRemoved);
      case FACILITY.source:
        return this.#nodeEvent(INPUT, index, isRemoved);
      case FACILITY.client:
        return isRemoved ? this.#removeClient(index) : this.#readClient(index);
      case FACILITY.server:
        return this.#defaultDevices.read();
      case FACILITY.recording:
        if (!isRemoved) {
          const command = new SelectByIndex(PA_COMMAND.GET_SOURCE_OUTPUT_INFO, index);
          this.#get(command, (reply) => this.#takeRecording(reply));
        } else if (this.recordings.delete(index)) {
          this.#recordingsChanged();
        }
    }
  }

  #nodeEvent(kind: NodeKind, index: number, isRemoved: boolean): void {
    const key = keyOf(kind, index);
    const nodes = kind === STREAM ? this.streams : this.devices;
    const node = nodes.get(key);
    if (isRemoved) {
      node?.forget();
      if (nodes.delete(key)) this.#listener?.removed(key);
      this.#checkHolds();
    } else if (node) {
      node.refresh();
    } else {
      this.#get(kind.get(index), (reply) =>
        kind === STREAM ? this.#takeStream(reply) : this.#takeDevice(kind, reply),
      );
    }
    if (kind === STREAM || (node && !isRemoved)) return;
    this.#defaultDevices.read();
    this.#watch?.devicesChanged();
  }

  /** An object can be gone by the time it is asked for; its removal is announced anyway. */
  #get(command: Command, take: (reply: Reply) => void): void {
    this.connection.request(command, (reply) => reply && take(reply));
  }

  #list(command: PA_COMMAND, take: (reply: Reply) => void, done?: () => void): void {
    this.connection.request(new Command(command), (reply) => {
      while (reply?.hasMore) take(reply);
      done?.();
    });
  }

  #takeDefaults(before: infos.ServerInfo): void {
    if (!differ(before, this.server)) return;
    this.#watch?.defaultsChanged();
    this.#noteTaps();
    this.#listener?.defaultsChanged(this.#defaults);
  }

  #watchPipeWire(): PipeWireWatch {
    return new PipeWireWatch(this.#defaultDevices, {
      outputs: () => this.outputs,
      streams: () => [...this.streams.values()].map(({ info }) => info),
      reread: () => {
        for (const node of this.devices.values()) if (node.kind === OUTPUT) node.refresh();
        this.#list(PA_COMMAND.GET_SOURCE_OUTPUT_INFO_LIST, (reply) => this.#takeRecording(reply));
        this.#list(PA_COMMAND.GET_SINK_INPUT_INFO_LIST, (reply) => this.#takeStream(reply));
      },
    });
  }

  #removeClient(index: number): void {
    this.#origins.removeClient(index);
    this.#watch?.clientLeft(index);
  }

  #readClient(index: number): void {
    this.#get(new SelectByIndex(PA_COMMAND.GET_CLIENT_INFO, index), (reply) => this.#takeClient(reply));
  }

  #takeClient(reply: Reply): void {
    const client = infos.readClient(reply);
    this.#origins.setClient(client);
    if (!isOurs(client)) this.#watch?.clientRead(client);
    for (const node of this.streams.values()) {
      if (node.info.client === client.index) this.#listener?.streamChanged(this.#describeStream(node));
    }
  }

  #takeRecording(reply: Reply): void {
    const recording = infos.readRecording(reply);
    if (isOurs(recording)) return;
    this.recordings.set(recording.index, recording);
    this.#recordingsChanged();
  }

  #recordingsChanged(): void {
    this.#noteTaps();
    this.#listener?.recordingsChanged();
  }

  /** An effects program is known by what it records. */
  #noteTaps(): void {
    const output = this.outputs.find(({ name }) => name === this.server.defaultSink);
    if (!this.#origins.setTaps(output, this.recordings.values())) return;
    for (const node of this.streams.values()) this.#listener?.streamChanged(this.#describeStream(node));
  }

  #takeStream(reply: Reply, isSetUp = !this.#listener || !this.isPipeWire): void {
    const info = infos.readStream(reply);
    const known = this.streams.get(keyOf(STREAM, info.index));
    if (!known && !isSetUp && info.volumes.every((volume) => volume === 0)) {
      const readAgain = (): void => this.#get(STREAM.get(info.index), (next) => this.#takeStream(next, true));
      return void setTimeout(readAgain, PIPEWIRE_SET_UP_MS).unref();
    }
    if (!known && this.streams.size >= LIMITS.streams) {
      return logLimit(`Ignoring a stream: there are more than ${LIMITS.streams}`);
    }
    const before = known?.origin && describeStream(known, known.origin);
    this.#watch?.streamRead(known?.info, info);
    const node = this.#update(this.streams, STREAM, info, (next) => this.#takeStream(next));
    if (!this.#listener) return;
    const stream = this.#describeStream(node);
    if (!before || differ(before, stream)) this.#listener.streamChanged(stream);
    if (info.isPassthrough) this.#checkHolds();
  }

  #hasPassthrough({ kind, info: { index } }: DeviceNode): boolean {
    if (kind !== OUTPUT) return false;
    for (const { info } of this.streams.values()) if (info.isPassthrough && info.sink === index) return true;
    return false;
  }

  /** A hold is noted only as its device is read, so that it comes and goes together with the volume. */
  #checkHolds(): void {
    for (const node of this.devices.values()) if (node.isHeld !== this.#hasPassthrough(node)) node.refresh();
  }

  #takeDevice(kind: NodeKind, reply: Reply, areStreamsRead = false): void {
    const info = infos.readDevice(reply, directionOf(kind));
    const known = this.devices.get(keyOf(kind, info.index));
    // PulseAudio announces the volume at which it holds an output before the passthrough stream that is the cause.
    if (kind === OUTPUT && info.isAtUnity && known?.info.isAtUnity === false && !areStreamsRead)
      return this.#get(kind.get(info.index), (next) => this.#takeDevice(kind, next, true));

    const needsSameMeter = known?.info.monitor === info.monitor && known.info.isRunning === info.isRunning;
    const before = needsSameMeter && describeDevice(known);
    if (known && isDeepStrictEqual(known.info.ports, info.ports)) info.ports = known.info.ports;
    if (known) this.#watch?.deviceRead(known.info, info, kind === OUTPUT);
    // What was meant for the speakers must not be written to the headphones, nor hide their level.
    if (known && known.info.port !== info.port) {
      known.forget();
      this.devices.delete(known.key);
    }
    const isDormant = this.isPipeWire && !info.port && !info.isRunning;
    const take = (next: Reply): void => this.#takeDevice(kind, next);
    const node: DeviceNode = this.#update(this.devices, kind, info, take, isDormant);
    node.isHeld = this.#hasPassthrough(node);
    const device = describeDevice(node);
    if (!before || differ(before, device)) this.#listener?.deviceChanged(device);
  }

  #update<Info extends infos.VolumeInfo>(
    nodes: Map<string, Node<Info>>,
    kind: NodeKind,
    info: Info,
    take: (reply: Reply) => void,
    isDormant = false,
  ): Node<Info> {
    const lagMs = this.isPipeWire ? PIPEWIRE_LAG_MS : 0;
    const node = nodes.get(keyOf(kind, info.index)) ?? new Node(kind, info, this.connection, lagMs, take);
    nodes.set(node.key, node);
    node.take(info, isDormant);
    return node;
  }

  #describeStream(node: StreamNode): SoundStream {
    node.origin = this.#origins.originOf(node.info, node.origin);
    return describeStream(node, node.origin);
  }
}

const isOurs = ({ properties }: infos.ClientInfo): boolean =>
  properties.get('application.process.id') === String(process.pid);
