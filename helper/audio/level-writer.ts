import { VOLUME_UNITS, type Level } from '../mixer/sound.ts';
import type { VolumeInfo } from './infos.ts';

/** PipeWire keeps volumes as cubed floats, and may give one back a unit or two off. */
const ROUNDING_UNITS = 2;

/** On a busy machine PipeWire can take this long to set up a stream, or to work through a fader's writes, showing each on its way. */
const BACKLOG = { longestMs: 2000, writes: 256 };

export interface WriterPort {
  writeVolumes(volumes: number[], done: () => void): void;
  writeMute(muted: boolean, done: () => void): void;
  /** Asks for the node to be read, and `observe` called, soon. */
  reread(): void;
  /** The same, at once. */
  read(): void;
  /** How long after its reply a write may still not show. */
  lagMs: number;
}

type Verdict = 'ours' | 'pending' | 'foreign';

/** One setting with at most one write in flight; the newest value wins. */
class Setting<Value> {
  wanted: Value | undefined;
  /** Since it was last changed elsewhere. More than one are a fader's, and just one may be an answer to that change. */
  sets = 0;
  #written: Value | undefined;
  /** What the server showed before the writes that are on their way. */
  #shown: Value | undefined;
  /** The writes since the server last caught up. */
  readonly #unseen: Value[] = [];
  #isInFlight = false;
  #answeredAt = 0;
  #repeatedAt = 0;

  constructor(
    private readonly write: (value: Value, done: () => void) => void,
    private readonly areSame: (a: Value, b: Value) => boolean,
    private readonly port: WriterPort,
  ) {}

  set(value: Value): void {
    this.sets++;
    this.#send(value);
  }

  /** `ours` if the server shows the last write, `pending` if it may yet, and else `foreign`. */
  judge(actual: Value, shows: (written: Value, actual: Value) => boolean): Verdict {
    const isOurs = this.#written !== undefined && shows(this.#written, actual);
    const { wanted } = this;
    if (wanted !== undefined && (this.#isInFlight || !isOurs)) {
      const isEcho = this.#unseen.some((written) => shows(written, actual));
      const isStale = this.#shown !== undefined && shows(this.#shown, actual);
      if (this.sets <= 1 && !isEcho && !isStale) return this.#yieldTo(actual);
      if (this.#isInFlight) return 'pending';

      const { lagMs } = this.port;
      const now = performance.now();
      if (lagMs > 0 && now - this.#answeredAt < (isEcho || isStale ? BACKLOG.longestMs : lagMs)) {
        // The write is late, or it was overwritten before it showed. Either way, it does no harm to repeat it.
        const isOverdue = now - Math.max(this.#answeredAt, this.#repeatedAt) >= lagMs;
        if (isStale && isOverdue && !shows(wanted, actual)) this.#repeat(wanted, now);
        else this.port.reread();
        return 'pending';
      }
    }
    if (wanted !== undefined && isOurs && !shows(wanted, actual)) {
      this.#send(wanted);
      return 'pending';
    }

    this.#shown = actual;
    this.wanted = undefined;
    this.#unseen.length = 0;
    if (isOurs) return 'ours';
    this.#written = undefined;
    this.sets = 0;
    return 'foreign';
  }

  /** Another program wrote while our write was on its way. If ours lands on top, theirs is put back. */
  #yieldTo(actual: Value): Verdict {
    this.wanted = this.#shown = actual;
    this.sets = 0;
    this.port.reread();
    return 'foreign';
  }

  #repeat(value: Value, now: number): void {
    this.#repeatedAt = now;
    this.#send(value, true);
  }

  #send(value: Value, isRepeat = false): void {
    this.wanted = value;
    if (this.#isInFlight) return;
    this.#isInFlight = true;
    if (this.#unseen.push(value) > BACKLOG.writes) this.#unseen.shift();
    this.write((this.#written = value), () => {
      this.#isInFlight = false;
      if (!isRepeat) this.#answeredAt = performance.now();
      if (this.wanted !== undefined && !this.areSame(this.wanted, value)) this.#send(this.wanted);
      else this.port.reread();
    });
  }
}

const within =
  (units: number) =>
  (a: number[], b: number[]): boolean =>
    a.length === b.length && a.every((volume, index) => Math.abs(volume - (b[index] ?? 0)) <= units);
const areIdentical = within(0);
const areAlike = within(ROUNDING_UNITS);

/** The volume and mute of one stream or device: keeps its balance, and tells our own changes from others'. */
export class LevelWriter {
  readonly level: Level = { volume: 0, muted: false, confirmedMuted: false };
  /** Each audio channel's share of the loudest, from when it was last set elsewhere and not silent. */
  #balance: number[] = [];
  readonly #volumes: Setting<number[]>;
  readonly #mute: Setting<boolean>;
  readonly #waiting: (() => void)[] = [];
  #isVolumeUnanswered = false;
  /** Whether another program is likely to be writing: it just has, or its stream is about to start. */
  #isContested = false;

  constructor(port: WriterPort) {
    const writeVolumes = (volumes: number[], done: () => void): void => {
      // Our write would hide one that came just before it, unless a read goes ahead.
      if (this.#isContested && this.#volumes.sets <= 1) port.read();
      this.#isVolumeUnanswered = true;
      port.writeVolumes(volumes, () => {
        this.#isVolumeUnanswered = false;
        done();
        this.#releaseIfConfirmed();
      });
    };
    this.#volumes = new Setting(writeVolumes, areIdentical, port);
    this.#mute = new Setting<boolean>((muted, done) => port.writeMute(muted, done), Object.is, port);
  }

  /** Whether the changes that the server announces are probably just a fader's. */
  get isSliding(): boolean {
    return this.#volumes.sets > 1 && this.#volumes.wanted !== undefined && this.#mute.wanted === undefined;
  }

  setVolume(volume: number): void {
    this.level.volume = volume;
    const units = volume * VOLUME_UNITS;
    this.#volumes.set(this.#balance.map((share) => Math.round(share * units)));
  }

  setMute(muted: boolean): void {
    this.level.muted = muted;
    this.#mute.set(muted);
  }

  /** A volume counts once it is answered, so that a dragged slider is not held up; a mute, once it shows. */
  confirmed(): Promise<void> {
    return new Promise((resolve) => {
      this.#waiting.push(resolve);
      this.#releaseIfConfirmed();
    });
  }

  release(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }

  observe({ volumes, muted, corked = false }: VolumeInfo & { corked?: boolean }): void {
    this.level.confirmedMuted = muted;
    if (this.#mute.judge(muted, Object.is) !== 'pending') this.level.muted = muted;
    this.#releaseIfConfirmed();
    if (this.#volumes.judge(volumes, areAlike) !== 'foreign') return;

    this.#isContested = corked || this.#balance.length > 0;
    const loudest = Math.max(0, ...volumes);
    this.level.volume = loudest / VOLUME_UNITS;
    if (loudest > 0) this.#balance = volumes.map((volume) => volume / loudest);
    else if (this.#balance.length !== volumes.length) this.#balance = volumes.map(() => 1);
    if (this.#balance.length === 0) this.#balance = [1];
  }

  #releaseIfConfirmed(): void {
    if (this.#waiting.length > 0 && !this.#isVolumeUnanswered && this.#mute.wanted === undefined)
      this.release();
  }
}
