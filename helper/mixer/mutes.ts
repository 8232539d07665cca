import type { ChannelId } from '../../schemas/channels.ts';
import type { Channel } from './channel.ts';
import type { Control } from './control.ts';
import { Stream } from './members.ts';
import { isBy, Saved, type Note } from './saved.ts';

/** A late restore and the application may each override a new stream's mute. */
const MOST_CORRECTIONS = 3;

/** As a note's channel: the mute was lifted while its application was closed. */
const LIFTED = 'lifted';

export interface SavedMute extends Note {
  /** Empty if it had none. */
  channel: string;
  /** Made in another mixer. It is noted only so that it is not taken for one of ours. */
  isForeign?: boolean;
}

const channelOf = (control: Control): string => (control instanceof Stream && control.place?.channel) || '';

/** Keeps each of our mutes on the application that it was meant for, and off all others. */
export class Mutes {
  readonly #saved: Saved<SavedMute>;
  readonly #defended = new WeakMap<Control, { muted: boolean; corrections: number }>();

  constructor(remembered: readonly SavedMute[]) {
    this.#saved = new Saved(remembered);
  }

  get memory(): readonly SavedMute[] {
    return this.#saved.notes;
  }

  /** It was there before us, or it is a device, so it is left as it is. */
  found(control: Control): void {
    const meant = this.#meantFor(control);
    control.mutedByUs = control.muted && meant === true;
    if (meant || !control.muted) this.#note(control);
  }

  opened(stream: Stream, channel: Channel | undefined): void {
    const muted = channel?.mutesNewStreams || this.#meantFor(stream);
    if (muted !== undefined) {
      stream.setMute(muted);
      stream.mutedByUs = muted;
      this.#defended.set(stream, { muted, corrections: 0 });
    }
    this.#note(stream);
  }

  /** Its mute has changed, and not by us. */
  changed(control: Control, now: number): void {
    control.mutedByUs = false;
    const defence = this.#defended.get(control);
    if (defence && control.isOpening(now) && defence.corrections++ < MOST_CORRECTIONS)
      control.setMute(defence.muted);
    this.#note(control);
  }

  set(control: Control, muted: boolean): void {
    this.#defended.delete(control);
    control.setMute(muted);
    this.#note(control);
  }

  setChannel(channel: Channel, muted: boolean): void {
    channel.mutesNewStreams = muted;
    for (const member of channel.members) this.set(member, muted);
    if (!muted) this.#lift(channel.id);
  }

  /** No button would be left to unmute it. */
  leftChannel(stream: Stream): void {
    this.#defended.delete(stream);
    if (stream.mutedByUs) this.set(stream, false);
  }

  #lift(channel: ChannelId): void {
    this.#saved.notes = this.#saved.notes.map((note) =>
      note.channel === channel ? { ...note, channel: LIFTED } : note,
    );
  }

  /** True if a mute of ours still applies, and false if it could only inherit one. */
  #meantFor(control: Control): boolean | undefined {
    const notes = this.#saved.under(control.filing);
    const own = notes.find((note) => isBy(note, control.filing));
    if (own) return own.isForeign ? undefined : own.channel === channelOf(control);
    return notes.some((note) => !note.isForeign) ? false : undefined;
  }

  #note(control: Control): void {
    const channel = channelOf(control);
    this.#saved.forget(control.filing);
    if (control.muted)
      this.#saved.add(control.filing, control.mutedByUs ? { channel } : { channel, isForeign: true });
  }
}
