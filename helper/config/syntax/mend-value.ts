// The value of a line of TOML, as it should have been written.
import { readDecimal, readWholeNumber } from '../../input/number.ts';
import { readBoolean } from '../../input/switch.ts';
import { spelling } from '../../input/text.ts';

export interface Mended {
  text: string;
  causes: string[];
}

const LIST_KEYS = /^(apps?|applications?|sliders|strips)$/;
const FRACTION_KEYS = /^(maxvolume|backlight|multiplier)$/;
const TEXT_KEYS = /^(target|takeover|map|port|profile|icon|noisereduction)$|\./;

/** Text in quotes, whose closing one may be missing or wrong, or else a run of other characters. */
const ITEM =
  /"[^",]*(?=,\s*"\w)|"(?:\\.|[^"\\])*\\?"|'[^']*'(?!\w)|["'][^,]*|[^\s,"'][^,"]*"?(?=\s*(?:,|$))|[^\s,"'][^,"]*/g;
const PAIR = /("[^"]*"|'[^']*'|[^\s=:,]+)\s*([=:])\s*("(?:\\.|[^"\\])*"|'[^']*'|[^,]*)/g;

function mendNumber(key: string, text: string): Mended | undefined {
  const percentage = text.endsWith('%') ? readDecimal(text.slice(0, -1)) : undefined;
  if (percentage !== undefined)
    return { text: String(percentage / 100), causes: ['a number has no per cent sign, and 1 is 100%'] };
  const whole = FRACTION_KEYS.test(key) ? undefined : readWholeNumber(text);
  const number = whole ?? readDecimal(text);
  if (number === undefined) return undefined;

  const faults: [boolean, string][] = [
    [whole !== undefined && /\D/.test(text), 'a number has no separator between its thousands'],
    [whole === undefined && text.includes(','), 'a number has a decimal point, not a comma'],
    [/^0\d/.test(text), 'a number does not start with 0'],
    [/^\.|\.$/.test(text), 'a decimal point needs a digit on both sides'],
  ];
  return { text: String(number), causes: faults.filter(([isSo]) => isSo).map(([, cause]) => cause) };
}

function mendText(item: string): Mended {
  if (/^("(\\["\\nt]|[^"\\])*"|'[^']*'|0|[1-9]\d*)$/.test(item)) return { text: item, causes: [] };
  const inner = item.replace(/^["']|["']$/g, '');
  const text = inner.includes('\\') && !inner.includes("'") ? `'${inner}'` : JSON.stringify(inner);
  if (/^".*\\.*"$/.test(item)) return { text, causes: ['text with a backslash needs single quotes'] };
  return { text, causes: [inner === item ? 'text needs quotes' : 'a quote is missing'] };
}

function mendTable(inner: string): Mended {
  const pairs = [...inner.matchAll(PAIR)].map(([, key = '', sign, value = '']) => {
    const { text, causes } = mendValue(key, value.trim());
    return {
      text: `${key} = ${text}`,
      causes: sign === ':' ? ['a key is followed by =, not by a colon', ...causes] : causes,
    };
  });
  return {
    text: `{ ${pairs.map(({ text }) => text).join(', ')} }`,
    causes: pairs.flatMap(({ causes }) => causes),
  };
}

/** The items of a list, without its brackets. */
export function mendItems(written: string): Mended {
  const inner = written.replace(/(?<=["'])\s*;/g, ',');
  const items = /\{.*[=:]/.test(inner)
    ? [...inner.matchAll(/\{([^}]*)\}?/g)].map(([, table = '']) => mendTable(table))
    : (inner.match(ITEM) ?? []).map((item) => mendText(item.trim()));
  const commas = inner
    .replace(/\{[^}]*\}/g, 'x')
    .replace(ITEM, 'x')
    .replace(/,\s*$/, '');
  const isCommaWrong = inner !== written || commas.split(',').length !== Math.max(1, items.length);
  return {
    text: items.map(({ text }) => text).join(', '),
    causes: [
      ...items.flatMap(({ causes }) => causes),
      ...(isCommaWrong ? ['one comma goes between two entries'] : []),
    ],
  };
}

/** With `goesOn`, a list that the line leaves open stays open. */
export function mendValue(writtenKey: string, value: string, goesOn = false): Mended {
  const key = spelling(writtenKey);
  const [, opening = '', inner = '', closing = ''] = /^([[({]?)\s*(.*?)\s*([\])}]*)$/s.exec(value) ?? [];
  if (opening === '{' && /[=:]/.test(inner)) {
    const { text, causes } = mendTable(inner);
    return { text, causes: closing ? causes : [...causes, 'the closing } is missing'] };
  }

  if (opening || LIST_KEYS.test(key)) {
    const { text, causes } = mendItems(inner + (inner.includes('{') ? '}' : ''));
    if (goesOn && !closing) return { text: `[${text},`, causes };
    const bracketCause =
      opening === '[' && !closing.includes(']')
        ? 'the closing ] is missing'
        : 'a list stands between [ and ]';
    return { text: `[${text}]`, causes: /^\[.*[^\]]\]$/.test(value) ? causes : [...causes, bracketCause] };
  }

  const isOn = /^[a-z]{2,}$/i.test(value) && !TEXT_KEYS.test(key) ? readBoolean(value) : undefined;
  if (isOn !== undefined)
    return {
      text: String(isOn),
      causes: value === String(isOn) ? [] : ['a switch is true or false, in small letters'],
    };
  return mendNumber(key, value) ?? mendText(value);
}
