// Mends a command line that went through a word processor or a web page, or was written for amixer.
import { DASHES, plain } from '../input/text.ts';

/** A shell does not split at these. */
const ODD_SPACE = /[^\S \t\n\ufeff]+/;
const OPENING_QUOTE = /^[“„‘‚«”]/;
const CLOSING_QUOTE = /[”“’‘»]$/;

export const splitAtOddSpaces = (words: readonly string[]): string[] =>
  words.flatMap((word) => (ODD_SPACE.test(word) ? word.split(ODD_SPACE).filter(Boolean) : [word]));

/** A shell takes curly quotes for letters, and so splits what is between them. */
function joinQuoted(words: readonly string[]): string[] {
  const joined: string[] = [];
  for (let start = 0; start < words.length; start++) {
    const word = words[start] ?? '';
    const length = OPENING_QUOTE.test(word)
      ? words.slice(start).findIndex((each) => CLOSING_QUOTE.test(each)) + 1
      : 0;
    joined.push(
      length > 0
        ? words
            .slice(start, start + length)
            .join(' ')
            .slice(1, -1)
        : word,
    );
    start += Math.max(0, length - 1);
  }
  return joined;
}

/** `–json`, `-json` and `--JSON` are `--json`. A value after `=` stays as it is. */
function mendOption(word: string): string {
  const [name = '', ...value] = word.split('=');
  const letters = /^-+([a-z][\w-]+)$/i.exec(plain(name))?.[1];
  if (letters) return [`--${letters.toLowerCase()}`, ...value].join('=');
  return /^-([a-z?]|-)$/i.test(plain(word)) ? plain(word) : word;
}

/** amixer's `-D pulse` chooses the sound server, and its `-M` our scale of volumes, so both hold here anyway. */
function withoutAmixerFlags(words: readonly string[]): readonly string[] {
  const choosesServer = (index: number): boolean =>
    words[index] === '-D' && /^(pulse|pipewire|default)$/.test(words[index + 1] ?? '');
  if (!words.some((word) => /^s?(set|get)$/.test(word)) || words.includes('--')) return words;
  return words.filter((word, index) => word !== '-M' && !choosesServer(index) && !choosesServer(index - 1));
}

export function mendWords(typed: readonly string[]): string[] {
  const startsOption = (piece: string): boolean => /^-+[a-z]/i.test(piece.replace(DASHES, '-'));
  const split = typed.flatMap((word, index) => {
    const pieces = splitAtOddSpaces([word]);
    // No command has a space in its name, and no name an option in it.
    return index === 0 || pieces.some(startsOption) ? pieces : [word];
  });
  const words = joinQuoted(withoutAmixerFlags(split));
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  return words.map((word, index) => (index < end ? mendOption(word) : word));
}
