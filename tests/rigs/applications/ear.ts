// Records an output, and says how loud it is as GNOME counts volume: the cube root of the gain.
import type { PrivateSession } from '../../../tools/lib/private-session.ts';
import { waitUntil } from '../../../tools/lib/processes.ts';
import { AMPLITUDE, PITCHES, RATE, type Sound } from './tracks.ts';

const BLOCK_MS = 10;
const BLOCK = (RATE * BLOCK_MS) / 1000;
const FRAME_BYTES = 8;
const STEADY_BLOCKS = 20;
const SILENT_MS = 250;
const PATIENCE_MS = 45_000;
/** Rounding to 16 bits stays below this. */
const SILENCE = 0.05;
export const TOLERANCE = 0.015;

const volumeOf = (amplitude: number) => Math.cbrt(amplitude / AMPLITUDE);
const percent = (volume: number) => `${Math.round(volume * 100)}%`;

function amplitudeAt(samples: Float32Array, pitch: number) {
  let [real, imaginary] = [0, 0];
  samples.forEach((sample, index) => {
    const angle = (2 * Math.PI * pitch * index) / RATE;
    real += sample * Math.cos(angle);
    imaginary += sample * Math.sin(angle);
  });
  return (2 * Math.hypot(real, imaginary)) / samples.length;
}

/** Times are milliseconds of recorded sound, so a busy machine does not stretch them. */
export class Ear {
  /** The left audio channel. */
  readonly #blocks: { samples: Float32Array; volumes: Partial<Record<Sound, number>> }[] = [];

  static async on(session: PrivateSession, sink = 'speakers') {
    const ear = new Ear();
    const args = [`--device=${sink}.monitor`, '--format=float32le', `--rate=${RATE}`, '--channels=2'];
    const recorder = session.spawn('parec', [...args, '--latency-msec=20'], {
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    let rest = Buffer.alloc(0);
    recorder.stdout!.on('data', (chunk: Buffer) => {
      rest = Buffer.concat([rest, chunk]);
      for (; rest.length >= BLOCK * FRAME_BYTES; rest = rest.subarray(BLOCK * FRAME_BYTES))
        ear.#blocks.push({
          samples: new Float32Array(BLOCK).map((_, index) => rest.readFloatLE(index * FRAME_BYTES)),
          volumes: {},
        });
    });
    await ear.listen(BLOCK_MS);
    return ear;
  }

  get now() {
    return this.#blocks.length * BLOCK_MS;
  }

  async listen(ms: number) {
    const end = this.now + ms;
    await waitUntil(`${ms} ms are recorded`, () => this.now >= end);
  }

  /** Waits until a sound is steady at this volume. */
  async hears(sound: Sound, volume: number, after = 'that') {
    const start = this.now;
    const isSteady = () => {
      const last = this.#levels(sound, start)
        .filter((each) => each > SILENCE)
        .slice(-STEADY_BLOCKS);
      return last.filter((each) => Math.abs(each - volume) <= TOLERANCE).length >= STEADY_BLOCKS - 2;
    };
    await (volume === 0 ? this.hearsNothing() : waitUntil('', isSteady, PATIENCE_MS)).catch(() => {
      const course = this.#course(sound, start);
      throw new Error(
        `After ${after}, "${sound}" should be heard at ${percent(volume)}, but went ${course}.`,
      );
    });
  }

  async hearsNothing() {
    const start = this.now;
    const isSilent = () => this.now >= start + SILENT_MS && this.loudest(this.now - SILENT_MS) < SILENCE;
    await waitUntil('all is silent', isSilent, PATIENCE_MS);
  }

  /** Of everything that has played since then. */
  loudest(since: number) {
    return this.#peaks(since).reduce((most, each) => Math.max(most, each), 0);
  }

  /** For how many milliseconds it has been louder than this. */
  timeAbove(volume: number, since: number) {
    return this.#peaks(since).filter((each) => each > volume + TOLERANCE).length;
  }

  /** Of each block that is as loud as the next. A busy machine leaves gaps, whose edges are not. */
  #levels(sound: Sound, since: number) {
    const volumes = this.#blocks
      .slice(since / BLOCK_MS)
      .map(({ samples, volumes }) => (volumes[sound] ??= volumeOf(amplitudeAt(samples, PITCHES[sound]))));
    return volumes.filter((each, index) => Math.abs(each - volumes[index + 1]) < TOLERANCE / 2);
  }

  /** One for each millisecond. */
  #peaks(since: number) {
    const size = BLOCK / BLOCK_MS;
    return this.#blocks
      .slice(since / BLOCK_MS)
      .flatMap(({ samples }) =>
        Array.from({ length: BLOCK_MS }, (_, ms) =>
          volumeOf(Math.max(...samples.subarray(ms * size, (ms + 1) * size).map(Math.abs))),
        ),
      );
  }

  /** Such as "100% for 40 ms, 30% for 900 ms". */
  #course(sound: Sound, since: number) {
    const runs: { level: string; ms: number }[] = [];
    for (const level of this.#levels(sound, since).map(percent)) {
      if (runs.at(-1)?.level === level) runs.at(-1)!.ms += BLOCK_MS;
      else runs.push({ level, ms: BLOCK_MS });
    }
    return runs
      .slice(-12)
      .map(({ level, ms }) => `${level} for ${ms} ms`)
      .join(', ');
  }
}
