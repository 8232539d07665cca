// A command line as it is being typed. Quotes are taken off, and nothing is expanded or run.

type Quote = '' | "'" | '"';

export interface Line {
  /** The last is the one at the cursor, and may be empty. */
  words: string[];
  /** The quote that is still open at the cursor. */
  quote: Quote;
}

export function readLine(text: string): Line {
  const words: string[] = [];
  let word: string | undefined;
  let quote: Quote = '';
  for (let at = 0; at < text.length; at++) {
    const sign = text.charAt(at);
    const next = text.charAt(at + 1);
    if (sign === '\\' && (!quote || (quote === '"' && '$`"\\\n'.includes(next)))) {
      if (next !== '\n') word = (word ?? '') + next;
      at++;
    } else if (quote ? sign === quote : sign === "'" || sign === '"') {
      quote = quote ? '' : (sign as Quote);
      word ??= '';
    } else if (!quote && ' \t\n'.includes(sign)) {
      if (word !== undefined) words.push(word);
      word = undefined;
    } else word = (word ?? '') + sign;
  }
  return { words: [...words, word ?? ''], quote };
}

/** Bash puts a completion on the line as it is, so this alone keeps a name from being run. */
export function quotedForBash(text: string, quote: Quote): string {
  if (!quote) return text.replace(/[^\w%+,./:=@\u0080-\uffff-]/g, '\\$&');
  const quoted =
    quote === "'"
      ? text.replaceAll("'", "'\\''")
      : // Within double quotes, nothing but leaving them stops history expansion.
        text.replace(/[$`"\\]/g, '\\$&').replaceAll('!', '"\\!"');
  // Readline closes the quote, unless it seems closed already.
  return quoted.endsWith(quote) ? quoted + quote : quoted;
}
