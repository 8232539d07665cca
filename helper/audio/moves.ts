import { Move, PA_COMMAND } from 'pulseaudio.js/dist/command.js';
import type { Connection } from './connection.ts';
import type { DeviceNode, StreamNode } from './describe.ts';
import { NO_INDEX } from './infos.ts';

/** PipeWire accepts moves that it will not make, and for a second shows the wanted output whatever happened. */
const PIPEWIRE_LOOKS_MS = [1200, 800, 1000];

const STAYED = 'it does not allow that, or another program moves it back';

export interface MoveWatcher {
  /** Calls `done` once the stream's node shows what the server says now, or the stream is gone. */
  reread(stream: StreamNode, done: (isThere: boolean) => void): void;
  failed(key: string, reason: string): void;
}

interface Journey {
  outcome: Promise<void>;
  end(): void;
}

/** Moves streams, and checks that they have arrived. */
export class Moves {
  readonly #journeys = new Map<string, Journey>();

  constructor(
    private readonly connection: Connection,
    private readonly watcher: MoveWatcher,
  ) {}

  start(stream: StreamNode, output: DeviceNode, isPipeWire: boolean): void {
    const { key } = stream;
    const sink = output.info.index;
    let timer: NodeJS.Timeout | undefined;
    let resolve = (): void => undefined;
    const journey: Journey = {
      outcome: new Promise((settle) => (resolve = settle)),
      end: () => {
        clearTimeout(timer);
        this.#journeys.delete(key);
        resolve();
      },
    };
    const isCurrent = (): boolean => this.#journeys.get(key) === journey;
    const fail = (reason: string): void => {
      this.watcher.failed(key, reason);
      journey.end();
    };
    const look = ([waitMs, ...later]: readonly number[]): void => {
      const judge = (isThere: boolean): void => {
        if (!isCurrent()) return;
        if (!isThere || stream.info.sink === sink) journey.end();
        else if (later.length > 0) look(later);
        else if (stream.info.sink === NO_INDEX) journey.end();
        else fail(STAYED);
      };
      timer = setTimeout(() => this.watcher.reread(stream, judge), waitMs);
    };

    this.#journeys.get(key)?.end();
    this.#journeys.set(key, journey);
    this.connection.request(new Move(PA_COMMAND.MOVE_SINK_INPUT, stream.info.index, sink), (_, refusal) => {
      if (!isCurrent()) return;
      if (refusal) fail(`the sound server refused (${refusal})`);
      else look(isPipeWire ? PIPEWIRE_LOOKS_MS : [0]);
    });
  }

  /** Resolves when none of these is on its way any more. */
  async settled(keys: readonly string[]): Promise<void> {
    for (const key of keys) while (this.#journeys.has(key)) await this.#journeys.get(key)?.outcome;
  }

  close(): void {
    for (const journey of this.#journeys.values()) journey.end();
  }
}
