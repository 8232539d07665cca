import type { DeejConfig } from '../../../schemas/config-controllers.ts';
import type { DeskControls } from '../desk.ts';
import { Faders, type Fader } from '../shared/faders.ts';
import { NoiseFilter } from './noise-filter.ts';
import { REPEAT_MS } from './timing.ts';
import { travelOf } from './travel.ts';

interface Slider {
  index: number;
  filter: NoiseFilter;
  positionOf: (share: number) => number;
  fader: Fader;
  reported?: number;
}

/** Turns the readings of one board into fader moves. A slider whose reading is out of range stays put. */
export class Sliders {
  readonly #sliders: Slider[];
  #repeat: NodeJS.Timeout | undefined;

  constructor(
    private readonly config: DeejConfig,
    controls: DeskControls,
    count: number,
  ) {
    const faders = new Faders(controls);
    this.#sliders = config.sliders.slice(0, count).flatMap((channel, index) => {
      if (!channel) return [];
      const filter = new NoiseFilter(config['noise-reduction']);
      return { index, filter, positionOf: travelOf(config, index), fader: faders.add(channel) };
    });
  }

  feed(readings: readonly number[], sinceLastMs: number): void {
    let isUnfinished = false;
    for (const slider of this.#sliders) {
      const share = (readings[slider.index] ?? 0) / this.config['max-reading'];
      if (share < 0 || share > 1) continue;
      slider.filter.feed(share, sinceLastMs);
      report(slider);
      isUnfinished ||= slider.filter.isUnfinished;
    }
    // A board that sends only changes says nothing more, and its last line must still take full effect.
    clearTimeout(this.#repeat);
    if (isUnfinished) this.#repeat = setTimeout(() => this.feed(readings, 0), REPEAT_MS);
  }

  /** Lowers a slider that was pushed out of the range to where it stands on a board that reaches `scale`. */
  takeBack(readings: readonly number[], scale: number): void {
    for (const { index, filter, fader, positionOf, reported = 0 } of this.#sliders) {
      const reading = readings[index] ?? 0;
      const position = positionOf(reading / scale);
      const hasMoved = filter.value !== filter.origin;
      if (hasMoved && reading > this.config['max-reading'] && position < reported) fader.move(position);
    }
  }

  close(): void {
    clearTimeout(this.#repeat);
  }
}

function report(slider: Slider): void {
  const { value, origin } = slider.filter;
  if (value === undefined || origin === undefined) return;
  if (slider.reported === undefined) {
    slider.reported = slider.positionOf(origin);
    slider.fader.place(slider.reported);
  }
  const position = slider.positionOf(value);
  if (position === slider.reported) return;
  slider.reported = position;
  slider.fader.move(position);
}
