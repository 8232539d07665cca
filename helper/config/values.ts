// Single values, from how people write them to how the schema has them. What has no one meaning is left for it to refuse.
import { MAX_VOLUME } from '../../schemas/channels.ts';
import { readChannel, readNoChannel } from '../input/channel.ts';
import { readSerialPort } from '../input/device.ts';
import { findName } from '../input/names.ts';
import { readDecimal, readWholeNumber } from '../input/number.ts';
import { readBoolean } from '../input/switch.ts';
import { readTarget } from '../input/target.ts';
import { plain } from '../input/text.ts';
import { readStoredLevel } from '../input/volume.ts';
import { readKind, type Shape } from './shape.ts';

/** The keys whose value is a share, each with its highest. */
export const LEVEL_KEYS = new Map([
  ['max-volume', MAX_VOLUME],
  ['backlight', 1],
]);

function readNumber(key: string, value: string | number): number | undefined {
  const top = LEVEL_KEYS.get(key);
  if (top !== undefined) return readStoredLevel(value, top);
  if (typeof value === 'number') return value;
  return key === 'multiplier' ? readDecimal(value) : (readWholeNumber(value) ?? readDecimal(value));
}

function readChoice(text: string, choices: readonly string[]): string | undefined {
  if (!choices.includes('1')) return findName(text, choices);
  const isUnused = /^-?$/.test(plain(text)) || (!/auto/i.test(text) && readNoChannel(text) === '');
  return isUnused ? '' : readChannel(text);
}

function readText(key: string, text: string, around: Shape | undefined): string | undefined {
  if (key === 'target') return readTarget(text);
  return key === 'port' && around?.entries?.kind?.literal === 'deej' ? readSerialPort(text) : text;
}

/** `key` is that of the value or of its list, in the table of the shape `around`. */
export function readValue(shape: Shape, value: unknown, key: string, around: Shape | undefined): unknown {
  if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'boolean') return value;
  const text = String(value);
  switch (shape.type) {
    case 'boolean':
      return readBoolean(text) ?? value;
    case 'number':
      return typeof value === 'boolean' ? value : (readNumber(key, value) ?? value);
    case 'literal':
      return readKind(text, [String(shape.literal)]) === undefined ? value : shape.literal;
    case 'picklist':
      return readChoice(text, shape.options as string[]) ?? value;
    case 'string':
      // A property may well be "true", but no application is.
      if (around?.type === 'record' || key === 'command') return text;
      return typeof value === 'boolean' ? value : (readText(key, text, around) ?? value);
    default:
      return value;
  }
}
