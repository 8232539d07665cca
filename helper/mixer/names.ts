// The many spellings of one program's name.
import { memoised } from './memo.ts';

const PACKAGING_SUFFIX =
  /(?:[-_.](?:bin|esr|stable|wrapped|wrapper|real|x86[-_]64|x64|amd64)|-(?:win64|linux)-shipping|\.(?:exe|appimage|desktop|jar|py|js|sh))$/i;
const VERSIONED_RUNTIME = /^(python|electron|ruby|perl|lua|php)[\d.]+$/i;
const REVERSE_DOMAIN = /^[a-z]{2,7}(\.[\w-]+){2,}$/i;

/** Last parts of ids such as com.spotify.Client, where the part before names the application. */
const KIND_OF_PROGRAM = /^(client|desktop|app|application|browser|player|launcher|studio|devel|beta)$/i;

/** Dotted numbers and `v12` are versions. A plain number is part of a title, as in Portal 2. */
const VERSION =
  /\s*[([][^()[\]]*\d\.\d[^()[\]]*[)\]]|(?:[-_\s]+(?:v|version\s)?|(?<=[a-z]))\d+(?:\.\d+)+\S*|[-_\s]+v\d+\S*/gi;

/** Words that people leave out: they say Signal for signal-desktop, and Edge for Microsoft Edge. */
const KIND_WORDS =
  /(?:-(?:desktop|client|browser|app|(?:media-|music-|video-)?player|studio|(?:for-)?linux(?:32|64)?|gtk\d?|qt\d?|gui|electron|emu|messenger|win(?:32|64)))+$|(?<=[a-z]{3})(?:32|64)$/;
const EDITION_WORDS =
  /(?:-(?:alpha|beta|canary|dev|development|git|insiders|launcher|nightly|preview|ptb|unstable))+$/;
/** The same in one word, as in skypeforlinux and TeamSpeak3. */
const JOINED_ENDING = /(?<=[a-z]{4})(?:forlinux|desktop|(?:media)?player|browser|client|\d)$/;
const MAKER_WORD = /^(?:(?:gnome|google|kde|microsoft|mozilla|ms)-|ms(?=[a-z]{4}))/;

export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** `.firefox-bin-wrapped` is `firefox`, and `python3.14` is `python`. */
export const withoutPackaging = memoised((name): string => {
  let bare = name.trim().replace(/^\./, '');
  for (let shorter; (shorter = bare.replace(PACKAGING_SUFFIX, '')) && shorter !== bare;) bare = shorter;
  return bare.replace(VERSIONED_RUNTIME, '$1');
});

/** `VLC media player (LibVLC 3.0.24)` is `VLC media player`, and `gst-play-1.0` is `gst-play`. */
export const withoutVersion = memoised((name): string => {
  const bare = name.replace(VERSION, '').trim();
  return /\p{L}/u.test(bare) ? bare : name;
});

/** `org.mozilla.firefox`, `com.spotify.Client` and the snap `vlc_vlc` name `firefox`, `spotify` and `vlc`. */
export function shortName(appId: string): string {
  const bare = withoutPackaging(appId);
  if (REVERSE_DOMAIN.test(appId)) {
    const parts = bare.split('.').slice(1);
    return parts.findLast((part) => !KIND_OF_PROGRAM.test(part)) ?? bare;
  }
  const [snap, command] = bare.split('_');
  return snap && snap === command ? snap : bare;
}

/** Lower case, with a hyphen between words. */
export const idOf = memoised((name): string => {
  const lower = withoutPackaging(name).normalize('NFKC').toLowerCase();
  const words = lower.split(/[^\p{L}\p{M}\p{N}+#]+/u).filter(Boolean);
  return withoutPackaging(words.length > 0 ? words.join('-') : lower);
});

/** Equal for names that a person would call the same. */
export const matchKey = memoised((name): string => {
  const id = idOf(name);
  return id.replaceAll('-', '') || id;
});

/** The keys under which a name from a person, a desktop entry or a window may be known. */
export function matchKeys(name: string): string[] {
  const short = shortName(name);
  // An id may end in a version of its interface, as org.gnome.Rhythmbox3 does.
  const unversioned = REVERSE_DOMAIN.test(name) ? short.replace(/(?<=[a-z]{4})\d$/, '') : short;
  return [...new Set([name, short, unversioned].map(matchKey))].filter(Boolean);
}

/** Equal for one name in any version, also once it has become an id and lost its dots. */
export function anyVersionKey(name: string): string {
  return matchKey(name).replace(/\d+/g, '*');
}

const wordsOf = (name: string): string => idOf(name.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' '));

/** `brave-browser` is `brave`, `Microsoft Edge` is `edge`, and `javaw`, which deej's users write, is `java`. */
export const everydayName = memoised((name): string => {
  return wordsOf(withoutVersion(shortName(name)))
    .replace(KIND_WORDS, '')
    .replace(MAKER_WORD, '')
    .replace(/^(java|python)w$/, '$1');
});

/** `DiscordCanary` is `discord`. */
export const withoutEdition = memoised((name): string => {
  return everydayName(wordsOf(withoutVersion(name)).replace(EDITION_WORDS, '')).replace(JOINED_ENDING, '');
});
