// All distances are shares of the board's full scale.
import type { DeejConfig } from '../../../schemas/config-controllers.ts';
import { PAUSE_MS } from './timing.ts';

/** How far one reading (`push`), or the mean of the recent ones (`creep`), must stray to be a move. */
const THRESHOLDS = {
  low: { push: 0.01, creep: 0.004 },
  default: { push: 0.018, creep: 0.006 },
  high: { push: 0.035, creep: 0.015 },
} as const;

const SETTLING_READINGS = 3;
const SETTLED_SPREAD = 0.06;
const SPIKE = 0.1;
const MEAN_OF = 16;
const GLIDE_READINGS = 8;
const GLIDE_STEP = 0.004;
const JITTER_CAP = 0.04;
const JITTER_WEIGHT = 3;

/**
 * Holds still while a slider rests and follows it smoothly when it moves. A reading beyond the threshold
 * drags the value along rather than making it jump, and the value then glides to the mean. The thresholds
 * grow with the jitter that the slider shows.
 */
export class NoiseFilter {
  /** Undefined until the readings have settled. */
  value: number | undefined;
  /** Where the slider was found. */
  origin: number | undefined;
  readonly #thresholds: { push: number; creep: number };
  #first: number[] = [];
  #last = 0;
  #lastChange = 0;
  #jitter = 0;
  #mean = 0;
  #meanOf = 1;
  #glide = { direction: 0, readingsLeft: 0 };
  #leap = 0;
  #doubtsLeap = false;

  constructor(level: DeejConfig['noise-reduction']) {
    this.#thresholds = THRESHOLDS[level];
  }

  /** Whether the same reading again could still change the value. */
  get isUnfinished(): boolean {
    return this.#doubtsLeap || this.#glide.readingsLeft > 0;
  }

  feed(reading: number, sinceLastMs: number): void {
    const paused = sinceLastMs >= PAUSE_MS;
    if (this.value === undefined && paused && this.#first.length > 0) this.#settle([this.#last]);
    if (this.value === undefined) return this.#awaitSettling(reading);
    if (this.#isSpike(reading) && !paused) return;
    this.#doubtsLeap = false;
    this.#measureJitter(reading);
    this.value = this.#follow(this.value, reading);
  }

  #awaitSettling(reading: number): void {
    this.#last = reading;
    this.#first = [...this.#first, reading].slice(-SETTLING_READINGS);
    const spread = Math.max(...this.#first) - Math.min(...this.#first);
    if (this.#first.length === SETTLING_READINGS && spread <= SETTLED_SPREAD) this.#settle(this.#first);
  }

  #settle(readings: readonly number[]): void {
    this.#mean = readings.reduce((sum, reading) => sum + reading) / readings.length;
    this.value = this.origin = this.#mean;
    this.#meanOf = readings.length;
    // So few readings say little about the noise, so start warily.
    this.#jitter = this.#thresholds.creep / 2 + (Math.max(...readings) - Math.min(...readings)) / 4;
  }

  /** A digit lost on the wire leaves a valid line, so a leap counts only once the next reading agrees. */
  #isSpike(reading: number): boolean {
    const change = reading - this.#last;
    const leap = Math.abs(change) > SPIKE ? Math.sign(change) : 0;
    this.#doubtsLeap = leap !== 0 && leap !== this.#leap;
    this.#leap = leap;
    return this.#doubtsLeap;
  }

  /** Noise keeps turning round, and a hand does not. */
  #measureJitter(reading: number): void {
    const change = reading - this.#last;
    const turn = change * this.#lastChange < 0 ? Math.min(Math.abs(change), Math.abs(this.#lastChange)) : 0;
    this.#jitter += (Math.min(turn, JITTER_CAP) - this.#jitter) / (turn > this.#jitter ? 24 : 48);
    this.#last = reading;
    this.#lastChange = change;
  }

  #follow(value: number, reading: number): number {
    const margin = this.#jitter * JITTER_WEIGHT;
    const slack = this.#thresholds.push + margin;
    const distance = Math.abs(reading - value);
    if (distance > slack) {
      this.#mean = reading;
      this.#meanOf = 1;
      this.#startGlide(value);
      if (distance > 2 * slack) return reading;
      return value + this.#glide.direction * Math.max(distance - slack, GLIDE_STEP);
    }

    this.#meanOf = Math.min(this.#meanOf + 1, MEAN_OF);
    this.#mean += (reading - this.#mean) / this.#meanOf;
    if (Math.abs(this.#mean - value) > this.#thresholds.creep + margin) this.#startGlide(value);
    if (this.#glide.readingsLeft === 0) return value;
    this.#glide.readingsLeft--;
    const { direction } = this.#glide;
    return value + direction * Math.max(0, Math.min(GLIDE_STEP, (this.#mean - value) * direction));
  }

  #startGlide(from: number): void {
    this.#glide = { direction: Math.sign(this.#mean - from), readingsLeft: GLIDE_READINGS };
  }
}
