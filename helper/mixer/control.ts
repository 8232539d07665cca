import type { Appearance } from '../../schemas/bus.ts';
import type { Filing, Note } from './saved.ts';
import { VOLUME_UNITS, type Level, type SoundCommands } from './sound.ts';
import { Trail } from './trail.ts';

/** For this long, a new stream or device may still get its saved volume, or its application's. */
export const OPENING_MS = 2000;

export const toUnits = (volume: number): number => Math.round(volume * VOLUME_UNITS) / VOLUME_UNITS;

/** What a volume is made of. */
export interface Factors {
  /** What a fader sets. */
  level: number;
  /** What its application asks for, up to 1. */
  own: number;
  /** What a crossfade leaves of it, up to 1. */
  fade: number;
  /** Whether we gave it that level. */
  isOurs: boolean;
  /** The volume that it would have if we had never written. */
  withoutUs: number;
}

export interface SavedVolume extends Note, Factors {
  /** Of the stream, which may outlast the helper. */
  key: string;
  volume: number;
  /** As on a stream. */
  mayBeOwn?: boolean;
  wroteOwnAtOpening: boolean;
}

/** Something with a volume and a mute: a stream or a device. */
export abstract class Control implements Factors {
  abstract readonly appearance: Appearance;
  abstract readonly filing: Filing;
  /** What the server has, or is about to. */
  volume: number;
  level: number;
  own = 1;
  fade = 1;
  /** What the crossfades ask for. `fade` differs after a change made elsewhere, and while nothing may rise. */
  wantedFade: number | undefined;
  isOurs = false;
  withoutUs: number;
  hasFixedVolume: boolean;
  muted: boolean;
  confirmedMuted: boolean;
  mutedByUs = false;
  /** When a write that was put off is due. */
  dueAt: number | undefined;
  readonly trail = new Trail();

  /** `openedAt` is -Infinity for one that was there first. */
  constructor(
    readonly key: string,
    sound: Level & { hasFixedVolume: boolean },
    readonly openedAt: number,
    private readonly commands: SoundCommands,
  ) {
    this.volume = this.level = this.withoutUs = sound.volume;
    ({ muted: this.muted, confirmedMuted: this.confirmedMuted, hasFixedVolume: this.hasFixedVolume } = sound);
  }

  /** The volume that it should have. Every write comes from here, and nothing works back from it to a factor. */
  get heard(): number {
    return toUnits(this.level * this.own * this.fade);
  }

  /** Its level, once it has one from us. */
  get shownVolume(): number {
    return this.isOurs ? this.level : this.heard;
  }

  get factors(): Factors {
    const { level, own, fade, isOurs, withoutUs } = this;
    return { level, own, fade, isOurs, withoutUs };
  }

  set factors({ level, own, fade, isOurs, withoutUs }: Factors) {
    this.level = level;
    this.own = own;
    this.fade = fade;
    this.isOurs = isOurs;
    this.withoutUs = withoutUs;
  }

  isOpening(now: number): boolean {
    return now - this.openedAt < OPENING_MS;
  }

  /** Takes a volume that is not ours as its level. */
  adopt(volume = this.volume): void {
    this.factors = { level: volume, own: 1, fade: 1, isOurs: false, withoutUs: volume };
  }

  /** For what the user asks. `top` is the `max-volume` that applies. */
  setLevel(level: number, top: number): void {
    if (this.hasFixedVolume) return;
    this.level = toUnits(Math.min(level, top));
    this.fade = Math.min(this.fade, this.wantedFade ?? 1);
    this.isOurs = true;
    this.write(top);
  }

  /** Returns whether that changed its factor. */
  takeFade(): boolean {
    const { wantedFade = 1 } = this;
    if (this.hasFixedVolume || this.fade === wantedFade) return false;
    this.fade = wantedFade;
    this.isOurs = true;
    return true;
  }

  /** No crossfade is left to raise it, so its fader must show the loss and be able to undo it. */
  absorbFade(): void {
    this.level = toUnits(this.level * this.fade);
    this.fade = 1;
  }

  write(top: number): void {
    if (this.heard === this.volume) return;
    if (this.level > toUnits(top)) this.factors = { ...this.factors, level: toUnits(top), isOurs: true };
    const { heard, volume } = this;
    if (heard === volume) return;
    this.volume = heard;
    this.commands.setVolume(this.key, heard);
    this.trail.add(volume);
  }

  setMute(muted: boolean): void {
    if (muted === this.muted) return;
    this.muted = this.mutedByUs = muted;
    this.commands.setMute(this.key, muted);
  }
}
