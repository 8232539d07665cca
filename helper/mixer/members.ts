// The two things that a channel can hold.
import type { Appearance } from '../../schemas/bus.ts';
import type { ChannelId } from '../../schemas/channels.ts';
import { deviceAppearance, streamAppearance } from './appearance.ts';
import type { Channel } from './channel.ts';
import { Control, type SavedVolume } from './control.ts';
import { identify, type Identity } from './identity.ts';
import type { RuleFinder, RuleMatch } from './rules.ts';
import { fileDevice, fileStream, type Filing } from './saved.ts';
import type { IconMapping } from './settings.ts';
import type { SoundCommands, SoundDevice, SoundStream, StreamOrigin } from './sound.ts';

export type Place = RuleMatch | { channel: ChannelId; placedBy: 'focus' | 'auto' | 'rest' };

export interface Classifier {
  findRule: RuleFinder;
  iconMappings: readonly IconMapping[];
  openIdentities(): Iterable<Identity>;
}

export class Stream extends Control {
  origin!: StreamOrigin;
  identity!: Identity;
  filing!: Filing;
  rule: RuleMatch | undefined;
  place: Place | undefined;
  output: string;
  playing: boolean;
  playingSince: number;
  /**
   * - `may-be-own`: we cannot tell whether the server or the application gave it its volume, so only the user raises it.
   * - `own-may-be-gone`: it has the own volume of an earlier stream, until it is clear that it writes none.
   */
  doubt: 'none' | 'may-be-own' | 'own-may-be-gone' = 'none';
  /** It is silent yet, and its application is about to write. A write of ours could hide that one. */
  awaitsOwn = false;
  /** Whether its own volume came with it, as against from a slider later. */
  wroteOwnAtOpening = false;
  /** Whether the server's turn to give it a saved volume is over. */
  wasRestored = false;
  #iconMappings: readonly IconMapping[] = [];
  #appearance: Appearance | undefined;

  constructor(sound: SoundStream, openedAt: number, classifier: Classifier, commands: SoundCommands) {
    super(sound.key, sound, openedAt, commands);
    this.output = sound.output;
    this.playing = sound.playing;
    this.playingSince = openedAt;
    this.classify(sound.origin, classifier);
  }

  /** Whether focus, an auto channel or the rest may take it. */
  get isFree(): boolean {
    return !this.rule && !this.identity.background;
  }

  /** Worked out when it is first shown, which is after a new stream has had its volume. */
  get appearance(): Appearance {
    return (this.#appearance ??= streamAppearance(this.identity, this.origin, this.#iconMappings));
  }

  classify(origin: StreamOrigin, classifier: Classifier): void {
    if (origin !== this.origin) {
      this.identity = identify(origin, classifier.openIdentities(), this.identity);
      this.filing = fileStream(origin.properties, this.identity);
    }
    this.origin = origin;
    this.rule = classifier.findRule(this.identity, origin.properties);
    this.#iconMappings = classifier.iconMappings;
    this.#appearance = undefined;
  }

  /** Goes on where an earlier stream of its application left off. */
  resume(note: SavedVolume): void {
    this.factors = note;
    this.wroteOwnAtOpening = note.wroteOwnAtOpening;
    // Where the two are equal, the application may have written without changing anything.
    const wouldShowWrite = note.wroteOwnAtOpening && this.volume !== note.own;
    if (!note.isOurs) this.doubt = note.mayBeOwn ? 'may-be-own' : 'none';
    else this.doubt = wouldShowWrite && note.own < 1 ? 'own-may-be-gone' : 'none';
  }

  takeOwn(isAtOpening: boolean, volume = this.volume): void {
    this.own = Math.min(volume, 1);
    this.withoutUs = volume;
    if (!this.isOurs) this.level = Math.max(volume, 1);
    this.wroteOwnAtOpening ||= isAtOpening;
    this.doubt = 'none';
  }

  takeLevel(channel: Channel | undefined, mayRise: boolean): void {
    const limit = channel?.limit;
    if (limit === undefined || (limit > this.level && !(mayRise && channel?.isSet))) return;
    this.level = limit;
    this.isOurs = true;
  }

  endOpening(): void {
    this.awaitsOwn = false;
    if (this.doubt !== 'own-may-be-gone') return;
    this.doubt = 'none';
    this.own = this.withoutUs = 1;
    this.wroteOwnAtOpening = false;
  }

  override setLevel(level: number, top: number): void {
    if (this.doubt === 'may-be-own') this.doubt = 'none';
    super.setLevel(level, top);
  }

  override write(top: number): void {
    if (!this.awaitsOwn) super.write(top);
  }
}

/** A sink or a source, on one of its ports. */
export class Device extends Control {
  appearance!: Appearance;
  filing!: Filing;
  info!: SoundDevice;

  constructor(info: SoundDevice, openedAt: number, commands: SoundCommands) {
    super(info.key, info, openedAt, commands);
    this.describe(info);
  }

  describe(info: SoundDevice): void {
    this.info = info;
    this.appearance = deviceAppearance(info);
    this.filing = fileDevice(info);
  }
}
