// Decides whose each volume is that we did not write: the server's, the application's, or another mixer's.
import { MAX_VOLUME } from '../../schemas/channels.ts';
import type { Channel } from './channel.ts';
import { OPENING_MS, type Control, type SavedVolume } from './control.ts';
import { Stream, type Device } from './members.ts';
import { OwnWriters } from './own-writers.ts';
import { areSame, SavedVolumes, type Explanation } from './saved-volumes.ts';
import { TugOfWar } from './tug-of-war.ts';

/** Bluetooth devices round a volume to one of 128 steps; that is no change worth undoing. */
const ROUNDING = 0.005;

/** An application that shows its stream's volume may write it back. Taken as its own, that would fade it away. */
const isWrittenBack = ({ volume, heard, level, fade }: Stream): boolean =>
  level * fade !== 1 && areSame(volume, Math.round(heard * 100) / 100);

/** A write this soon after a stream's first sound is its application's. After the first, it could be a quick hand's. */
const STARTING_MS = { surely: 400, probably: 1000 };

const isStarting = (stream: Stream, now: number, withinMs = STARTING_MS.probably): boolean =>
  stream.isOpening(now) && (!stream.playing || now - stream.playingSince < withinMs);

/** The highest level that is kept on a member of these channels. */
export const topOf = (channels: readonly Channel[]): number =>
  channels.length > 0 ? Math.max(...channels.map(({ settings }) => settings.maxVolume)) : MAX_VOLUME;

export interface VolumeMemory {
  volumes: readonly SavedVolume[];
  ownWriters: readonly string[];
}

export interface Surroundings {
  controls(): Iterable<Control>;
  channelsOf(control: Control): Channel[];
  outputOf(stream: Stream): Device | undefined;
}

export class Volumes {
  readonly saved: SavedVolumes;
  readonly #ownWriters: OwnWriters;
  readonly #tugs = new WeakMap<Control, TugOfWar>();

  constructor(
    memory: Partial<VolumeMemory>,
    private readonly around: Surroundings,
  ) {
    this.saved = new SavedVolumes(memory.volumes ?? [], () => around.controls());
    this.#ownWriters = new OwnWriters(memory.ownWriters ?? []);
  }

  get memory(): VolumeMemory {
    return { volumes: this.saved.memory, ownWriters: this.#ownWriters.memory };
  }

  /** It was there before us, or it is a device, so it is left as it is. */
  found(control: Control): void {
    const note = this.saved.found(control);
    if (!(control instanceof Stream)) {
      if (note) control.factors = note;
    } else if (note) {
      control.resume(note);
    } else if (this.#writesOwn(control)) {
      control.takeOwn(true);
    } else {
      control.doubt = control.volume === 1 ? 'none' : 'may-be-own';
    }
  }

  /** `channel` is absent for a stream that keeps its own level. */
  opened(stream: Stream, channel: Channel | undefined, now: number): void {
    if (stream.hasFixedVolume) return;
    const { source, last, isInformed } = this.saved.explain(stream);
    const writesOwn = this.#writesOwn(stream);
    // Full volume is also what a stream has if the server saves nothing.
    const hasWritten = !source && isInformed && stream.volume !== 1 && !this.#hasFlatVolume(stream);

    stream.awaitsOwn = writesOwn && !hasWritten && !stream.playing;
    if (source) {
      this.#restored(stream, source, last);
    } else if (writesOwn || hasWritten) {
      if (last) stream.factors = last;
      this.#ownWriters.add(stream, 'application');
      stream.takeOwn(true);
    } else if (stream.volume !== 1) {
      stream.doubt = 'may-be-own';
    } else if (last?.isOurs && isInformed) {
      stream.resume(last);
    }
    this.joined(stream, channel, now);
  }

  /** Gives a stream that is still opening the volume of its channel. */
  joined(stream: Stream, channel: Channel | undefined, now: number): void {
    if (stream.hasFixedVolume) return;
    stream.takeLevel(channel, stream.doubt !== 'may-be-own');
    stream.takeFade();
    const output = this.around.outputOf(stream);
    if (output?.info.hasFlatVolumes)
      stream.level = Math.min(stream.level, Math.max(stream.volume, output.volume));

    // Our write could land just after the application's, and hide it. Nothing is heard yet, so a rise can wait.
    const waits = stream.awaitsOwn || (!stream.playing && stream.heard > stream.volume);
    if (!waits) this.#write(stream);
    const hasMoreToDo = waits || stream.doubt === 'own-may-be-gone';
    if (hasMoreToDo && stream.isOpening(now)) stream.dueAt = stream.openedAt + OPENING_MS;
  }

  beganToPlay(stream: Stream): void {
    stream.awaitsOwn = false;
    if (stream.dueAt !== undefined) this.#write(stream);
  }

  /** Its volume has changed, and not by us. */
  changed(control: Control, now: number): void {
    const channels = this.around.channelsOf(control);
    const isRounded = Math.abs(control.volume - control.heard) <= ROUNDING;
    const stream = control instanceof Stream ? control : undefined;
    const isFlat = stream !== undefined && this.#hasFlatVolume(stream);

    if (stream && !isFlat && this.#restoresLate(stream, now)) {
      this.joined(stream, channels[0], now);
    } else if (stream && !isFlat && (this.#writesOwn(stream) || isStarting(stream, now))) {
      if (!isWrittenBack(stream)) this.#changedByApplication(stream, channels[0], now);
    } else if (!isFlat && this.#isLocked(control, channels, now)) {
      if (!isRounded) this.#correct(control, now);
    } else if (!isRounded || !control.isOurs) {
      control.adopt();
      control.dueAt = undefined;
      if (stream) stream.doubt = 'none';
      for (const channel of channels) channel.follow(control, 'elsewhere');
    }
  }

  /** Makes the write that was put off. */
  due(control: Control, now: number): void {
    control.dueAt = undefined;
    if (control instanceof Stream && !control.isOpening(now)) control.endOpening();
    this.#write(control);
  }

  /** The server has handed it a saved volume, which is nobody's choice unless it is its application's. */
  #restored(stream: Stream, source: SavedVolume, last: Explanation['last']): void {
    stream.wasRestored = stream.volume !== 1;
    if (source.app === stream.filing.app) return stream.resume(source);
    if (last && (last.isOurs || source.isOurs)) return stream.resume(last);
    stream.adopt(source.isOurs ? source.withoutUs : stream.volume);
    stream.doubt = !source.isOurs && source.mayBeOwn ? 'may-be-own' : 'none';
    if (this.#writesOwn(stream)) stream.takeOwn(true, stream.level);
  }

  /** PipeWire may restore a volume after it has announced the stream, and a player may write back the one it last saw. */
  #restoresLate(stream: Stream, now: number): boolean {
    if (!stream.isOpening(now) || stream.volume === 1) return false;
    if (stream.wasRestored && this.#writesOwn(stream)) return false;
    const { source, last } = this.saved.explain(stream);
    if (!source) return false;
    const isRepeat = stream.wasRestored;
    this.#restored(stream, source, last);
    // A second time, it may be the application's wish after all.
    if (isRepeat) stream.doubt = 'may-be-own';
    return true;
  }

  #changedByApplication(stream: Stream, channel: Channel | undefined, now: number): void {
    const isOpening = stream.isOpening(now);
    this.#ownWriters.add(stream, isStarting(stream, now, STARTING_MS.surely) ? 'application' : 'stream');
    stream.awaitsOwn = false;
    stream.wasRestored = true;
    stream.takeOwn(isOpening);
    stream.takeLevel(channel, isOpening);
    this.#correct(stream, now);
    // What the application wrote is no saved volume of ours, even if the server has saved it.
    stream.trail.clear();
  }

  #correct(control: Control, now: number): void {
    const tug = this.#tugs.get(control) ?? new TugOfWar();
    this.#tugs.set(control, tug);
    const pause = tug.pauseAfter(control.volume, now);
    control.dueAt = pause > 0 ? now + pause : undefined;
    if (pause === 0) this.#write(control);
  }

  #write(control: Control): void {
    control.write(topOf(this.around.channelsOf(control)));
  }

  /** A new device often gets its saved volume a moment after it appears. */
  #isLocked(control: Control, channels: readonly Channel[], now: number): boolean {
    return (
      channels.some(({ settings }) => settings.lockVolume) && (control.isOurs || !control.isOpening(now))
    );
  }

  #writesOwn(stream: Stream): boolean {
    return !this.#hasFlatVolume(stream) && this.#ownWriters.includes(stream);
  }

  /** Such a volume moves with its output's, so a change says nothing of who wanted what. */
  #hasFlatVolume(stream: Stream): boolean {
    return this.around.outputOf(stream)?.info.hasFlatVolumes ?? false;
  }
}
