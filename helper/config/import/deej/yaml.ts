// YAML as plain data in which every value is text, so that a program called `1942` or `no` keeps its name.
import { isAlias, isMap, isScalar, isSeq, LineCounter, parseDocument, type ErrorCode } from 'yaml';
import { ConfigError } from '../../error.ts';

/** Its pairs are a list, since a key may be there twice. */
export interface Mapping {
  pairs: [string, Data][];
}
export type Data = string | Data[] | Mapping;

export const isMapping = (data: Data | undefined): data is Mapping =>
  typeof data === 'object' && !Array.isArray(data);

const INDENT =
  'the line is indented otherwise than those beside it; give sliders two spaces, and names under them four';
const COLON = 'a line needs a colon and a space after its key, as in "1: firefox"';
const CAUSES: Partial<Record<ErrorCode, string>> = {
  BAD_INDENT: INDENT,
  BLOCK_AS_IMPLICIT_KEY: `${INDENT}; or it has a second colon, and the name needs quotes`,
  MULTILINE_IMPLICIT_KEY: COLON,
  BAD_DQ_ESCAPE: "text with a backslash needs 'single quotes'",
  BAD_SCALAR_START: "a name that starts with a sign needs 'quotes'",
  TAB_AS_INDENT: 'the line is indented with a tab; use spaces',
  MULTIPLE_DOCS: 'a second document starts here; remove the line with ---',
};

/** By the parser's words, where its code stands for several faults. */
const CAUSES_BY_WORDS: [RegExp, string][] = [
  [/closing .?quote/, 'a closing quote is missing'],
  [/end with a [\]}]/, 'a closing bracket is missing; write a group as [firefox, mpv]'],
  [/Missing , /, 'a comma is missing between two names'],
  [/Implicit map keys/, COLON],
  [
    /Unexpected scalar/,
    'there is more after a name in quotes; write a group as [firefox, mpv], or each name on a line of its own after "- "',
  ],
];

const LEFT_OPEN = /^[^#"'[\n]*(\[[^\]\n]*|"[^"\n]*|(?<!\w)'[^'\n]*)$/m;

/** Aliases can spell far more than the file holds. */
const MOST_VALUES = 20_000;
const DEEPEST = 16;
const NOTHING = /^(~|null)$/i;

export function readYaml(text: string): Data {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, {
    schema: 'failsafe',
    uniqueKeys: false,
    prettyErrors: false,
    lineCounter,
  });
  const refusal = (cause: string, offset = 0): ConfigError =>
    new ConfigError(`not valid YAML: ${cause}`, lineCounter.linePos(offset).line);

  const [error] = document.errors;
  if (error) {
    const cause = CAUSES_BY_WORDS.find(([words]) => words.test(error.message))?.[1] ?? CAUSES[error.code];
    // What is left open shows only further down.
    const unclosed = /closing|end with/.test(error.message) ? LEFT_OPEN.exec(text) : null;
    throw refusal(cause ?? INDENT, unclosed?.index ?? error.pos[0]);
  }

  let count = 0;
  const dataOf = (node: unknown, depth: number): Data => {
    if (++count > MOST_VALUES || depth > DEEPEST)
      throw new ConfigError('it holds far more than a deej config does');
    if (isAlias(node)) {
      const original = node.resolve(document);
      if (!original) throw refusal("a name that starts with * needs 'quotes'", node.range?.[0]);
      return dataOf(original, depth + 1);
    }
    if (isSeq(node)) return node.items.map((item) => dataOf(item, depth + 1));
    if (isMap(node))
      return {
        pairs: node.items.map(({ key, value }) => [
          isScalar(key) ? String(key.value).trim() : '',
          dataOf(value, depth + 1),
        ]),
      };
    if (!isScalar(node)) return '';
    // YAML joins lines without dashes into one text, where people mean a name on each.
    const isFolded = node.type === 'PLAIN' || node.type === 'BLOCK_FOLDED';
    const written =
      isFolded && node.range
        ? text.slice(node.range[0], node.range[1]).replace(/^>.*\n/, '')
        : String(node.value);
    return NOTHING.test(written.trim()) ? '' : written.trim();
  };
  return dataOf(document.contents, 0);
}
