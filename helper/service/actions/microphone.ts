// Push-to-talk and push-to-mute. Whatever goes wrong, the microphone ends up muted.
import type { Device } from '../../mixer/members.ts';

/** Keeps the last word whole. */
export const TAIL_MS = 150;

/** A server may give a new device its saved mute late, and more than once. */
const MOST_CORRECTIONS = 3;

export type Ending = 'released' | 'lost';
export type EndHold = (how: Ending) => void;

export interface MicrophoneHost {
  /** The default input, unless that only listens to an output. */
  input(): Device | undefined;
  setMute(device: Device, muted: boolean): void;
  /** Notes for the next start whether push-to-talk is in use. Throws if it cannot. */
  remember(isArmed: boolean): void;
}

/**
 * Push-to-talk is "armed" from its first use until the user unmutes the microphone in some other way.
 * While it is, every new default input is muted.
 */
export class Microphone {
  readonly #holds = { talk: 0, mute: 0 };
  /** Those that push-to-mute found open, and so opens again. */
  readonly #silenced = new Set<Device>();
  #isArmed = false;
  #tail: NodeJS.Timeout | undefined;
  #current: { device: Device; isOpened: boolean; wasSeenMuted: boolean; corrections: number } | undefined;

  constructor(private readonly host: MicrophoneHost) {}

  get #isTalking(): boolean {
    return this.#holds.talk > 0 || this.#tail !== undefined;
  }

  get #isInUse(): boolean {
    return this.#isArmed || this.#holds.mute > 0;
  }

  /** Mutes the microphone until a button is held. */
  arm(): void {
    this.#isArmed = true;
    this.#apply();
  }

  hold(kind: 'talk' | 'mute'): EndHold {
    if (kind === 'talk') {
      this.#isArmed = true;
      // The note comes first: after a kill with the microphone open, the next helper must find it.
      this.host.remember(true);
    }
    this.#holds[kind]++;
    this.#apply();
    return (how) => {
      this.#holds[kind]--;
      if (kind === 'talk') this.#endTalk(how);
      else this.#endMute(how);
    };
  }

  /** Cuts the tail short, for a helper that stops. */
  close(): void {
    if (this.#tail) this.#endTalk('lost');
  }

  /** To be called whenever the sound server's state has changed. */
  follow(now: number): void {
    if (!this.#isInUse) return void (this.#current = undefined);
    const current = this.#current;
    if (current?.device !== this.host.input()) return this.#apply();
    if (!current || current.isOpened) return;

    const { device } = current;
    if (device.muted) current.wasSeenMuted ||= device.confirmedMuted;
    else if (device.isOpening(now) && current.corrections++ < MOST_CORRECTIONS)
      this.host.setMute(device, true);
    else if (current.wasSeenMuted && this.#holds.mute === 0) this.#disarm();
  }

  #endTalk(how: Ending): void {
    clearTimeout(this.#tail);
    this.#tail = how === 'released' ? setTimeout(() => this.#endTalk('lost'), TAIL_MS) : undefined;
    if (!this.#isTalking) this.#apply();
  }

  #endMute(how: Ending): void {
    if (how === 'lost') this.#silenced.clear();
    if (this.#holds.mute > 0) return;
    if (!this.#isArmed) for (const device of this.#silenced) this.host.setMute(device, false);
    this.#silenced.clear();
    if (this.#isArmed && how === 'released') this.#apply();
  }

  #disarm(): void {
    this.#isArmed = false;
    this.host.remember(false);
  }

  #apply(): void {
    const before = this.#current;
    const device = this.host.input();
    if (before?.isOpened && before.device !== device) this.host.setMute(before.device, true);

    const isOpened = this.#isTalking && this.#holds.mute === 0;
    this.#current = device && { device, isOpened, wasSeenMuted: false, corrections: 0 };
    if (!device) return;
    if (this.#holds.mute > 0 && !device.muted) this.#silenced.add(device);
    this.host.setMute(device, !isOpened);
  }
}
