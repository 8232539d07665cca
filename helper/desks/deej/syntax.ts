// What one line says, judged by itself. Whether to believe it is for dialect.ts.
import { listsOf, namesButtons, type List } from './lists.ts';

export interface Line {
  /** Equal for two lines that are built alike. */
  form: string;
  /** Not checked against the board's range. Empty in a line that names only buttons. */
  sliders: number[];
  /** What stands in the buttons' place. Buttons send only 0 and 1. */
  buttons: number[];
  /** Whether only sliders are written like this. A lone number, or a list under a strange name, may be a log. */
  isClear: boolean;
}

/** DeejNG's buttons follow the sliders, as this number and the next. */
const BUTTON_BASE = 10_000;

const STOCK = /^\d+(\|\d+)*\|?$/;
const WITH_FLAGS = /^(\d+[,:;][01]\|)+\d+[,:;][01]\|?$/;
const NUMBERED = /^(\d\d?[:=]\d+\|)+\d\d?[:=]\d+\|?$/;
const NOT_TEXT = /[^\t -~]/;
const SLIDER_WORD = /^(s|slid+er|fader|pot|knob|vol|volume|value|analog|deej)s?$/;
const LOG_WORD = /\b(err|warn|debug|dbg|info|log|boot|calib|batt|temp)/i;
const LONE_SLIDER = /^$|^s$|^\S*sliders?[:|=]$/i;
/** After a list comes punctuation or a label of one letter, and no unit or sentence. */
const LIST_END = /^($| *[^\w\s.%]|\s+[a-z]*:?\d|\s+[a-z]+:)/i;

export const isBinary = (values: readonly number[]): boolean =>
  values.every((value) => value === 0 || value === 1);

/** Makes a plain list of `0:512|1:300`, and of `512,0|300,1`. */
function withoutPairs(text: string): string {
  if (NUMBERED.test(text)) {
    const numbers = (text.match(/\d+(?=[:=])/g) ?? []).map(Number);
    const countsFrom = (first: number): boolean => numbers.every((number, index) => number === first + index);
    if (countsFrom(0) || countsFrom(1)) return text.replace(/\d+[:=]/g, '');
  }
  return WITH_FLAGS.test(text) ? text.replace(/[,:;][01]/g, '') : text;
}

function holdsSliders(list: List, next: List | undefined): boolean {
  const { values, before, after, name, separator } = list;
  if (namesButtons(name) || LOG_WORD.test(before) || !LIST_END.test(after)) return false;
  if (values.length === 1) {
    const hasButtons = next !== undefined && isBinary(next.values) && !after.startsWith(':');
    return LONE_SLIDER.test(before) && (hasButtons || /^\W?$/.test(after));
  }
  if (SLIDER_WORD.test(name) || before === '') return true;
  return separator === '|' && !/\S\s+\S*[a-z]/i.test(before);
}

function lineOf(style: string, values: number[], buttons: number[], isNamed: boolean, max: number): Line {
  const isButton = (value = 0): boolean =>
    value > max && (value === BUTTON_BASE || value === BUTTON_BASE + 1);
  let count = values.length;
  while (isButton(values[count - 1])) count--;
  return {
    form: `${count}${style}`,
    sliders: count === values.length ? values : values.slice(0, count),
    buttons: count === values.length ? buttons : values.slice(count).map((value) => value - BUTTON_BASE),
    isClear: isNamed && values.length > 1,
  };
}

/** Undefined for a line with neither sliders nor buttons. */
export function parseLine(text: string, maxReading: number): Line | undefined {
  if (STOCK.test(text)) {
    const values = (text.endsWith('|') ? text.slice(0, -1) : text).split('|').map(Number);
    return lineOf('', values, [], true, maxReading);
  }
  if (NOT_TEXT.test(text)) return undefined;

  const lists = listsOf(withoutPairs(text));
  const index = lists.findIndex((list, at) => holdsSliders(list, lists[at + 1]));
  const named = lists.find(({ name }) => namesButtons(name));
  const list = lists[index];
  if (!list) {
    const isList = named !== undefined && named.values.length > 1 && isBinary(named.values);
    return isList ? { form: named.name, sliders: [], buttons: named.values, isClear: true } : undefined;
  }

  const { values, before, after, name, separator, labels } = list;
  const next = lists[index + 1];
  const buttons = named ?? (next?.name === '' ? next : undefined);
  // The character after the list is part of the form, because a damaged digit ends a list early.
  const style = [before.replace(/\d+/g, '0'), separator, labels, after.trim().charAt(0)].join('');
  const isNamed = SLIDER_WORD.test(name) || !/\w/.test(before);
  return lineOf(style.replace(/[| ]/g, '') && style, values, buttons?.values ?? [], isNamed, maxReading);
}
