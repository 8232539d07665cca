import type { ChannelId } from '../../schemas/channels.ts';
import { APPLICATION } from './connection.ts';
import { Meter, METER_HZ, type Tap } from './meter.ts';
import type { Mirror } from './mirror.ts';
import { keyOf, OUTPUT } from './nodes.ts';

/** Before 50.2, GNOME counts every record stream as microphone use, but for those with this id or its own. */
const EXEMPT_ID = 'org.PulseAudio.pavucontrol';

/** Each costs a connection, and both servers allow 64 for all programs together. */
const MOST_METERS = { perChannel: 3, inAll: 24 };

export interface MeterWishes {
  /** The keys of each channel's streams and devices. */
  channels: ReadonlyMap<ChannelId, readonly string[]>;
  hideFromMicrophoneIndicator: boolean;
  /** Whether a microphone may be opened for the meter alone, as against only while something records from it. */
  mayOpenMicrophone: boolean;
  playbackGain: number;
}

interface Reading {
  channel: ChannelId;
  meter: Meter;
  gain: number;
}

function tapFor(key: string, mirror: Mirror, wishes: MeterWishes): Tap | undefined {
  const playback = {
    applicationId: wishes.hideFromMicrophoneIndicator ? EXEMPT_ID : APPLICATION.id,
    isPlayback: true,
  };

  const stream = mirror.streams.get(key)?.info;
  if (stream) {
    const sink = mirror.devices.get(keyOf(OUTPUT, stream.sink))?.info;
    // PipeWire 0.3.65 can give a muted stream's meter the signal of another.
    if (!sink || stream.corked || stream.muted) return undefined;
    return { source: sink.monitor, stream: stream.index, ...playback };
  }

  const device = mirror.devices.get(key);
  if (!device || device.info.muted) return undefined;
  const { index, monitor, isRunning } = device.info;
  if (device.kind === OUTPUT) {
    const isInUse =
      isRunning || [...mirror.streams.values()].some(({ info }) => info.sink === index && !info.corked);
    return isInUse ? { source: monitor, ...playback } : undefined;
  }
  const isInUse = [...mirror.recordings.values()].some(({ source, corked }) => source === index && !corked);
  if (!isInUse && !wishes.mayOpenMicrophone) return undefined;
  return { source: index, applicationId: APPLICATION.id, isPlayback: false };
}

/** Keeps a meter on all that is shown and can sound. Its timer runs only while samples come. */
export class Meters {
  #meters = new Map<string, Meter>();
  #readings: Reading[] = [];
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly onLevels: (levels: ReadonlyMap<ChannelId, number>) => void) {}

  update(mirror: Mirror, wishes: MeterWishes): void {
    const before = this.#meters;
    this.#meters = new Map();
    this.#readings = [];

    for (const [channel, keys] of wishes.channels) {
      let count = 0;
      for (const key of keys) {
        if (count === MOST_METERS.perChannel || this.#meters.size === MOST_METERS.inAll) break;
        const tap = tapFor(key, mirror, wishes);
        if (!tap) continue;
        const id = `${tap.source} ${tap.stream} ${tap.applicationId}`;
        const meter =
          this.#meters.get(id) ?? before.get(id) ?? new Meter(mirror.connection.path, tap, () => this.#run());
        this.#meters.set(id, meter);
        this.#readings.push({ channel, meter, gain: tap.isPlayback ? wishes.playbackGain : 1 });
        count++;
      }
    }
    for (const [id, meter] of before) if (!this.#meters.has(id)) meter.close();
  }

  stop(): void {
    for (const meter of this.#meters.values()) meter.close();
    this.#meters.clear();
    this.#readings = [];
  }

  #run(): void {
    this.#timer ??= setInterval(() => this.#publish(), 1000 / METER_HZ);
  }

  #publish(): void {
    let isFlowing = false;
    for (const meter of this.#meters.values()) if (meter.read()) isFlowing = true;
    const levels = new Map<ChannelId, number>();
    for (const { channel, meter, gain } of this.#readings) {
      const level = Math.min(1, meter.peak * gain);
      if (level > (levels.get(channel) ?? 0)) levels.set(channel, level);
    }
    if (!isFlowing) {
      clearInterval(this.#timer);
      this.#timer = undefined;
    }
    this.onLevels(levels);
  }
}
