// A server saves a stream's volume, mute and output, and hands them to the next stream that it files under the same
// name. That may be another application's: all Electron applications share a name, and all music players a role.
import type { Identity } from './identity.ts';
import type { Properties, SoundDevice } from './sound.ts';

export const MOST_NOTES = { inAll: 256, ofOneApplication: 8 };

/** Both servers file a stream under the first of these that it has. */
const FILING_PROPERTIES = ['media.role', 'application.id', 'application.name', 'media.name', 'node.name'];

/** Says who left something with the server, and where. */
export interface Note {
  savedAs: string;
  app: string;
  /** For people. Release 0.1 saved none. */
  name?: string;
}

export interface Filing extends Note {
  name: string;
  /** The `app` that release 0.1 gave it. */
  formerApp: string;
}

export function fileStream(properties: Properties, { id, name, statedId }: Identity): Filing {
  const property = FILING_PROPERTIES.find((key) => properties.has(key)) ?? '';
  return { savedAs: `${property}:${properties.get(property) ?? ''}`, app: id, name, formerApp: statedId };
}

/** Each port of a device has a level of its own, which it shares with nothing. */
export function fileDevice({ direction, name, description, port, ports }: SoundDevice): Filing {
  const savedAs = `${direction}:${name}:${port}`;
  const portTitle = ports.length > 1 && ports.find((each) => each.name === port)?.description;
  const title = portTitle ? `${description} (${portTitle})` : description;
  return { savedAs, app: savedAs, name: title, formerApp: savedAs };
}

export const isBy = (note: Note, { app, formerApp }: Filing): boolean =>
  note.app === app || (note.name === undefined && note.app === formerApp);

/** What each application last left with the server, for one kind of setting. */
export class Saved<Kind extends Note> {
  /** The newest last. */
  constructor(public notes: readonly Kind[]) {}

  /** All that the server may hand to a stream so filed, the newest first. */
  under({ savedAs }: Filing): Kind[] {
    return this.notes.filter((note) => note.savedAs === savedAs).reverse();
  }

  forget(filing: Filing): void {
    this.notes = this.notes.filter((note) => note.savedAs !== filing.savedAs || !isBy(note, filing));
  }

  add({ savedAs, app, name }: Filing, content: Omit<Kind, keyof Note>): void {
    const isAlike = (note: Note): boolean => note.savedAs === savedAs && note.app === app;
    const oldest = this.notes.filter(isAlike).at(-MOST_NOTES.ofOneApplication);
    const kept = this.notes.filter((note) => note !== oldest).slice(1 - MOST_NOTES.inAll);
    this.notes = [...kept, { ...content, savedAs, app, name } as Kind];
  }
}
