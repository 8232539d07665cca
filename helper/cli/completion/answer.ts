// `pavu-desk __complete LINE [REPLACED]`, which the shells' scripts call. LINE ends at the cursor.
// It prints `files`, or `words` and then a line for each: the word, a tab and its description.
// Bash also gives the end of the line that it will replace, and gets the text to put there, quoted.
import { EXIT } from '../command.ts';
import { candidatesFor } from './candidates.ts';
import { quotedForBash, readLine } from './line.ts';
import { FILES } from './values.ts';

async function linesFor(text: string, replaced: string | undefined): Promise<string[]> {
  const offers = await candidatesFor(readLine(text).words.slice(1));
  if (offers === FILES) return [FILES];
  if (replaced === undefined)
    return ['words', ...[...offers].map(([word, about]) => (about ? `${word}\t${about}` : word))];

  // Bash starts anew after `=`, `:` or an opening quote.
  const { words, quote } = readLine(text.slice(0, text.length - replaced.length));
  const kept = words.at(-1) ?? '';
  return ['words', ...[...offers.keys()].map((word) => quotedForBash(word.slice(kept.length), quote))];
}

export async function answer([text = '', replaced]: string[]): Promise<never> {
  const lines = await linesFor(text, replaced);
  await new Promise((resolve) => process.stdout.write(`${lines.join('\n')}\n`, resolve));
  // A bus that does not answer would keep the process, and with it the user's shell.
  process.exit(EXIT.ok);
}
