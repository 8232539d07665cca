// Pavu Mixer's rules look like ours, and mean something else at the edges.
import { compilePattern, RUST_MARK } from '../patterns.ts';

type Rule = Record<string, string>;

const ANY_VALUE = '^';

/** Every stream has one of these. */
const EVERY_STREAM: Rule[] = ['media.name', 'application.name', 'node.name'].map((key) => ({
  [key]: ANY_VALUE,
}));

/** What both engines read alike: plain characters and escaped signs, groups, simple classes, and one repetition at a time. */
const COMMON_SYNTAX =
  /^(?:(?:[^\\[{(*+?]|\\[.+*?()|[\]{}^$\\/-]|\[\^?(?:[^\\[\]&~-]|-(?!-))+\]|\((?!\?)|\(\?i?:|\(\?i\)(?![*+?]))(?:(?<![(|:])[*+?]\??)?)*$/;

/** Here a value also fits a pattern that it equals. That matters where a name such as `Game (x64)` was written as one. */
async function fitsOnlyByEquality(pattern: string): Promise<boolean> {
  const couldBeName = !/[\\^$]/.test(pattern);
  return couldBeName && !(await compilePattern(`(?:${pattern})`)).test(pattern);
}

async function translatePattern(pattern: string): Promise<string> {
  if (pattern === '') return ANY_VALUE;
  if (pattern.startsWith(RUST_MARK) || /^[\w -]*$/.test(pattern)) return pattern;
  const isAlike =
    COMMON_SYNTAX.test(pattern) &&
    !(await compilePattern(pattern)).fault &&
    !(await fitsOnlyByEquality(pattern));
  return isAlike ? pattern : RUST_MARK + pattern;
}

/** Rules that take the same streams here as these did there. */
export async function translateRules(rules: readonly Rule[]): Promise<Rule[]> {
  const translated: Rule[] = [];
  for (const rule of rules) {
    const entries: [string, string][] = [];
    for (const [key, pattern] of Object.entries(rule)) entries.push([key, await translatePattern(pattern)]);
    translated.push(...(entries.length > 0 ? [Object.fromEntries(entries)] : EVERY_STREAM));
  }
  return translated;
}

/** An empty property counts as missing here, so a pattern that asks for one has no counterpart. */
export const wantsEmptyValue = (pattern: string): boolean =>
  /(^|[(|)])(\^|\\A)(\\s\*)?(\$|\\z)($|[|)])/.test(pattern);
