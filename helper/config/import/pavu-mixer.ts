import { NUMBERED_CHANNEL_IDS } from '../../../schemas/channels.ts';
import { CONFIG_VERSION, ConfigSchema, type Config } from '../../../schemas/config.ts';
import type { Edit } from '../edit.ts';
import { ConfigError } from '../error.ts';
import { parseConfig } from '../parse.ts';
import { RUST_MARK } from '../patterns.ts';
import { rewrite } from '../rewrite.ts';
import { isTable, type Table } from '../shape.ts';
import { Tidier } from '../tidy.ts';
import { parseToml } from '../toml.ts';
import { translateRules, wantsEmptyValue } from './pavu-mixer-rules.ts';
import type { ImportPlan } from './plan.ts';
import { closingEdit, spareChannels } from './spare-channels.ts';

const NO_ASSIGNMENT = {
  apps: undefined,
  'property-matches': undefined,
  target: undefined,
  between: undefined,
};
const THEIR_KEYS = /^(connection|channel-(main|\d+)|icon-mappings|sink-peak-multiplier)$/;
const OUR_CHANNEL_KEYS = ['apps', 'target', 'lock-volume', 'max-volume'];

export interface Translation {
  /** A config of ours, with the comments of the original. */
  text: string;
  /** What cannot route as it did. */
  left: string[];
  notes: string[];
  /** Whether it had a key that only we know, and so was left as it is. */
  isOurs: boolean;
}

const counted = (count: number, one: string, many: string): string => `${count} ${count === 1 ? one : many}`;
const isNumbered = (key: string): boolean => /^channel-\d+$/.test(key);

function settingsOf(text: string): [string, unknown][] {
  const data = new Tidier().tidy(parseToml(text)) as Table;
  return Object.entries(data).filter(([key]) => Object.hasOwn(ConfigSchema.entries, key));
}

function isOurs(text: string): boolean {
  return settingsOf(text).some(
    ([key, value]) =>
      !THEIR_KEYS.test(key) || (isTable(value) && OUR_CHANNEL_KEYS.some((own) => Object.hasOwn(value, own))),
  );
}

/** Rewrites a Pavu Mixer config so that it routes here as it did there. */
export async function translatePavuMixer(text: string): Promise<Translation> {
  const { config } = await parseConfig(text);
  const translation: Translation = { text, left: [], notes: [], isOurs: isOurs(text) };
  if (translation.isOurs) return translation;

  const edits: Edit[] = [];
  for (const id of NUMBERED_CHANNEL_IDS) {
    const rules = config[`channel-${id}`]?.['property-matches'] ?? [];
    const translated = await translateRules(rules);
    if (rules.length > 0) edits.push({ path: [`channel-${id}`, 'property-matches'], value: translated });
    if (translated.length > rules.length)
      translation.notes.push(
        `Channel ${id} has a rule with no keys, which takes every stream. It is now spelt out.`,
      );
    if (translated.flatMap((rule) => Object.values(rule)).some((pattern) => pattern.startsWith(RUST_MARK)))
      translation.notes.push(
        `On channel ${id}, patterns that start with ${RUST_MARK} are read as Pavu Mixer read them.`,
      );
    for (const [key, pattern] of rules.flatMap((rule) => Object.entries(rule))) {
      if (wantsEmptyValue(pattern))
        translation.left.push(
          `channel-${id}, ${key} = "${pattern}": an empty property counts as missing here, so this fits none`,
        );
    }
  }
  // The version marks the result as ours, so that it is never translated again.
  edits.push(...spareChannels(config, [], ['auto']).map(closingEdit), {
    path: ['version'],
    value: CONFIG_VERSION,
  });
  translation.notes.push(
    'As in Pavu Mixer, a stream that no rule takes gets no channel. To change that, set a channel\'s target to "auto".',
  );
  return { ...translation, text: rewrite(text, edits) };
}

function describe(key: string, value: unknown): string {
  if (Array.isArray(value)) return `${key}: ${counted(value.length, 'entry', 'entries')}`;
  if (!isNumbered(key) || !isTable(value)) return key;
  const rules = [value.apps, value['property-matches']].filter(Array.isArray).flat();
  return `${key}: ${counted(rules.length, 'rule', 'rules')}`;
}

/** A channel gets the file's rules in place of its own, and keeps its volume limits. */
function editsFor(key: string, value: unknown): Edit[] {
  if (!key.startsWith('channel-') || !isTable(value)) return [{ path: [key], value }];
  return Object.entries({ ...(isNumbered(key) && NO_ASSIGNMENT), ...value }).map(([name, each]) => ({
    path: [key, name],
    value: each as unknown,
  }));
}

/** What the file sets replaces ours, and all else stays. Where there is no config yet, the file brings its comments along. */
export async function planPavuMixerImport(original: string, own: Config): Promise<ImportPlan> {
  const { warnings: originalWarnings } = await parseConfig(original);
  const written = settingsOf(original).filter(([key]) => key !== 'connection' && key !== 'version');
  if (written.length === 0)
    throw new ConfigError('it has neither the slider_mapping of deej nor the channels of Pavu Mixer');

  const { text, left, notes, isOurs } = await translatePavuMixer(original);
  const settings = settingsOf(text).filter(([key]) => written.some(([name]) => name === key));
  const filled = settings.map(([key]) => key.replace('channel-', ''));
  const takers = isOurs ? [] : spareChannels(own, filled, ['rest', 'focused']);
  if (takers.length > 0)
    left.push(`your own channel ${takers.join(' and ')} still takes streams that no rule names`);

  // Only the faults that remain count, on the lines that they have in the user's file.
  const placeOf = (message: string): string => message.split(': ')[0] ?? '';
  const remaining = (await parseConfig(text)).warnings.map(({ message }) => {
    const line = originalWarnings.find((each) => placeOf(each.message) === placeOf(message))?.line;
    return line ? `line ${line}, ${message}` : message;
  });
  return {
    format: 'Pavu Mixer',
    start: text,
    edits: [
      ...settings.flatMap(([key, value]) => editsFor(key, value)),
      ...(isOurs ? [] : spareChannels(own, filled, ['auto']).map(closingEdit)),
      { path: ['connection', 'sudo-hack'], value: undefined },
    ],
    carried: written.map(([key, value]) => describe(key, value)),
    left: [...remaining, ...left],
    notes,
  };
}
