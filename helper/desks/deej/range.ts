import { LINES_TO_AGREE } from './timing.ts';

/** DeejNG's word for a slider that is muted. */
export const MUTED = 9999;

const SCALES = [1023, 4095, 8191, 16383, 32767, 65535];
const TWELVE_BITS = 4095;
/** Some sketches overshoot a little, as with 1024. */
const OVERSHOOT = 1.1;

/**
 * Tells a single value out of range from a board with more bits. On such a board the values in range are wrong
 * too: a quarter of the travel would give full volume.
 */
export class RangeCheck {
  /** Once the board has been found out: what it sent, and the `max-reading` that would fit. */
  excess: { reading: number; scale: number } | undefined;
  #last: readonly number[] = [];
  #lines = 0;

  constructor(private readonly maxReading: number) {}

  /** Whether the values in range can be trusted. */
  accepts(readings: readonly number[]): boolean {
    if (this.excess) return false;
    const last = this.#last;
    this.#last = readings;
    // One value far out of range that never changes is a sketch's code for something.
    const isReading = (value: number, index: number): boolean =>
      this.#isHigh(value) &&
      (value <= TWELVE_BITS ||
        value !== (last[index] ?? value) ||
        readings.some((other) => other !== value && this.#isHigh(other)));

    this.#lines = readings.some(isReading) ? this.#lines + 1 : 0;
    if (this.#lines >= LINES_TO_AGREE) {
      const reading = Math.max(...readings.filter(isReading));
      this.excess = { reading, scale: SCALES.find((scale) => scale >= reading) ?? reading };
    }
    return this.#lines === 0;
  }

  #isHigh(value: number): boolean {
    return value > this.maxReading * OVERSHOOT && value !== MUTED && value <= 0xffff;
  }
}
