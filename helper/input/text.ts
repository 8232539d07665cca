// Undoes what word processors, web pages and other keyboards do to text.

/** Input with no meaning, or with two. The message says what to write. */
export class InputError extends Error {}

export const DASHES = /[\u2010-\u2015\u2212\u2796\ufe58\ufe63\uff0d]/g;
const QUOTED = /^["'`“”„‘’‚«»‹›](.*)["'`“”‘’«»‹›]$/s;

/** Plain signs and single spaces, without invisible characters or quotes around the whole. */
export function plain(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/[\p{Cf}\ufe0f]/gu, '')
    .replace(DASHES, '-')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(QUOTED, '$1')
    .trim();
}

/** Equal for `lock-volume`, `Lock Volume`, `lock_volume` and `lockVolume`. */
export function spelling(text: string): string {
  return plain(text)
    .toLowerCase()
    .replace(/[ _-]/g, '')
    .replace(/[‘’]/g, "'")
    .replace(/(?<=[a-z])[.,;!]$/, '');
}

/** Makes a reader from each meaning with the words for it, which are given with spaces between them. */
export function vocabulary<Meaning extends string>(
  words: Readonly<Record<Meaning, string>>,
): (text: string) => Meaning | undefined {
  const meanings = new Map<string, Meaning>();
  for (const meaning of Object.keys(words) as Meaning[]) {
    for (const word of words[meaning].split(' ')) meanings.set(spelling(word), meaning);
  }
  return (text) => meanings.get(spelling(text));
}

/** For a message, which must stay short whatever was typed. */
export const quoted = (text: string): string => `"${text.length > 80 ? `${text.slice(0, 80)}…` : text}"`;
