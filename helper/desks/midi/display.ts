// The displays and meters of a Mackie Control surface.
import type { ChannelId } from '../../../schemas/channels.ts';
import type { MidiConfig } from '../../../schemas/config-controllers.ts';
import { midiMapOf } from '../../../schemas/controllers.ts';
import type { DeskView, Levels, Strip } from '../desk.ts';
import type { DisplayMessage } from './events.ts';

type Send = (message: DisplayMessage) => void;

const STRIPS = 8;
const MACKIE = [0xf0, 0x00, 0x00, 0x66];
/** A main unit and an extender. Each ignores what is sent to the other, so we need not know which this is. */
const MODELS = [0x14, 0x15];
const COMMAND = { text: 0x12, meterMode: 0x20 } as const;
const METER_MODE = { off: 0, on: 7 } as const;
const END = 0xf7;

/** A cell's last character is left blank, to keep two names apart. */
const CELL = 7;
const TEXT = CELL - 1;

/** The level at which each step of a meter begins, from decibels. */
const STEPS = [-60, -50, -40, -30, -20, -14, -10, -8, -6, -4, -2, 0].map((decibels) => 10 ** (decibels / 20));
/** The device lowers a meter by itself, a step in about 300 ms. */
const RESEND_MS = 200;

/** The display has only ASCII, and a higher byte would end the message. */
function toAscii(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/\s+/g, ' ')
    .replace(/[^ -~]/gu, '?')
    .trim();
}

/** A name goes on in the lower row, after a space if there is one in time. */
function rowsOf(strip: Strip | undefined): [string, string] {
  const name = toAscii(strip?.name ?? '');
  const space = name.length > TEXT ? name.lastIndexOf(' ', TEXT) : -1;
  const cut = space > 0 ? space : TEXT;
  return [name.slice(0, cut), strip?.state === 'muted' ? 'muted' : name.slice(cut).trim().slice(0, TEXT)];
}

export class Display {
  readonly #channels: readonly (ChannelId | '')[];
  readonly #cells: string[] = [];
  readonly #meters: { step: number; sentAt: number }[] = [];
  #metersAreOn = false;

  constructor(
    channels: readonly (ChannelId | '')[],
    readonly hasMeters: boolean,
    private readonly send: Send,
  ) {
    this.#channels = Array.from({ length: STRIPS }, (_, strip) => channels[strip] ?? '');
  }

  show({ strips }: Pick<DeskView, 'strips'>): void {
    this.#channels.forEach((channel, strip) => {
      const [upper, lower] = rowsOf(channel ? strips.get(channel) : undefined);
      this.#write(strip, upper);
      this.#write(STRIPS + strip, lower);
    });
  }

  showLevels(levels: Levels): void {
    this.#switchMeters(true);
    const now = performance.now();
    this.#channels.forEach((channel, strip) => {
      const level = (channel && levels.get(channel)) || 0;
      const step = STEPS.filter((start) => level >= start).length;
      const { step: shown = 0, sentAt = 0 } = this.#meters[strip] ?? {};
      if (step === shown && (step === 0 || now - sentAt < RESEND_MS)) return;
      this.#meters[strip] = { step, sentAt: now };
      this.send({ type: 'pressure', value: (strip << 4) | step });
    });
  }

  close(): void {
    if (this.#metersAreOn) this.showLevels(new Map());
    this.#switchMeters(false);
    this.show({ strips: new Map() });
  }

  #switchMeters(on: boolean): void {
    if (on === this.#metersAreOn) return;
    this.#metersAreOn = on;
    for (let strip = 0; strip < STRIPS; strip++)
      this.#command(COMMAND.meterMode, strip, on ? METER_MODE.on : METER_MODE.off);
  }

  #write(cell: number, text: string): void {
    if (this.#cells[cell] === text) return;
    this.#cells[cell] = text;
    this.#command(COMMAND.text, cell * CELL, ...Buffer.from(text.padEnd(CELL), 'ascii'));
  }

  #command(...data: number[]): void {
    for (const model of MODELS) this.send({ type: 'sysex', bytes: [...MACKIE, model, ...data, END] });
  }
}

export function displayOf(config: MidiConfig, send: Send): Display | undefined {
  const map = midiMapOf(config);
  return map?.hasDisplay ? new Display(config.strips ?? map.channels, config.meters, send) : undefined;
}
