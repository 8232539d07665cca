import type { ChannelInfo } from '../../../schemas/bus.ts';
import type { ChannelId } from '../../../schemas/channels.ts';
import { Timer } from '../timer.ts';

/** Longer than a chime. */
const SHORT_SOUND_MS = 2000;
/** Longer than the silence between two tracks. */
const GAP_MS = 5000;

interface Standing {
  isActive: boolean;
  hasLasted: boolean;
  /** Runs while the two differ. */
  timer: Timer;
}

/** Tells the channels that are in use from those that only make a short sound. */
export class LastingChannels {
  readonly #standings = new Map<ChannelId, Standing>();

  constructor(private readonly onChanged: () => void) {}

  /** Those that are active and have lasted. One that is active when first seen has, and with `atOnce` all have. */
  filter(channels: readonly ChannelInfo[], atOnce: boolean): ChannelInfo[] {
    return channels.filter(({ id, state }) => {
      const isActive = state !== 'inactive';
      const standing = this.#standings.get(id) ?? { isActive, hasLasted: isActive, timer: new Timer() };
      this.#standings.set(id, standing);
      if (isActive && atOnce) standing.hasLasted = true;
      if (isActive !== standing.isActive) this.#change(standing, isActive);
      return isActive && standing.hasLasted;
    });
  }

  destroy(): void {
    for (const { timer } of this.#standings.values()) timer.destroy();
  }

  #change(standing: Standing, isActive: boolean): void {
    standing.isActive = isActive;
    standing.timer.destroy();
    if (standing.hasLasted === isActive) return;
    standing.timer.start(isActive ? SHORT_SOUND_MS : GAP_MS, () => {
      standing.hasLasted = isActive;
      this.onChanged();
    });
  }
}
