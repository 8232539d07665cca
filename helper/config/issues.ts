// The schema's complaints, in words that say what to write.
import type * as v from 'valibot';
import { channelNumberFault, readChannel } from '../input/channel.ts';
import { nearest } from '../input/nearest.ts';
import { quoted } from '../input/text.ts';
import type { KeyPath, Remark } from './error.ts';
import { isTable } from './shape.ts';
import { LEVEL_KEYS } from './values.ts';

type Issue = v.BaseIssue<unknown>;

const TYPE_WORDS = new Map([
  ['string', 'text in quotes'],
  ['number', 'a number'],
  ['boolean', 'true or false'],
  ['Array', 'a list'],
  ['Object', 'a table'],
]);

/** By key, for where it is missing or of the wrong kind. */
const EXAMPLES = new Map([
  ['apps', 'apps = ["firefox", "mpv"]'],
  ['target', 'target = "focused"'],
  ['channels', 'channels = 8; each channel has a header of its own, such as [channel-1]'],
  ['channel', 'channel = "1"'],
  ['property-matches', 'property-matches = [{ "media.role" = "music" }]'],
  ['controllers', '[[controllers]], with kind and port below it'],
  ['profiles', '[profiles.gaming.channel-1], with apps below it'],
  ['kind', 'kind = "deej"'],
  ['port', 'port = "/dev/ttyUSB0" for deej, or the name of a MIDI port'],
  ['sliders', 'sliders = ["main", "1", "2"]'],
  ['action', 'action = "mute"'],
  ['buttons', '[[controllers.buttons]], with number and action below it'],
  ['number', 'number = 1'],
  ['command', 'command = ["notify-send", "Hello"]'],
  ['output', 'output = "USB Headset"'],
  ['between', 'between = ["1", "2"]'],
  ['type', 'type = "cc"'],
  ['max-volume', 'max-volume = 0.8'],
  ['backlight', 'backlight = 0.5'],
]);

function causeOf({ kind, type, input, expected, received, message, requirement }: Issue): string {
  if (!message.startsWith('Invalid ')) return message;
  if (input === undefined) return 'this key is missing';

  const limit = String(requirement);
  const found = isTable(input) ? 'a table' : (TYPE_WORDS.get(received) ?? received.slice(0, 80));
  if (type === 'max_length' || type === 'max_entries') return `too long: the limit is ${limit}`;
  if (type === 'min_value') return `expected at least ${limit}, not ${found}`;
  if (type === 'max_value') return `expected at most ${limit}, not ${found}`;
  if (type === 'gt_value') return `expected more than ${limit}, not ${found}`;
  if (type === 'integer') return `expected a whole number, not ${found}`;
  if (kind !== 'schema' || !expected) return message;
  if (expected.startsWith('("main"')) return `expected "main" or the number of a channel, not ${found}`;
  if (expected.startsWith('("1"')) return `expected the number of a channel, not ${found}`;

  const wanted = TYPE_WORDS.get(expected) ?? expected.replace(/^\(|\)$/g, '').replaceAll(' | ', ', ');
  return `expected ${expected.includes(' | ') ? 'one of ' : ''}${wanted}, not ${found}`;
}

function targetAdvice(text: string): string {
  if (readChannel(text) === 'main')
    return 'the default output is always on main, and one output is written "output:NAME"';
  const meant = nearest(text, ['auto', 'rules', 'focused', 'rest', 'microphone', 'crossfade']);
  if (meant) return `did you mean "${meant}"?`;
  if (/^(out|in)put\b/i.test(text))
    return 'the name of the device follows a colon; `pavu-desk output` lists the outputs';
  return `for an application write apps = [${quoted(text)}], and for a device target = ${quoted(`output:${text}`)}`;
}

function adviceFor({ kind, type, input, expected }: Issue, key: string): string | undefined {
  if (typeof input === 'number' && type === 'max_value' && LEVEL_KEYS.has(key))
    return '1 is 100%; a percentage is written as "80%"';
  if (key === 'midi-channel' && input === 0) return 'MIDI channels are counted from 1';
  if (key === 'slider' && input === 0) return 'sliders are counted from 1';
  if (key === 'number' && input === 0) return 'buttons are counted from 1';
  if (typeof input === 'string') {
    if (key === 'target' && type === 'regex') return targetAdvice(input);
    if (expected?.startsWith('("main"'))
      return channelNumberFault(input) ?? 'applications go into the apps of a [channel-N]';
    const meant = nearest(input, expected?.match(/(?<=")[\w-]+(?=")/g) ?? []);
    if (meant) return `did you mean "${meant}"?`;
  }
  if (kind !== 'schema') return undefined;
  if (key.startsWith('channel-')) return `write the header [${key}], with keys such as apps below it`;
  return EXAMPLES.has(key) ? `write it as in ${EXAMPLES.get(key)}` : undefined;
}

export function describeIssue(issue: Issue): Remark {
  const path = (issue.path?.map(({ key }) => key) ?? []) as KeyPath;
  const advice = adviceFor(issue, path.findLast((key) => typeof key === 'string') ?? '');
  return { path, message: causeOf(issue) + (advice ? `; ${advice}` : '') };
}
