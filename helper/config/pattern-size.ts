// What a pattern will cost, judged from its text: finding out by compiling it is what must be avoided.

/** A Unicode class is one step of the program, and takes the memory of this many. */
const UNICODE_CLASS = 50;
/** To ignore case, the engine visits each character of a range. This many take as long as a step. */
const FOLDED_PER_STEP = 16;
const LAST_CASED_CHARACTER = 0x1e943;

const TOKEN = /\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]])*\]|\\[pPx]\{[^}]*\}|\\[pP]?.|\{(\d+)(?:,(\d*))?\}|./gsu;

/** Sums the weights of characters and classes, each as often as it is repeated. */
function weigh(source: string, weightOf: (token: string) => number): number {
  const outer: number[] = [];
  let [sum, last] = [0, 0];
  for (const [token, least, most] of source.matchAll(TOKEN)) {
    if (token === '(') {
      outer.push(sum);
      [sum, last] = [0, 0];
    } else if (token === ')') {
      [sum, last] = [sum + (outer.pop() ?? 0), sum];
    } else if (least === undefined) {
      last = weightOf(token);
      sum += last;
    } else {
      sum += last * (Math.max(1, Number(most || least)) - 1);
    }
  }
  return outer.reduce((all, each) => all + each, sum);
}

/** About the length of its program. */
export const stepsOf = (source: string): number => weigh(source, (token) => Number(!/^[|*+?]$/.test(token)));

/** What its classes cost besides, in steps. */
export function sizeOfClasses(source: string): number {
  const unicode = weigh(source, (token) => (token.match(/\\p/gi)?.length ?? 0) * UNICODE_CLASS);
  const ends = /\(\?[a-zU]*i/.test(source)
    ? [...source.matchAll(/-(?:\\x\{([\da-f]+)\}|(\P{ASCII}))/giu)]
    : [];
  const folded = ends.reduce(
    (all, [, hex = '', character]) =>
      all + Math.min(character?.codePointAt(0) ?? parseInt(hex, 16), LAST_CASED_CHARACTER),
    0,
  );
  return unicode + Math.floor(folded / FOLDED_PER_STEP);
}
