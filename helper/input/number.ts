import { plain } from './text.ts';

/** Takes `9600`, `9,600`, `115 200` and `0xfff`. */
export function readWholeNumber(text: string): number | undefined {
  const digits = plain(text);
  if (/^0x[\da-f]+$/i.test(digits)) return Number(digits);
  return /^(\d+|[1-9]\d{0,2}([,. _']\d{3})+)$/.test(digits) ? Number(digits.replace(/\D/g, '')) : undefined;
}

/** Takes a decimal point or a decimal comma. */
export function readDecimal(text: string): number | undefined {
  const digits = plain(text);
  return /^[+-]?(\d+[.,]?\d*|[.,]\d+)$/.test(digits) ? Number(digits.replace(',', '.')) : undefined;
}
