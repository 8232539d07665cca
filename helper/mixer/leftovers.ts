import type { MixerMemory } from './mixer.ts';
import { matchKey } from './names.ts';
import type { Note } from './saved.ts';

/** Who else the server hands it to. */
function sharers({ savedAs, app }: Note): string {
  const [, property, value = ''] = /^(media\.role|application\.name):(.*)$/s.exec(savedAs) ?? [];
  if (property === 'media.role') return ` (and maybe others with the role "${value}")`;
  return property && matchKey(value) !== matchKey(app) ? ` (and others that call themselves "${value}")` : '';
}

/** A phrase for each application and device that we leave muted, or lower than it would have been. */
export function listLeftovers({ mutes, volumes }: Pick<MixerMemory, 'mutes' | 'volumes'>): string[] {
  const phrase = (note: Note, state: string): string => `${note.name ?? note.app} ${state}${sharers(note)}`;
  return [
    ...new Set([
      ...mutes.filter(({ isForeign }) => !isForeign).map((note) => phrase(note, 'is muted')),
      ...volumes
        .filter(({ volume, withoutUs }) => volume < withoutUs)
        .map((note) => phrase(note, `is at ${Math.round(note.volume * 100)}%`)),
    ]),
  ];
}
