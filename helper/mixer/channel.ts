import type { ChannelId, ChannelState } from '../../schemas/channels.ts';
import { toUnits, type Control } from './control.ts';
import type { ChannelSettings, TakeoverMode } from './settings.ts';
import { agree, scaled, volumeAfter } from './takeover.ts';

export interface RememberedVolume {
  channel: ChannelId;
  /** The volume is for these applications only. */
  assignment: string;
  volume: number;
  isSet: boolean;
  /** Where the fader stood, to tell whether it was moved since. */
  position?: number;
}

export class Channel {
  members: readonly Control[] = [];
  /** What its faders act on. Unknown until a fader, a script or a member has given one. */
  volume: number | undefined;
  mutesNewStreams = false;
  /** Whether the user gave the limit here, so that a new stream may also rise to it. */
  isSet = false;
  /** Positions by desk, the one last used at the end. */
  readonly faders = new Map<string, number>();
  /** Absent while the volume is only adopted. */
  #limit: number | undefined;
  /** Outlasts the desk. */
  #lastPosition: number | undefined;
  /** The members whose volume can change. */
  #adjustable: readonly Control[] = [];

  constructor(public settings: ChannelSettings) {}

  get id(): ChannelId {
    return this.settings.id;
  }

  get state(): ChannelState {
    if (this.members.length === 0) return 'inactive';
    return this.members.every((member) => member.confirmedMuted) ? 'muted' : 'running';
  }

  /** What a change of its volume writes to. */
  get affected(): readonly Control[] {
    return this.members;
  }

  /** The highest level for a new stream. Absent on a channel that nobody has touched. */
  get limit(): number | undefined {
    const limit = this.#limit ?? (this.#hasRules ? this.#faderVolume : undefined);
    return limit === undefined ? undefined : toUnits(Math.min(limit, this.settings.maxVolume));
  }

  /** An adopted volume shows the loudest member. */
  get shownVolume(): number | undefined {
    if (this.#adjustable.length === 0 || this.volume === this.#limit) return this.volume;
    return Math.max(...this.#adjustable.map((member) => member.shownVolume));
  }

  get memory(): RememberedVolume | undefined {
    if (this.#limit === undefined) return undefined;
    const { id, isSet, settings } = this;
    const position = this.#lastPosition;
    return { channel: id, assignment: settings.assignmentKey, volume: this.#limit, isSet, position };
  }

  get #hasRules(): boolean {
    return this.settings.apps.length + this.settings.propertyRules.length > 0;
  }

  get #faderVolume(): number | undefined {
    const position = [...this.faders.values()].at(-1);
    return position === undefined ? undefined : position * this.settings.maxVolume;
  }

  recall({ assignment, volume, isSet, position }: RememberedVolume): void {
    if (assignment !== this.settings.assignmentKey) return;
    this.#setLimit(volume, isSet);
    this.#lastPosition = position;
    this.refresh();
  }

  configure(settings: ChannelSettings): void {
    const isReassigned = settings.assignmentKey !== this.settings.assignmentKey;
    this.settings = settings;
    if (!isReassigned) return;
    // The volume and the mute were meant for other applications.
    this.isSet = false;
    if (this.members.length > 0) return;
    this.mutesNewStreams = false;
    this.#limit = undefined;
    this.volume = this.#faderVolume;
  }

  /** Changes the volume of none of them. */
  setMembers(members: readonly Control[]): void {
    this.members = members;
    this.refresh();
  }

  /** Brings the channel in line with its members, or without any, with its fader. */
  refresh(): void {
    const { members } = this;
    if (members.length > 0)
      this.mutesNewStreams =
        members.every(({ muted }) => muted) && members.some(({ mutedByUs }) => mutedByUs);

    this.#adjustable = members.filter(({ hasFixedVolume }) => !hasFixedVolume);
    const levels = this.#adjustable.map(({ level }) => level);
    if (levels.length > 0) {
      this.volume = levels.find((level) => level === this.#limit) ?? Math.max(...levels);
    } else if (this.limit !== undefined) {
      this.#setLimit(this.limit, this.isSet || this.#limit === undefined);
    } else if (this.volume !== undefined) {
      this.volume = Math.min(this.volume, this.settings.maxVolume);
    }
  }

  /** One member has been given a level. The others are never raised to it. */
  follow({ level }: Control, from: 'here' | 'elsewhere'): void {
    const isOnAll = this.#adjustable.every((member) => member.level === level);
    if (from === 'here' || this.limit !== undefined) this.#setLimit(level, from === 'here' && isOnAll);
    this.refresh();
  }

  /** Members have come with levels of their own. A volume that none of them has was meant for others. */
  adoptMembers(): void {
    if (this.#adjustable.some(({ level }) => level === this.#limit)) return;
    this.#limit = undefined;
    this.isSet = false;
    this.refresh();
  }

  /** Streams that are reopened around a restart must come back no louder. */
  holdVolume(): void {
    const { volume, limit } = this;
    if (volume !== undefined && limit !== undefined && volume < limit) this.#setLimit(volume, false);
  }

  isInSync(desk: string): boolean {
    const position = this.faders.get(desk);
    if (position === undefined || this.volume === undefined || this.members.length === 0) return true;
    return agree(position * this.settings.maxVolume, this.volume);
  }

  /** Where a fader stands, though nobody is moving it. It changes no member. */
  placeFader(desk: string, position: number): void {
    if (this.faders.get(desk) === position) return;
    const hasMoved = this.#lastPosition === undefined || !agree(this.#lastPosition, position);
    this.#notePosition(desk, position);
    const volume = position * this.settings.maxVolume;

    if (this.#adjustable.length === 0 && this.#limit === undefined) this.volume = toUnits(volume);
    else if (hasMoved && this.#adjustable.length === 0 && this.#hasRules) this.#setLimit(volume, true);
    else if (hasMoved && this.#limit !== undefined && volume < this.#limit && !agree(volume, this.#limit))
      this.#setLimit(volume, false);
    this.refresh();
  }

  /** Returns whether this was a move, and not a first or repeated reading. */
  moveFader(desk: string, position: number, mode: TakeoverMode): boolean {
    const before = this.faders.get(desk);
    if (before === undefined || before === position) {
      this.placeFader(desk, position);
      return false;
    }

    this.#notePosition(desk, position);
    const top = this.settings.maxVolume;
    const move = { from: before * top, to: position * top, top };
    if (mode === 'jump' || position === 0 || this.#adjustable.length === 0) this.setVolume(move.to);
    else this.#slideTo(volumeAfter(mode, move, this.volume ?? move.to));
    return true;
  }

  setVolume(volume: number): void {
    this.#setLimit(volume, true);
    for (const member of this.#adjustable) member.setLevel(volume, this.settings.maxVolume);
  }

  adjustVolume(delta: number): void {
    const top = this.settings.maxVolume;
    const volume = (this.volume ??= Math.min(1, top));
    // A volume that was set above the top elsewhere may step down, but not up.
    if (delta < 0 || volume <= toUnits(top)) this.#slideTo(Math.max(0, Math.min(volume + delta, top)));
  }

  /** Members at other levels move in proportion, so that none of them leaps. */
  #slideTo(volume: number): void {
    const top = this.settings.maxVolume;
    const from = this.volume ?? volume;
    if (toUnits(volume) === from) return;
    const move = { from, to: toUnits(Math.min(volume, top)), top };
    this.#setLimit(move.to, true);
    for (const member of this.#adjustable) {
      const level = member.level === from ? move.to : scaled(move, member.level);
      if (level !== member.level) member.setLevel(level, top);
    }
  }

  #setLimit(volume: number, isSet: boolean): void {
    this.volume = this.#limit = toUnits(volume);
    this.isSet = isSet;
  }

  #notePosition(desk: string, position: number): void {
    this.faders.delete(desk);
    this.faders.set(desk, position);
    this.#lastPosition = position;
  }
}
