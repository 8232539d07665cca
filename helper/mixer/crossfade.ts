import type { ChannelId, ChannelState } from '../../schemas/channels.ts';
import { Channel } from './channel.ts';
import { toUnits, type Control } from './control.ts';
import type { ChannelSettings, TakeoverMode } from './settings.ts';
import { agree, volumeAfter } from './takeover.ts';

export const CENTRE = 0.5;

/** A fader that is roughly in the middle leaves both sides in full. */
const DEAD_ZONE = 0.02;

/** The helper's pauses after which a slide counts as over. One may be cut short. */
const PAUSES_TO_REST = 2;

export interface RememberedCrossfade {
  channel: ChannelId;
  between: readonly ChannelId[];
  position: number;
  /** It was moving, so the position and the volumes that are saved with it may be out of date. */
  isSliding: boolean;
}

/** A channel whose volume is a position between two other channels. It has no members. */
export class Crossfade extends Channel {
  override volume = CENTRE;
  sides: readonly Channel[] = [];
  /** Whether a crash now would lose what it takes to undo the fade. */
  isUnsaved = false;
  #pausesLeft = 0;

  override get state(): ChannelState {
    return this.affected.length > 0 ? 'running' : 'inactive';
  }

  override get affected(): readonly Control[] {
    return this.sides.flatMap(({ members }) => members);
  }

  get isSliding(): boolean {
    return this.#pausesLeft > 0;
  }

  /** The factor for a channel. Only the far side falls. */
  fadeOf(id: ChannelId): number {
    const side = this.settings.between?.indexOf(id) ?? -1;
    if (side < 0 || Math.abs(this.volume - CENTRE) <= DEAD_ZONE) return 1;
    return Math.min(1, 2 * (side === 0 ? 1 - this.volume : this.volume));
  }

  /** Takes the position that gives its sides these factors, as far as they are known. */
  standAt([bottom, top]: readonly (number | undefined)[]): void {
    if (bottom !== undefined && bottom < 1) this.volume = toUnits(1 - bottom / 2);
    else if (top !== undefined && top < 1) this.volume = toUnits(top / 2);
    else if ((this.volume > CENTRE ? bottom : top) === 1) this.volume = CENTRE;
  }

  /** Returns whether it was sliding until now. */
  pause(): boolean {
    if (!this.isSliding) return false;
    this.#pausesLeft--;
    return true;
  }

  override configure(settings: ChannelSettings): void {
    this.settings = settings;
  }

  override isInSync(desk: string): boolean {
    return this.state === 'inactive' || agree(this.faders.get(desk) ?? this.volume, this.volume);
  }

  override placeFader(desk: string, position: number): void {
    this.faders.delete(desk);
    this.faders.set(desk, position);
  }

  override moveFader(desk: string, to: number, mode: TakeoverMode): boolean {
    const from = this.faders.get(desk);
    this.placeFader(desk, to);
    if (from === undefined || from === to) return false;
    this.#slide(this.state === 'inactive' ? to : volumeAfter(mode, { from, to, top: 1 }, this.volume));
    return true;
  }

  override setVolume(position: number): void {
    this.volume = toUnits(position);
    this.isUnsaved = true;
  }

  override adjustVolume(delta: number): void {
    this.#slide(Math.max(0, Math.min(this.volume + delta, 1)));
  }

  #slide(position: number): void {
    this.volume = toUnits(position);
    this.isUnsaved ||= !this.isSliding;
    this.#pausesLeft = PAUSES_TO_REST;
  }
}
