import fc from 'fast-check';

export const anyCase = (text: string) =>
  fc.oneof(fc.constantFrom(text, text.toUpperCase()), fc.mixedCase(fc.constant(text)));

const LOOKALIKES = { '-': '–—−‑', '+': '＋', '%': '％', ' ': '\u00a0\u202f\u2009' };

/** What a word processor or a web page makes of signs and spaces. */
export const pasted = (text: string) =>
  fc
    .tuple(...[...text].map((sign) => fc.constantFrom(sign, sign, ...(LOOKALIKES[sign] ?? ''))))
    .map((signs) => signs.join(''));
