import type { RP2040 } from 'rp2040js';
import { Registers } from './registers.ts';

const [CS, RESULT] = [0, 4];
const [ENABLE, START_ONCE, READY, ERROR] = [1, 4, 0x100, 0x200];
const CONVERSION_NS = 2000;
const REFERENCE_VOLTS = 3.3;

/** A conversion takes its time in one step, which spares the emulator the firmware's wait for it. */
export class Adc extends Registers {
  conversions = 0;

  constructor(
    private readonly mcu: RP2040,
    private readonly voltsAt: (input: number) => number,
  ) {
    super();
  }

  writeUint32(offset: number, value: number) {
    super.writeUint32(
      offset,
      offset === CS ? (value & ~(START_ONCE | ERROR)) | (value & ENABLE ? READY : 0) : value,
    );
    if (offset !== CS || !(value & START_ONCE)) return;
    if (!(value & ENABLE)) throw new Error('The ADC was started while it was off.');
    const share = this.voltsAt((value >> 12) & 7) / REFERENCE_VOLTS;
    super.writeUint32(RESULT, Math.min(4095, Math.round(4096 * share)));
    this.conversions++;
    this.mcu.clock.tick(CONVERSION_NS);
  }
}
