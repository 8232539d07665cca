import { CreateRecordStream, PA_COMMAND } from 'pulseaudio.js/dist/command.js';
import { PA_SAMPLE_FORMAT } from 'pulseaudio.js/dist/defs.js';
import { APPLICATION, Connection } from './connection.ts';
import { NO_INDEX } from './infos.ts';

export const METER_HZ = 25;

const SAMPLE_BYTES = 4;
const MONO = 0;
const REOPEN_MS = 250;

/** A stream that pauses may just stop sending. */
const STALE_READS = 4;

export interface Tap {
  source: number;
  /** The one stream on a monitor source to listen to. */
  stream?: number;
  applicationId: string;
  isPlayback: boolean;
}

function recordCommand({ source, stream, applicationId, isPlayback }: Tap): CreateRecordStream {
  return new CreateRecordStream({
    sampleSpec: { format: PA_SAMPLE_FORMAT.FLOAT32LE, channels: 1, rate: METER_HZ },
    channelMap: [MONO],
    index: source,
    directOnInputIndex: stream ?? NO_INDEX,
    fragmentSize: SAMPLE_BYTES,
    peakDetect: true,
    adjustLatency: true,
    noMove: true,
    dontInhibitAutoSuspend: isPlayback,
    properties: {
      application: { id: applicationId },
      media: { name: 'Level meter' },
      node: {
        // PipeWire would keep the sink awake for any other kind of listener.
        passive: String(isPlayback),
        // If what we want has just gone, WirePlumber would give us the default microphone.
        'dont-fallback': 'true',
      },
    },
  });
}

/**
 * One peak meter, on a connection of its own: on PipeWire, meters that share one starve.
 * Only its first sample wakes the helper; the later ones wait for `read`, until they stop coming.
 */
export class Meter {
  /** The highest that the last `read` found. */
  peak = 0;
  #connection: Connection | undefined;
  #reopen: NodeJS.Timeout | undefined;
  #isFlowing = false;
  #readsSinceSample = 0;

  constructor(
    private readonly path: string,
    private readonly tap: Tap,
    private readonly onFlow: () => void,
  ) {
    this.#open();
  }

  /** Returns whether it must be read again. */
  read(): boolean {
    if (!this.#isFlowing) return false;
    this.#connection?.poll();
    if (++this.#readsSinceSample > STALE_READS) {
      this.#rest();
      this.#connection?.setPolled(false);
    }
    return this.#isFlowing;
  }

  close(): void {
    this.#rest();
    clearTimeout(this.#reopen);
    this.#connection?.close();
  }

  #rest(): void {
    this.#isFlowing = false;
    this.peak = 0;
  }

  #open(): void {
    const handlers = {
      ready: () => this.#record(),
      lost: () => this.#retry(() => this.#open()),
      notified: (command: PA_COMMAND) =>
        command === PA_COMMAND.RECORD_STREAM_KILLED && this.#retry(() => this.#record()),
      recorded: (data: Buffer, start: number, end: number) => this.#take(data, start, end),
    };
    // PipeWire leaves a passive stream unanswered until something plays.
    this.#connection = new Connection(
      this.path,
      { ...APPLICATION, id: this.tap.applicationId },
      handlers,
      true,
    );
  }

  #record(): void {
    this.#connection?.request(recordCommand(this.tap), (reply) => reply ?? this.#retry(() => this.#record()));
  }

  #retry(step: () => void): void {
    this.#rest();
    this.#connection?.setPolled(false);
    clearTimeout(this.#reopen);
    this.#reopen = setTimeout(step, REOPEN_MS);
  }

  #take(data: Buffer, start: number, end: number): void {
    if (this.#readsSinceSample > 0) this.peak = 0;
    this.#readsSinceSample = 0;
    for (let offset = start; offset + SAMPLE_BYTES <= end; offset += SAMPLE_BYTES) {
      const sample = Math.abs(data.readFloatLE(offset));
      if (sample > this.peak) this.peak = sample;
    }
    if (this.#isFlowing) return;
    this.#isFlowing = true;
    this.#connection?.setPolled(true);
    this.onFlow();
  }
}
