// Says what is wrong with a file that is not TOML. A mended line is offered only if the parser then gets past it.
import { LIMITS } from '../../../schemas/limits.ts';
import { ConfigError } from '../error.ts';
import { parseToml, SyntaxFault } from '../toml.ts';
import { mendEndOfLine, mendLine } from './mend-line.ts';

/** By the parser's words, for a fault that no mended line cures. */
const CAUSES: [RegExp, string][] = [
  [/nested/, 'lists or tables are nested too deeply'],
  [/unsafe/, 'this name is reserved'],
  [/unfinished array|comma or end/, 'a list lacks a comma or its closing ]; write it as ["one", "two"]'],
  [/unfinished string|in strings/, 'a quote is missing'],
  [/escape/, 'text with a backslash needs single quotes'],
  [/key/, 'a line is a [header], or key = value, or a comment that starts with #'],
];

const isCode = (line: string): boolean => !/^\s*(#|$)/.test(line);

function faultOf(text: string): SyntaxFault | undefined {
  try {
    parseToml(text);
    return undefined;
  } catch (error) {
    if (error instanceof SyntaxFault) return error;
    throw error;
  }
}

function repetition(lines: readonly string[], index: number): string {
  const nameOf = (line = ''): string =>
    (/^\s*\[+([^\]]*)|^([^=]*)/.exec(line)?.slice(1).join('') ?? '').replace(/["'\s]/g, '');
  const name = nameOf(lines[index]);
  const earlier = lines
    .slice(0, index)
    .findLastIndex((line) => isCode(line) && [name, name.split('.').at(-1)].includes(nameOf(line)));
  const where = earlier < 0 ? 'further up' : `on line ${earlier + 1}`;
  if (!lines[index]?.trim().startsWith('['))
    return `${name} is already set ${where}; keep one of the two, or give a list all its entries in one line`;
  const isList = /(controllers|controls|calibration|property-matches|mappings|multiplier)$/.test(name);
  if (isList)
    return `${name} is already ${where}; for several, write [[${name}]] above each, and nothing else of that name`;
  return `[${name}] is already ${where}; move these keys there, and remove this header`;
}

function wholeLineCause(
  lines: readonly string[],
  index: number,
  { message }: SyntaxFault,
): string | undefined {
  const line = lines[index]?.trim() ?? '';
  if (lines.some((each) => /^slider_mapping\s*:/i.test(each)))
    return "this is deej's config; carry it over with `pavu-desk import`";
  if (lines.find(isCode)?.trim().startsWith('{'))
    return 'this is JSON; write a [header] for each table, and key = value below it';
  if (/^(```|~~~)/.test(line)) return 'remove the Markdown fence';
  if (/^(<{7}|={7}|>{7})/.test(line))
    return 'this is the mark of a merge conflict; keep one side, and remove the marks';
  if (/^[\w."-]+\s*=\s*(#|$)/.test(line))
    return 'the value after = is missing; write it on the same line, or remove the line';
  return /redefine/.test(message) ? repetition(lines, index) : undefined;
}

export function explainSyntax(text: string, fault: SyntaxFault): ConfigError {
  const lines = text.split('\n');
  const index = (fault.line ?? 1) - 1;
  const refusal = (cause: string, at = index): ConfigError =>
    new ConfigError(`not valid TOML: ${cause}`, at + 1);
  const cause = wholeLineCause(lines, index, fault);
  if (cause) return refusal(cause);

  const mending = (at: number, mend: typeof mendLine): { at: number; text: string; causes: string[] }[] => {
    const line = lines[at] ?? '';
    return line === '' || line.length > LIMITS.configTextLength
      ? []
      : mend(line).map((each) => ({ at, ...each }));
  };
  const before = lines.slice(0, index).findLastIndex(isCode);
  const attempts = [
    ...mending(before, mendEndOfLine),
    ...mending(index, mendLine),
    ...mending(lines.slice(0, index + 1).findLastIndex(isCode), mendEndOfLine),
  ];

  let best = {
    reach: index + 1,
    error: refusal(
      CAUSES.find(([words]) => words.test(fault.message))?.[1] ??
        'expected a number, true, false, "text in quotes" or a [list]',
    ),
  };
  for (const { at, text: line, causes } of attempts) {
    const mended = lines.map((each, place) => (place === at ? line : each)).join('\n');
    const reach = causes.length === 0 ? 0 : (faultOf(mended)?.line ?? Infinity);
    if (reach > best.reach)
      best = { reach, error: refusal(`${[...new Set(causes)].join(', and ')}; write: ${line.trim()}`, at) };
  }
  return best.error;
}
