import type { ProcessInfo, Properties, StreamOrigin } from '../mixer/sound.ts';
import { NO_INDEX, type ClientInfo, type DeviceInfo, type RecordingInfo, type StreamInfo } from './infos.ts';
import { pidOf, readProcess } from './process-info.ts';

interface Client {
  properties: Properties;
  /** What /proc said, and for which pid and binary. */
  lookup?: { key: string; process: ProcessInfo | undefined };
}

function areEqual(a: Properties, b: Properties): boolean {
  if (a.size !== b.size) return false;
  for (const [key, value] of a) if (b.get(key) !== value) return false;
  return true;
}

function processOf(client: Client, properties: Properties): ProcessInfo | undefined {
  const pid = pidOf(properties);
  if (pid === undefined) return undefined;
  const binary = properties.get('application.process.binary');
  const key = `${pid} ${binary}`;
  if (client.lookup?.key !== key) client.lookup = { key, process: readProcess(pid, binary) };
  return client.lookup.process;
}

/** A program records and plays through two clients, and sandboxes may give two programs one pid. */
function programKey(properties: Properties): string | undefined {
  const pid = properties.get('application.process.id');
  return pid && `${pid} ${properties.get('application.process.binary')}`;
}

const isVirtual = ({ properties }: DeviceInfo): boolean =>
  properties.get('device.class') === 'abstract' ||
  properties.get('factory.name') === 'support.null-audio-sink';

/** Joins a stream to its client and its process. */
export class Origins {
  readonly #clients = new Map<number, Client>();
  #tappedSink = NO_INDEX;
  #tappers: readonly string[] = [];

  /** Notes who records the default output, if that is a virtual one. Returns whether this is news. */
  setTaps(output: DeviceInfo | undefined, recordings: Iterable<RecordingInfo>): boolean {
    const taps =
      output && isVirtual(output) ? [...recordings].filter(({ source }) => source === output.monitor) : [];
    const tappers = taps.flatMap(({ properties }) => programKey(properties) ?? []);
    const sink = output && tappers.length > 0 ? output.index : NO_INDEX;
    const isNews = sink !== this.#tappedSink || tappers.join() !== this.#tappers.join();
    this.#tappedSink = sink;
    this.#tappers = tappers;
    return isNews;
  }

  setClient({ index, properties }: ClientInfo): void {
    this.#clients.set(index, { ...this.#clients.get(index), properties });
  }

  removeClient(index: number): void {
    this.#clients.delete(index);
  }

  /** Returns `before` if it still holds. */
  originOf(stream: StreamInfo, before: StreamOrigin | undefined): StreamOrigin {
    const client = this.#clients.get(stream.client) ?? { properties: new Map() };
    const properties = new Map(client.properties);
    for (const [key, value] of stream.properties) properties.set(key, value);
    const playsElsewhere = stream.sink !== this.#tappedSink && stream.sink !== NO_INDEX;
    const relaysMix = playsElsewhere && this.#tappers.includes(programKey(properties) ?? '');
    if (before?.relaysMix === relaysMix && areEqual(before.properties, properties)) return before;

    const ownedByServer = stream.client === NO_INDEX && !properties.has('application.name');
    let found: { process: ProcessInfo | undefined } | undefined;
    return {
      properties,
      ownedByServer,
      relaysMix,
      // Reading /proc would be the largest part of a new stream's wait for its volume.
      get process() {
        return (found ??= { process: processOf(client, properties) }).process;
      },
    };
  }
}
