import { EventEmitter } from 'node:events';
import { ICON_BYTES, MAIN, WIRE_CHANNELS, type DeskMessage, type HostMessage } from '../desks/pavu/wire.ts';

export type Protocol = 1 | 2;

interface Lights {
  state: Extract<HostMessage, { kind: 'state' }>['state'];
  level: number;
  warning: boolean;
  icon: Buffer | undefined;
}

export interface Strip extends Lights {
  readonly name: string;
  position: number;
}

const DARK: Lights = { state: 'inactive', level: 0, warning: false, icon: undefined };
const VERSION_1_KINDS: readonly HostMessage['kind'][] = ['level', 'state', 'icon', 'report'];

/** Applications mostly play at 100%. Main starts low, so that no takeover mode can make a first move loud. */
const START_POSITION = { application: 1, main: 0.5 };

const clamp = (value: number): number => Math.min(1, Math.max(0, value));

/** What the firmware is to the real desk: lights that obey the host, and controls that report to it. */
export class DeskModel extends EventEmitter<{ change: []; send: [DeskMessage] }> {
  /** By their number on the wire. */
  readonly strips: readonly Strip[] = WIRE_CHANNELS.map((name, channel) => ({
    ...DARK,
    name,
    position: channel === MAIN ? START_POSITION.main : START_POSITION.application,
  }));
  backlight = 1;
  /** Whether a host has read the faders, and so takes what follows as moves. */
  hasHost = false;
  #upload: { channel: number; pixels: Buffer; filled: number } | undefined;

  constructor(readonly protocol: Protocol) {
    super();
  }

  moveFader(channel: number, position: number): void {
    const strip = this.strips[channel];
    const rounded = Math.round(clamp(position) * 1000) / 1000;
    if (!strip || strip.position === rounded) return;
    strip.position = rounded;
    this.emit('send', { kind: 'fader', channel, position: rounded });
    this.emit('change');
  }

  press(channel: number): void {
    this.emit('send', { kind: 'press', channel });
  }

  receive(message: HostMessage): void {
    if (this.protocol === 1 && !VERSION_1_KINDS.includes(message.kind)) return;
    this.#obey(message);
    this.emit('change');
  }

  receivePixels(data: Buffer): void {
    const upload = this.#upload;
    if (!upload) return;
    upload.filled += data.copy(upload.pixels, upload.filled);
    if (upload.filled < ICON_BYTES) return;
    this.#upload = undefined;
    this.#light(upload.channel, { icon: upload.pixels });
    this.emit('change');
  }

  loseHost(): void {
    this.hasHost = false;
    this.#upload = undefined;
    // Version 1 cannot tell that its host has gone.
    if (this.protocol === 2) this.#darken();
    this.emit('change');
  }

  #obey(message: HostMessage): void {
    switch (message.kind) {
      case 'level':
        return this.#light(message.channel, { level: clamp(message.level) });
      case 'levels':
        return message.levels.forEach((level, channel) => this.#light(channel, { level: clamp(level) }));
      case 'state':
        if (message.state === 'inactive' && message.channel !== MAIN)
          this.#light(message.channel, { level: 0, icon: undefined });
        return this.#light(message.channel, { state: message.state });
      case 'warnings':
        return this.strips.forEach(
          (strip, channel) => (strip.warning = ((message.mask >> channel) & 1) === 1),
        );
      case 'icon':
        this.#upload = { channel: message.channel, pixels: Buffer.alloc(ICON_BYTES), filled: 0 };
        return;
      case 'backlight':
        this.backlight = message.brightness / 255;
        return;
      case 'report':
        this.hasHost = true;
        return this.strips.forEach(({ position }, channel) =>
          this.emit('send', { kind: 'fader', channel, position }),
        );
      case 'dark':
        return this.#darken();
      case 'watch':
        // A socket needs no watch: it closes when the host stops.
        return;
    }
  }

  #light(channel: number, lights: Partial<Lights>): void {
    Object.assign(this.strips[channel] ?? {}, lights);
  }

  #darken(): void {
    for (const strip of this.strips) Object.assign(strip, DARK);
    this.backlight = 1;
  }
}
