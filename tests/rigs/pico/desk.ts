import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { expect } from 'vitest';
import { decodeDeskMessage, encodeHostMessage, type HostMessage } from '../../../helper/desks/pavu/wire.ts';
import { PICO_IMAGE } from '../../../tools/firmware/paths.ts';
import { FLASH_BYTES, Uf2Loader } from './boot-rom.ts';
import { Chip } from './chip.ts';
import { Host } from './host.ts';
import { Panel } from './panel.ts';

export const DARK = {
  buttons: Array(5).fill('off'),
  warnings: Array(5).fill(false),
  levels: [0, 0, 0, 0],
  bar: 0,
  backlight: 0,
};

/** A new desk takes a reading of 40 for the bottom of a fader, and 2936 for the top. */
export const voltsFor = (position: number, top = 3000) => ((40 + (top - 104) * position) / 4096) * 3.3;

/** A new Pico onto which the built file was copied. */
export function flashWithImage(file = readFileSync(PICO_IMAGE)) {
  const flash = new Uint8Array(FLASH_BYTES).fill(0xff);
  expect(new Uf2Loader(flash).take(file), 'the boot ROM takes the image').toBe(true);
  return flash;
}

/** The real image on its chip and panel, with a host. */
export class PicoDesk {
  readonly chip: Chip;
  readonly host: Host;

  constructor(
    flash = flashWithImage(),
    readonly panel = new Panel(),
  ) {
    this.chip = new Chip(flash, panel.voltsAt);
    this.host = new Host(this.chip);
    panel.connect(this.chip.mcu);
  }

  get flash() {
    return this.chip.mcu.flash.slice(0, FLASH_BYTES);
  }

  plugIn() {
    this.until('it attaches', 200, () => this.chip.usb.isAttached);
    this.host.enumerate();
    return this;
  }

  /** Returns the desk's time that it took. */
  until(what: string, limitMs: number, isSo: () => boolean) {
    const start = this.chip.nowMs;
    while (!isSo()) {
      if (this.chip.nowMs > start + limitMs) throw new Error(`Gave up waiting until ${what}.`);
      this.chip.run(Math.min(1, limitMs / 100));
    }
    return this.chip.nowMs - start;
  }

  send(message: HostMessage) {
    this.host.out(this.host.desk.endpoints.messagesOut, encodeHostMessage(message));
    this.chip.run(1);
  }

  /** All that has come once there are that many. */
  collect(count: number) {
    this.until(`${count} messages have come`, 30, () => this.host.inbox.length >= count);
    return this.host.inbox.splice(0).map(decodeDeskMessage);
  }

  report() {
    this.host.inbox.length = 0;
    this.send({ kind: 'report' });
    return this.collect(5).map(
      (message) => message.kind === 'fader' && Math.round(100 * message.position) / 100,
    );
  }

  shows(wanted: Partial<typeof DARK>, limitMs = 100) {
    const isShown = () => isDeepStrictEqual(this.panel.lights(), { ...this.panel.lights(), ...wanted });
    for (let ms = 0; ms < limitMs && !isShown(); ms++) this.chip.run(1);
    expect(this.panel.lights()).toMatchObject(wanted);
  }
}
