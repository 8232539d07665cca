// Gives each stream and device the factor that the crossfades have for its channels.
import type { ChannelId } from '../../schemas/channels.ts';
import type { Channel } from './channel.ts';
import { toUnits, type Control } from './control.ts';
import { CENTRE, Crossfade, type RememberedCrossfade } from './crossfade.ts';
import type { SavedVolumes } from './saved-volumes.ts';
import type { ChannelSettings } from './settings.ts';
import { topOf, type Surroundings } from './volumes.ts';

const isOf = ({ channel, between }: RememberedCrossfade, settings: ChannelSettings): boolean =>
  channel === settings.id && between.join() === settings.between?.join();

export class Fades {
  #crossfades: readonly Crossfade[] = [];
  /** Also those of other profiles. */
  #remembered: readonly RememberedCrossfade[];
  /** Whether any control may have a factor. Until then, there is nothing to do. */
  #isInUse: boolean;

  constructor(
    remembered: readonly RememberedCrossfade[],
    private readonly saved: SavedVolumes,
    private readonly around: Surroundings,
  ) {
    this.#remembered = remembered;
    this.#isInUse = remembered.length > 0;
  }

  get memory(): RememberedCrossfade[] {
    const isPresent = (note: RememberedCrossfade): boolean =>
      this.#crossfades.some(({ settings }) => isOf(note, settings));
    return [
      ...this.#remembered.filter((note) => !isPresent(note)).map((note) => ({ ...note, isSliding: false })),
      ...this.#crossfades.map(({ id, settings, volume, isSliding }) => ({
        channel: id,
        between: settings.between ?? [],
        position: volume,
        isSliding,
      })),
    ];
  }

  /** Whether the state must be saved now. Asking counts as doing so. */
  takeUnsaved(): boolean {
    const unsaved = this.#crossfades.filter(({ isUnsaved }) => isUnsaved);
    for (const crossfade of unsaved) crossfade.isUnsaved = false;
    return unsaved.length > 0;
  }

  /** Returns whether any was sliding until now. */
  pause(): boolean {
    return this.#crossfades.filter((crossfade) => crossfade.pause()).length > 0;
  }

  /** Takes the channels of a new config. A crossfade that comes back stands where it stood. */
  configure(channels: ReadonlyMap<ChannelId, Channel>): void {
    const before = this.#crossfades;
    if (before.length > 0) this.#remembered = this.memory;
    this.#crossfades = [...channels.values()].filter((channel) => channel instanceof Crossfade);
    for (const crossfade of this.#crossfades) {
      const { settings } = crossfade;
      this.#isInUse = true;
      crossfade.sides = settings.between?.flatMap((id) => channels.get(id) ?? []) ?? [];
      crossfade.volume = this.#remembered.find((note) => isOf(note, settings))?.position ?? CENTRE;
    }
  }

  factorFor(control: Control): number {
    let factor = 1;
    for (const crossfade of this.#crossfades)
      factor *= Math.min(1, ...this.around.channelsOf(control).map(({ id }) => crossfade.fadeOf(id)));
    return factor;
  }

  moved(crossfade: Crossfade): void {
    for (const control of crossfade.affected) {
      // The state file has only what is ours, and a slide may go on to the other side.
      control.isOurs ||= !control.hasFixedVolume;
      this.#apply(control, this.factorFor(control));
    }
  }

  /** For those that have joined or left a side. */
  placed(): void {
    if (!this.#isInUse) return;
    for (const control of this.around.controls()) {
      const factor = this.factorFor(control);
      if (factor !== control.wantedFade) this.#apply(control, factor);
    }
  }

  /** All was there before us, so nothing is written. */
  found(): void {
    if (!this.#isInUse) return;
    for (const crossfade of this.#crossfades)
      if (this.#remembered.some((note) => note.isSliding && isOf(note, crossfade.settings)))
        this.#resumeSlide(crossfade);

    const onSides = new Set(this.#crossfades.flatMap(({ affected }) => affected));
    for (const control of this.around.controls()) {
      control.wantedFade = this.factorFor(control);
      if (!onSides.has(control)) control.absorbFade();
    }
  }

  /** The helper died during a slide. What is missing from each volume is the crossfade's doing. */
  #resumeSlide(crossfade: Crossfade): void {
    const factors = crossfade.sides.map(({ members }) => {
      const found = members.filter((control) => this.#resume(control)).map(({ fade }) => fade);
      return found.length > 0 ? Math.min(...found) : undefined;
    });
    crossfade.standAt(factors);
    this.#remembered = this.#remembered.filter((note) => !isOf(note, crossfade.settings));
  }

  #resume(control: Control): boolean {
    const note = this.saved.lastOf(control);
    const full = note ? toUnits(note.level * note.own) : 0;
    if (!note?.isOurs || full === 0 || control.volume > full || control.hasFixedVolume) return false;
    control.factors = { ...note, fade: control.volume / full };
    return true;
  }

  #apply(control: Control, factor: number): void {
    control.wantedFade = factor;
    if (control.takeFade()) control.write(topOf(this.around.channelsOf(control)));
  }
}
