import type { Control, SavedVolume } from './control.ts';
import { Stream } from './members.ts';
import { Saved, type Note } from './saved.ts';
import { VOLUME_UNITS } from './sound.ts';

/** WirePlumber saves the cube of a volume with six decimals, which is coarse near silence. */
const SAVED_CUBE_STEP = 1e-6;
const ROUNDING = 3 / VOLUME_UNITS;

interface SeenVolume extends SavedVolume {
  /** Only on a note made since we connected, as anybody may have changed the volume before that. */
  trail?: readonly number[];
}

/** What is known about the volume that a stream opens with. */
export interface Explanation {
  /** The note whose volume it is, which the server has therefore restored. */
  source: SavedVolume | undefined;
  /** Its application's latest note. */
  last: SavedVolume | undefined;
  /** Whether we know what the server would restore to it. */
  isInformed: boolean;
}

export const areSame = (a: number, b: number): boolean =>
  Math.abs(a - b) <= ROUNDING || Math.abs(a ** 3 - b ** 3) <= SAVED_CUBE_STEP;

function describe(control: Control): Omit<SeenVolume, keyof Note> {
  const stream = control instanceof Stream ? control : undefined;
  return {
    key: control.key,
    ...control.factors,
    volume: control.volume,
    mayBeOwn: stream?.doubt === 'may-be-own',
    wroteOwnAtOpening: stream?.wroteOwnAtOpening ?? false,
    trail: control.trail.volumes,
  };
}

/** The volumes that the server has saved, and what each was made of. */
export class SavedVolumes {
  readonly #saved: Saved<SeenVolume>;
  /** The volume of each stream when it was found, or when another of its application last closed. */
  readonly #outlivedAt = new WeakMap<Control, number>();

  constructor(
    remembered: readonly SavedVolume[],
    private readonly open: () => Iterable<Control>,
  ) {
    this.#saved = new Saved(remembered);
  }

  /** Those that we made. */
  get memory(): SavedVolume[] {
    const all = new Saved(this.#saved.notes);
    const open = this.#adjustable;
    for (const control of open) if (this.#hasLastWord(control)) all.forget(control.filing);
    for (const control of open) if (control.isOurs) all.add(control.filing, describe(control));
    return all.notes
      .filter(({ isOurs }) => isOurs)
      .map((note) => ({ ...note, trail: undefined, mayBeOwn: undefined }));
  }

  get #adjustable(): Control[] {
    return [...this.open()].filter(({ hasFixedVolume }) => !hasFixedVolume);
  }

  closed(control: Control): void {
    if (control.hasFixedVolume) return;
    if (this.#hasLastWord(control)) this.#saved.forget(control.filing);
    this.#saved.add(control.filing, describe(control));
    for (const other of this.open())
      if (other.filing.app === control.filing.app) this.#outlivedAt.set(other, other.volume);
  }

  disconnected(): void {
    const open = this.#adjustable;
    for (const control of open) if (this.#hasLastWord(control)) this.#saved.forget(control.filing);
    for (const control of open) this.#saved.add(control.filing, describe(control));
    this.#saved.notes = this.#saved.notes.map((note) => ({ ...note, trail: undefined }));
  }

  /** Returns its own note or its application's, if nobody has changed the volume since. */
  found(control: Control): SavedVolume | undefined {
    const { key, filing, volume } = control;
    if (control instanceof Stream) this.#outlivedAt.set(control, volume);
    const notes = this.#saved
      .under(filing)
      .filter((note) => note.app === filing.app && areSame(note.volume, volume));
    return notes.find((note) => note.key === key) ?? notes[0];
  }

  /** Its own note, or else the latest of its application, whatever its volume is now. */
  lastOf({ key, filing }: Control): SavedVolume | undefined {
    const notes = this.#saved.under(filing).filter((note) => note.app === filing.app);
    return notes.find((note) => note.key === key) ?? notes[0];
  }

  /** A server saves what changed last, which may be a stream of the same application that has since closed. */
  #hasLastWord(control: Control): boolean {
    return this.#outlivedAt.get(control) !== control.volume;
  }

  /** WirePlumber 0.5.15 and later do not file by role, so an application's notes count under any name. */
  explain(stream: Stream): Explanation {
    const { savedAs, app } = stream.filing;
    const open = this.#adjustable.filter((other) => other !== stream);
    const latest = (
      test: (note: Note, volume: number, trail?: readonly number[]) => boolean,
    ): SeenVolume | undefined => {
      const other = open.findLast(({ filing, volume, trail }) => test(filing, volume, trail.volumes));
      if (other) return { ...other.filing, ...describe(other) };
      return this.#saved.notes.findLast((note) => test(note, note.volume, note.trail));
    };
    const fits = (volume: number, trail: readonly number[] = []): boolean =>
      areSame(volume, stream.volume) || trail.some((each) => areSame(each, stream.volume));

    const source =
      latest((note, volume, trail) => note.app === app && fits(volume, trail)) ??
      latest((note, volume, trail) => note.savedAs === savedAs && fits(volume, trail));
    const last =
      source?.app === app ? source : latest((note) => note.app === app && note.savedAs === savedAs);
    return { source, last, isInformed: last?.trail !== undefined };
  }
}
