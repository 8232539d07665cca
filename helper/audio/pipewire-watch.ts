import type { DefaultDevices } from './defaults.ts';
import type { ClientInfo, DeviceInfo, StreamInfo } from './infos.ts';
import { SecondLooks } from './second-looks.ts';

export interface Watched {
  outputs(): DeviceInfo[];
  streams(): StreamInfo[];
  /** Reads the outputs, the streams and the recordings again. */
  reread(): void;
}

/** PipeWire moves streams and changes defaults without always saying so. This asks again after each sign of it. */
export class PipeWireWatch {
  readonly #links: SecondLooks;
  readonly #choice: SecondLooks;
  readonly #clients = new Set<number>();

  constructor(
    private readonly defaults: DefaultDevices,
    private readonly watched: Watched,
  ) {
    this.#links = new SecondLooks(
      () => watched.reread(),
      () => this.#hasLooseStream(),
    );
    // While we connect, other programs miss a new default. So a server that seems well gets time to choose one.
    this.#choice = new SecondLooks(
      (isFirst) => {
        if (!isFirst || defaults.hasMissed || this.#lacksDefault()) defaults.verify();
      },
      () => this.#lacksDefault(),
    );
  }

  /** A device came or went, or a default was chosen. */
  devicesChanged(): void {
    this.#links.plan();
    this.#choice.plan();
  }

  defaultsChanged(): void {
    this.#links.plan();
  }

  deviceRead(before: DeviceInfo, device: DeviceInfo, isOutput: boolean): void {
    if (before.ports !== device.ports) return this.devicesChanged();
    if (before.isRunning === device.isRunning) return;
    this.#links.plan();
    if (isOutput && device.isRunning && device.name !== this.defaults.server.defaultSink) this.#choice.plan();
  }

  streamRead(before: StreamInfo | undefined, stream: StreamInfo): void {
    if (before?.sink === stream.sink) return;
    const outputs = this.watched.outputs();
    if (!outputs.some(({ index }) => index === stream.sink)) return this.#links.plan();
    const left = outputs.find(({ index }) => index === before?.sink);
    if (left?.name === this.defaults.server.defaultSink) this.#choice.plan();
  }

  /** Of other programs only. One that speaks JACK links itself to an output, and has no stream. */
  clientRead({ index, properties }: ClientInfo): void {
    this.#clients.add(index);
    if (properties.get('client.api') === 'jack') this.#links.plan();
  }

  /** It may have been a command that chose a default, such as pactl. */
  clientLeft(index: number): void {
    if (this.#clients.delete(index) && this.defaults.hasMissed) this.#choice.plan();
  }

  stop(): void {
    this.#links.stop();
    this.#choice.stop();
  }

  #lacksDefault(): boolean {
    const outputs = this.watched.outputs();
    return outputs.length > 0 && !outputs.some(({ name }) => name === this.defaults.server.defaultSink);
  }

  #hasLooseStream(): boolean {
    const outputs = new Set(this.watched.outputs().map(({ index }) => index));
    return this.watched.streams().some(({ sink, corked }) => !corked && !outputs.has(sink));
  }
}
