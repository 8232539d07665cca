import { MAX_VOLUME } from '../../schemas/channels.ts';
import { readDecimal } from './number.ts';
import { InputError, plain, quoted, vocabulary } from './text.ts';

/** A volume of 1 is 100%. A `factor` is a step in decibels, and `full` is 100% or as much of it as is allowed. */
export interface Volume {
  kind: 'level' | 'step' | 'factor' | 'full';
  amount: number;
  /** For a spelling that scripts rely on, and by which a person probably meant something else. */
  doubt?: string;
}

const USUAL_STEP = '5%';
/** pactl's 100%. Its numbers are taken above the readings of a 12-bit slider, which look alike. */
const SERVER_UNITS = 65536;
const HIGHEST_READING = 4095;
/** Below this, a number with a decimal point could be a factor as well as a percentage. */
const LEAST_SURE_PERCENTAGE = 10;

/** The spellings of the first release, in which a number up to 1.5 is always a fraction. */
const RELEASED = /^[+-]?(\d+[.,]?\d*|[.,]\d+)$/;
const SPELLING = /^([+-]?) ?(%?) ?(\d+[.,]?\d*|[.,]\d+) ?(%|db|) ?([+-]?)$/;

export const readDirection = vocabulary({
  '+': 'up louder raise increase inc plus higher volume-up',
  '-': 'down quieter softer lower decrease dec minus reduce volume-down',
});

const readLevelWord = vocabulary({
  '0%': 'min minimum zero silent',
  '50%': 'half',
  full: 'max maximum full',
});

/** Words become signs: `up 5 per cent` is `+ 5 %`. */
function withSigns(text: string): string {
  const signs = plain(text)
    .toLowerCase()
    .replace(/per ?cent|pct|\u066a|\\%|%%/g, '%')
    .replace(/\u2795/g, '+')
    .replace(/[a-z][a-z-]*[a-z]/g, (word) => readDirection(word) ?? readLevelWord(word) ?? word)
    // amixer and pactl take a volume for each side.
    .replace(/^(.+%[+-]?)(?:[, ]+\1)+$/, '$1')
    .replace(/(?<=%)[.,;]$/, '');
  return /^[+-]$/.test(signs) ? signs + USUAL_STEP : signs;
}

/** Whether it has the form of a volume; `readVolume` may still find two meanings in it. */
export function looksLikeVolume(text: string): boolean {
  const signs = withSigns(text);
  return signs === 'full' || SPELLING.test(signs);
}

function withoutUnit(text: string, sign: string, digits: string): Omit<Volume, 'kind'> {
  const number = Number(digits);
  const [asPercentage, asFraction] = [`${sign}${number}%`, `${sign}${Math.round(number * 100)}%`];
  const isWhole = /^\d+$/.test(digits);
  const twoMeanings = (other: string): InputError =>
    new InputError(`${quoted(text)} could be ${asPercentage} or ${other}. Write it with a per cent sign.`);

  if (number <= MAX_VOLUME) {
    if (number < 1 || (!isWhole && !sign)) return { amount: number };
    if (!RELEASED.test(text)) throw twoMeanings(asFraction);
    const doubt = `Without a per cent sign, ${text} is ${asFraction}. If you meant ${number} per cent, write ${asPercentage}.`;
    return { amount: number, doubt };
  }
  if (!isWhole && number < LEAST_SURE_PERCENTAGE) throw twoMeanings(asFraction);
  if (number <= MAX_VOLUME * 100) return { amount: number / 100 };
  if (isWhole && number > HIGHEST_READING && number <= MAX_VOLUME * SERVER_UNITS)
    return { amount: number / SERVER_UNITS };
  throw new InputError(
    `${quoted(text)} is too much: a volume goes from 0% to ${MAX_VOLUME * 100}%. Write it with a per cent sign.`,
  );
}

/** Takes `40%`, `40` and `0.4`, and steps as wpctl, pactl and amixer spell them: `+5%`, `5%+`, `-3dB`. */
export function readVolume(text: string): Volume {
  const signs = withSigns(text);
  if (signs === 'full') return { kind: 'full', amount: 1 };
  const [, before = '', unitBefore = '', number, unitAfter = '', after = ''] = SPELLING.exec(signs) ?? [];
  if (number === undefined || (before && after) || (unitBefore && unitAfter))
    throw new InputError(`${quoted(text)} is not a volume. Write 40%, or a step such as +5% or -5%.`);

  const [sign, unit, digits] = [before + after, unitBefore + unitAfter, number.replace(',', '.')];
  const direction = sign === '-' ? -1 : 1;
  // A sound server's percentage is the cube root of the amplitude.
  if (unit === 'db')
    return { kind: sign ? 'factor' : 'level', amount: 10 ** ((direction * Number(digits)) / 60) };
  const size = unit ? { amount: Number(digits) / 100 } : withoutUnit(text, sign, digits);
  return { ...size, kind: sign ? 'step' : 'level', amount: direction * size.amount };
}

/** A limit, which cannot be a step. */
export function readLevel(text: string): number {
  const { kind, amount } = readVolume(text);
  if (kind === 'level' || kind === 'full') return amount;
  throw new InputError(`${quoted(text)} is a step. Write a level, such as 80%.`);
}

/** For a file, where a number has always been a fraction: only one that is surely a percentage is taken as such. */
export function readStoredLevel(value: string | number, top: number): number | undefined {
  const number = typeof value === 'number' ? value : readDecimal(value);
  if (number !== undefined)
    return number >= LEAST_SURE_PERCENTAGE && number <= top * 100 ? number / 100 : number;
  const [, percentage] = /^(.+?) ?%$/.exec(withSigns(String(value))) ?? [];
  const share = /^[+-]/.test(percentage ?? '') ? undefined : readDecimal(percentage ?? '');
  return share === undefined ? undefined : share / 100;
}
