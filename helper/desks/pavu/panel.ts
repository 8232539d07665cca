import type { ChannelState } from '../../../schemas/channels.ts';
import type { DeskView, Levels } from '../desk.ts';
import { MAIN, WIRE_CHANNELS, type HostMessage } from './wire.ts';

/** Finer than any light can show, and coarse enough that a steady tone is sent once. */
const LEVEL_STEPS = 512;

interface Lights {
  state: ChannelState;
  level: number;
  icon: Uint8Array | undefined;
}

export interface IconUpload {
  channel: number;
  pixels: Uint8Array;
}

/** What a desk should show, and what it was last told. Each `take` returns a difference and counts it as sent. */
export class Panel {
  readonly #strips = WIRE_CHANNELS.map((id, channel) => {
    const wanted: Lights = { state: 'inactive', level: 0, icon: undefined };
    const sent: Partial<Lights> = {};
    return { id, channel, wanted, sent };
  });
  #wanted = { warnings: 0, backlight: 0 };
  #sent: { warnings?: number; backlight?: number } = {};
  #nextLevel = 0;

  constructor(private readonly isVersion2: boolean) {}

  show(view: DeskView): void {
    this.#wanted = { warnings: 0, backlight: Math.round(view.backlight * 255) };
    for (const { id, channel, wanted } of this.#strips) {
      const strip = view.strips.get(id);
      wanted.state = strip?.state ?? 'inactive';
      // An icon for main crashes the original firmware.
      wanted.icon = channel === MAIN || wanted.state === 'inactive' ? undefined : strip?.icon;
      if (wanted.state === 'inactive') wanted.level = 0;
      if (strip && !strip.inSync) this.#wanted.warnings |= 1 << channel;
    }
  }

  showLevels(levels: Levels): void {
    for (const { id, wanted } of this.#strips) {
      const level = wanted.state === 'inactive' ? 0 : (levels.get(id) ?? 0);
      wanted.level = Math.round(level * LEVEL_STEPS) / LEVEL_STEPS;
    }
  }

  showsMuted(channel: number): boolean {
    return this.#strips[channel]?.wanted.state === 'muted';
  }

  forgetSent(): void {
    this.#sent = {};
    for (const strip of this.#strips) strip.sent = {};
  }

  takeLamp(): HostMessage | undefined {
    for (const { channel, wanted, sent } of this.#strips) {
      if (wanted.state === sent.state) continue;
      sent.state = wanted.state;
      if (wanted.state === 'inactive' && channel !== MAIN) Object.assign(sent, { level: 0, icon: undefined });
      return { kind: 'state', channel, state: wanted.state };
    }
    if (!this.isVersion2) return undefined;
    const { warnings, backlight } = this.#wanted;
    if (warnings !== this.#sent.warnings) return { kind: 'warnings', mask: (this.#sent.warnings = warnings) };
    if (backlight === this.#sent.backlight) return undefined;
    return { kind: 'backlight', brightness: (this.#sent.backlight = backlight) };
  }

  takeIcon(): IconUpload | undefined {
    for (const { channel, wanted, sent } of this.#strips) {
      if (wanted.icon && wanted.icon !== sent.icon) return { channel, pixels: (sent.icon = wanted.icon) };
    }
    return undefined;
  }

  /** Pixels that arrived after their channel was cleared are on the screen: clear it again. */
  finishIcon({ channel }: IconUpload): void {
    const sent = this.#strips[channel]?.sent;
    if (sent?.state === 'inactive') delete sent.state;
  }

  takeLevel(): HostMessage | undefined {
    const changed = this.#strips.filter(({ wanted, sent }) => wanted.level !== sent.level);
    // Version 1 cannot carry all five meters at full rate, so they take turns.
    const next = changed.find(({ channel }) => channel >= this.#nextLevel) ?? changed[0];
    if (!next) return undefined;
    if (this.isVersion2) {
      return { kind: 'levels', levels: this.#strips.map(({ wanted, sent }) => (sent.level = wanted.level)) };
    }
    this.#nextLevel = next.channel + 1;
    return { kind: 'level', channel: next.channel, level: (next.sent.level = next.wanted.level) };
  }
}
