import { distance } from 'fastest-levenshtein';

/** The candidate that `word` is most likely a misspelling of. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const typed = word.slice(0, 64).toLowerCase();
  const cost = (candidate: string): number =>
    distance(typed, candidate) / Math.max(typed.length, candidate.length) -
    (typed.length > 2 && (candidate.includes(typed) || typed.includes(candidate)) ? 0.5 : 0);
  const [best] = [...candidates].sort((a, b) => cost(a) - cost(b));
  return best !== undefined && cost(best) <= 0.5 ? best : undefined;
}
