import type { Control, Factors } from './control.ts';
import { Stream } from './members.ts';
import { Saved, type Note } from './saved.ts';
import { VOLUME_UNITS } from './sound.ts';

/** WirePlumber saves the cube of a volume with six decimals, which is coarse near silence. */
const SAVED_CUBE_STEP = 1e-6;
const ROUNDING = 3 / VOLUME_UNITS;

export interface SavedVolume extends Note, Factors {
  volume: number;
  /** As on a stream. */
  mayBeOwn?: boolean;
  wroteOwnAtOpening: boolean;
}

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

  constructor(
    remembered: readonly SavedVolume[],
    private readonly open: () => Iterable<Control>,
  ) {
    this.#saved = new Saved(remembered);
  }

  /** Those that we made. */
  get memory(): SavedVolume[] {
    const all = new Saved(this.#saved.notes);
    const open = new Map<string, Control>();
    for (const control of this.open()) {
      const key = `${control.filing.savedAs} ${control.filing.app}`;
      if (!control.hasFixedVolume && !open.get(key)?.isOurs) open.set(key, control);
    }
    for (const control of open.values())
      all.keep(control.filing, control.isOurs ? describe(control) : undefined);
    return all.notes
      .filter(({ isOurs }) => isOurs)
      .map((note) => ({ ...note, trail: undefined, mayBeOwn: undefined }));
  }

  closed(control: Control): void {
    if (!control.hasFixedVolume) this.#saved.keep(control.filing, describe(control));
  }

  disconnected(): void {
    for (const control of this.open()) this.closed(control);
    this.#saved.notes = this.#saved.notes.map((note) => ({ ...note, trail: undefined }));
  }

  /** Its application's note, if nobody has changed the volume since. */
  leftAs({ filing, volume }: Control): SavedVolume | undefined {
    return this.#saved.under(filing).find((note) => note.app === filing.app && areSame(note.volume, volume));
  }

  /** WirePlumber 0.5.15 and later do not file by role, so an application's notes count under any name. */
  explain(stream: Stream): Explanation {
    const { savedAs, app } = stream.filing;
    const open = [...this.open()].filter((other) => other !== stream && !other.hasFixedVolume);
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
