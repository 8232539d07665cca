// Finds the lists of numbers in a line, whatever stands around them.

/** A version, and the digits in a label such as `A0:`, are text. Only the group is a number. */
const NUMBER = /\d+(?:\.\d+)+|(?<=[a-z])\d\d?(?=[:=])|((?:(?<=^|[|,;:= ])-)?\d+)/gi;
/** A separator, and perhaps the label of the next number, as in `|`, `|s` or `, pot2=`. */
const JOINT = /^ *([|,;\t]) *(?:([a-z_]+)(?:\d*[:=] ?)?)?$/i;
const LAST_WORD = /([a-z]+)[^a-z]*$/i;
const BUTTON_WORD = /^(b|btn|but|button|sw|switch|switche|key|mute)s?$/;

export interface List {
  values: number[];
  /** The text before it and after it, to the ends of the line. */
  before: string;
  after: string;
  /** The last word since the number before it, in lower case. */
  name: string;
  separator: string;
  /** Those of its later numbers, joined. */
  labels: string;
}

interface Item {
  value: number;
  start: number;
  end: number;
  /** The text since the number before it. */
  gap: string;
}

export const namesButtons = (word: string): boolean => BUTTON_WORD.test(word);

function itemsOf(text: string): Item[] {
  const items: Item[] = [];
  for (const { 1: digits, index: start } of text.matchAll(NUMBER)) {
    if (digits === undefined) continue;
    const gap = text.slice(items.at(-1)?.end ?? 0, start);
    items.push({ value: Number(digits), start, end: start + digits.length, gap });
  }
  return items;
}

/** Numbers with one label, or none, belong together. So do numbers that each have a label of their own. */
function takesLabel({ name, labels, values }: List, label: string): boolean {
  if (label === '' || label === name) return true;
  if (name === '' || namesButtons(name) || namesButtons(label)) return false;
  return (
    values.length === 1 ||
    !labels
      .split(' ')
      .slice(1)
      .some((each) => each === '' || each === name)
  );
}

export function listsOf(text: string): List[] {
  const lists: List[] = [];
  for (const { value, start, end, gap } of itemsOf(text)) {
    const list = lists.at(-1);
    const after = text.slice(end);
    const [, separator, word = ''] = JOINT.exec(gap) ?? [];
    const label = word.toLowerCase();
    // The bar binds tighter than the other separators: in `7;512|300`, the 7 stands alone.
    const usual = list?.separator || (after.startsWith('|') ? '|' : separator);

    if (list && separator && separator === usual && takesLabel(list, label)) {
      list.values.push(value);
      Object.assign(list, { after, separator, labels: `${list.labels} ${label}` });
    } else {
      const name = LAST_WORD.exec(gap)?.[1]?.toLowerCase() ?? '';
      lists.push({ values: [value], before: text.slice(0, start), after, name, separator: '', labels: '' });
    }
  }
  return lists;
}
