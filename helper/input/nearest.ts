import { distance } from 'fastest-levenshtein';
import { spelling } from './text.ts';

const LONGEST_WORD = 64;
/** What it counts as to leave off the start or the end. */
const PART_OF_WORD = 3;

const digitsOf = (word: string): string => word.replace(/\D/g, '');
const lettersOf = (word: string): string => [...word].sort().join('');
const areOpposites = (a: string, b: string): boolean =>
  ['un', 'no'].some(
    (not) => a.startsWith(not) !== b.startsWith(not) && (a.startsWith(not) ? a.includes(b) : b.includes(a)),
  );

/** How many slips of the finger lie between two spellings; infinite if that is no likely story. */
function slips(typed: string, candidate: string): number {
  if (digitsOf(typed) !== digitsOf(candidate) || areOpposites(typed, candidate)) return Infinity;
  const edits = distance(typed, candidate);
  if (edits === 2 && lettersOf(typed) === lettersOf(candidate)) return 1;
  if (edits <= Math.min(2, Math.max(typed.length, candidate.length) / 4)) return edits;
  return typed.length > 2 && (candidate.startsWith(typed) || candidate.endsWith(typed))
    ? PART_OF_WORD
    : Infinity;
}

/** The candidate that `word` is a misspelling of. Nothing if two are as likely, or if the number or the sense differs. */
export function nearest(
  word: string,
  candidates: readonly string[],
  mostSlips = PART_OF_WORD,
): string | undefined {
  const typed = spelling(word.slice(0, LONGEST_WORD));
  const [best, second] = [...new Set(candidates)]
    .map((candidate) => ({ candidate, cost: slips(typed, spelling(candidate.slice(0, LONGEST_WORD))) }))
    .filter(({ cost }) => cost <= mostSlips)
    .sort((a, b) => a.cost - b.cost);
  return best?.cost === second?.cost ? undefined : best?.candidate;
}

/** A sentence to add to a message, or nothing. */
export function didYouMean(word: string, candidates: readonly string[], prefix = ''): string {
  const meant = nearest(word, candidates);
  return meant === undefined ? '' : ` Did you mean ${prefix}${meant}?`;
}
