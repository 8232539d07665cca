const MOST_REMEMBERED = 256;
const LONGEST_REMEMBERED = 256;

/** A new stream waits for its volume while it is named, and the same few names come again and again. */
export function memoised<Result>(work: (name: string) => Result): (name: string) => Result {
  const results = new Map<string, Result>();
  return (name) => {
    const known = results.get(name);
    if (known !== undefined) return known;
    const result = work(name);
    if (results.size === MOST_REMEMBERED) results.clear();
    if (name.length <= LONGEST_REMEMBERED) results.set(name, result);
    return result;
  };
}
