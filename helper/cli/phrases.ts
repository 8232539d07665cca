// The operands of set, mute and assign, in whatever order and however many words they come.
import { NUMBERED_CHANNEL_IDS } from '../../schemas/channels.ts';
import { isChannelWord, readChannel, readNoChannel } from '../input/channel.ts';
import { readMute, readSoundSwitch, type Switch } from '../input/switch.ts';
import { plain, quoted } from '../input/text.ts';
import { looksLikeVolume, readDirection, readVolume, type Volume } from '../input/volume.ts';
import { UsageError } from './command.ts';
import { splitAtOddSpaces } from './words.ts';

const MOST_WORDS_OF_A_VOLUME = 4;
const FILLER = /^(to|by|at|volume|=|->|→)$/i;

/** `channel 2` becomes one word. */
function withChannelsJoined(words: readonly string[]): string[] {
  const startsChannel = (index: number): boolean =>
    isChannelWord(words[index] ?? '') && readChannel(words[index + 1] ?? '') !== undefined;
  return words.flatMap((word, index) => {
    if (startsChannel(index)) return [`${word} ${words[index + 1]}`];
    return startsChannel(index - 1) ? [] : [word];
  });
}

/** Drops `to` and the like from both ends of a name. */
function withoutFillers(words: readonly string[]): readonly string[] {
  if (words.length < 2) return words;
  if (FILLER.test(words.at(-1) ?? '')) return withoutFillers(words.slice(0, -1));
  return FILLER.test(words[0] ?? '') ? withoutFillers(words.slice(1)) : words;
}

/** The words as one name. Nothing can follow a channel in it. */
function targetOf(words: readonly string[], expected: string): string {
  const [first = '', second] = withoutFillers(words);
  if (second !== undefined && /\d|^main$/i.test(first) && readChannel(first) !== undefined)
    throw new UsageError(
      `After ${first}, expected ${expected}, not ${quoted(second)}. A command takes one target.`,
    );
  return withoutFillers(words).join(' ');
}

export const readTargetPhrase = (operands: readonly string[]): string =>
  targetOf(withChannelsJoined(splitAtOddSpaces(operands)), 'nothing more');

export interface SetPhrase {
  target: string;
  volume?: Volume;
  mute?: Switch;
}

/** Takes the longest volume off the end, and leaves at least one word. */
function splitVolume(words: readonly string[]): { before: readonly string[]; volume?: string } {
  for (let start = Math.max(1, words.length - MOST_WORDS_OF_A_VOLUME); start < words.length; start++) {
    const volume = words
      .slice(start)
      .filter((word, index) => index === 0 || !/^by$/i.test(word))
      .join(' ');
    if (looksLikeVolume(volume)) return { before: words.slice(0, start), volume };
  }
  return { before: words };
}

/** `up` and `down`: the step may be left out, and a sign on it must agree. */
export function readStepPhrase(operands: readonly string[], sign: '+' | '-'): SetPhrase {
  const { before, volume = '' } = splitVolume(withChannelsJoined(splitAtOddSpaces(operands)));
  const size = plain(volume).replace(sign, '');
  if (!looksLikeVolume(`${sign} ${size}`.trim()))
    throw new UsageError(
      `${quoted(volume)} is no step ${sign === '+' ? 'up' : 'down'}. Write its size alone, such as 5%.`,
    );
  return { target: targetOf(before, 'a step such as 5%'), volume: readVolume(`${sign} ${size}`) };
}

export function readSetPhrase(operands: readonly string[]): SetPhrase {
  const typed = splitAtOddSpaces(operands);
  const words = typed.length > 2 ? withChannelsJoined(typed) : typed;
  const [first = '', ...others] = words;
  const direction = readDirection(first);
  // In `set up 50%`, the word is all there is to name an application.
  if (direction && !(others.length === 1 && others[0]?.includes('%')))
    return readStepPhrase(others, direction);

  const last = words.at(-1) ?? '';
  const isSurelyVolume = looksLikeVolume(first) && readChannel(first) === undefined && /\d/.test(first);
  const isBeforeName =
    looksLikeVolume(first) && Number(first) > NUMBERED_CHANNEL_IDS.length && !looksLikeVolume(last);
  if ((isSurelyVolume && !/%/.test(last)) || isBeforeName)
    return { target: targetOf(others, 'nothing more'), volume: readVolume(first) };

  const mute = readSoundSwitch(last);
  const { before, volume } = splitVolume(mute ? words.slice(0, -1) : words);
  if (volume === undefined && !mute) readVolume(last);
  const target = targetOf(before, 'one volume, such as 40%');
  return { target, ...(volume !== undefined && { volume: readVolume(volume) }), ...(mute && { mute }) };
}

export function readMutePhrase(operands: readonly string[]): { target: string; mute: Switch } {
  const words = withChannelsJoined(splitAtOddSpaces(operands));
  const isPlainSwitch = (word = ''): boolean => /^(on|off|toggle)$/i.test(plain(word));
  const comesFirst = isPlainSwitch(words[0]) && !isPlainSwitch(words.at(-1));
  const mute = words.length > 1 ? readMute(words.at(comesFirst ? 0 : -1) ?? '') : undefined;
  const name = !mute ? words : comesFirst ? words.slice(1) : words.slice(0, -1);
  return { target: targetOf(name, 'on, off or toggle'), mute: mute ?? 'on' };
}

/** An empty channel is none. The application comes in its words, since two of them may be two applications. */
export function readAssignPhrase(operands: readonly string[]): {
  application: readonly string[];
  channel: string;
} {
  const words = operands.length > 2 ? withChannelsJoined(operands) : operands;
  const [first = '', last = ''] = [words[0], words.at(-1)];
  const channelOf = (word: string): string | undefined => readNoChannel(word) ?? readChannel(word);
  if (channelOf(last) === undefined && readChannel(first) !== undefined)
    return { application: withoutFillers(words.slice(1)), channel: readChannel(first) ?? first };
  const application = words
    .slice(0, -1)
    .filter((word, index) => index === 0 || index < words.length - 2 || !/^on$/i.test(word));
  return { application: withoutFillers(application), channel: channelOf(last) ?? last };
}
