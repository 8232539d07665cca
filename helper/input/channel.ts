import { NUMBERED_CHANNEL_IDS } from '../../schemas/channels.ts';
import { plain, spelling, vocabulary } from './text.ts';

const NUMBER_WORDS = 'zero one two three four five six seven eight nine ten'.split(' ');
const PREFIX = /^(channel|chan|ch|fader)[.:#]?/;

const readMain = vocabulary({
  main:
    'main master main-volume master-volume system-volume main-channel master-channel master,0 volume output out ' +
    'sound audio pcm sink default default-output default-sink @default-sink@ @default-audio-sink@ @sink@',
});

export const readNoChannel = vocabulary({ '': 'none no off nothing null unused unassigned remove auto' });

/** A word such as `channel` or `ch`, which makes one name with the number after it. */
export const isChannelWord = (word: string): boolean =>
  spelling(word).replace(PREFIX, '') === '' && word !== '';

/** The id that `Master`, `@DEFAULT_SINK@`, `ch2` or `Channel 02` stands for. Such a channel need not exist. */
export function readChannel(text: string): string | undefined {
  // A spelling has no signs and spaces, but neither -1 nor "1 2" is a channel.
  if (/^-|\d[ _-]+\d/.test(plain(text))) return undefined;
  const word = spelling(text)
    .replace(PREFIX, '')
    .replace(/^#|(?<=\d)[.,:]$/g, '');
  if (/^\d+$/.test(word)) return word.replace(/^0+(?=\d)/, '');
  return NUMBER_WORDS.includes(word) ? String(NUMBER_WORDS.indexOf(word)) : readMain(word);
}

/** Why there can be no channel of this number, if there cannot. */
export function channelNumberFault(id: string | undefined, prefix = ''): string | undefined {
  if (id === '0')
    return `channels are counted from 1, so the first is ${prefix}1, and the output is ${prefix}main`;
  return Number(id) > NUMBERED_CHANNEL_IDS.length
    ? `the last channel is ${prefix}${NUMBERED_CHANNEL_IDS.length}`
    : undefined;
}
