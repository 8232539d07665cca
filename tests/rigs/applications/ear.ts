// Records an output, and says how loud it is as GNOME counts volume: the cube root of the gain.
import type { PrivateSession } from '../../../tools/lib/private-session.ts';
import { waitUntil } from '../../../tools/lib/processes.ts';
import { AMPLITUDE, PITCHES, RATE, type Sound } from './tracks.ts';

const BLOCK_MS = 10;
const BLOCK = (RATE * BLOCK_MS) / 1000;
const FRAME_BYTES = 8;
const STEADY_MS = 250;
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
  readonly #blocks: Float32Array[] = [];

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
        ear.#blocks.push(new Float32Array(BLOCK).map((_, index) => rest.readFloatLE(index * FRAME_BYTES)));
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

  /** Waits until a sound is steady at this volume. A busy machine drops some blocks, so most of them must do. */
  async hears(sound: Sound, volume: number, after = 'that') {
    const start = this.now;
    const isSteady = () => {
      if (this.now < start + STEADY_MS) return false;
      const volumes = this.#volumes(sound, this.now - STEADY_MS);
      const right = volumes.filter((each) => Math.abs(each - volume) <= TOLERANCE);
      return right.length >= (volume > 0 ? 0.7 : 1) * volumes.length;
    };
    await waitUntil('', isSteady).catch(() => {
      throw new Error(
        `After ${after}, "${sound}" should be heard at ${percent(volume)}, but went ${this.#course(sound, start)}.`,
      );
    });
  }

  async hearsNothing() {
    const start = this.now;
    await waitUntil(
      'all is silent',
      () => this.now >= start + STEADY_MS && this.loudest(this.now - STEADY_MS) < 0.02,
    );
  }

  /** Of everything that has played since then. */
  loudest(since: number) {
    return this.#peaks(since).reduce((most, each) => Math.max(most, each), 0);
  }

  /** For how many milliseconds it has been louder than this. */
  timeAbove(volume: number, since: number) {
    return this.#peaks(since).filter((each) => each > volume + TOLERANCE).length;
  }

  #volumes(sound: Sound, since: number) {
    return this.#blocks.slice(since / BLOCK_MS).map((block) => volumeOf(amplitudeAt(block, PITCHES[sound])));
  }

  /** One for each millisecond. */
  #peaks(since: number) {
    const size = BLOCK / BLOCK_MS;
    return this.#blocks
      .slice(since / BLOCK_MS)
      .flatMap((block) =>
        Array.from({ length: BLOCK_MS }, (_, ms) =>
          volumeOf(Math.max(...block.subarray(ms * size, (ms + 1) * size).map(Math.abs))),
        ),
      );
  }

  /** Such as "100% for 40 ms, 30% for 900 ms". */
  #course(sound: Sound, since: number) {
    const runs: { level: string; ms: number }[] = [];
    const levels = this.#volumes(sound, since).map(percent);
    // A level that lasts one block is the edge of a gap.
    for (const level of levels.filter((each, index) => each === levels[index + 1])) {
      if (runs.at(-1)?.level === level) runs.at(-1)!.ms += BLOCK_MS;
      else runs.push({ level, ms: BLOCK_MS });
    }
    return runs
      .slice(-12)
      .map(({ level, ms }) => `${level} for ${ms} ms`)
      .join(', ');
  }
}
