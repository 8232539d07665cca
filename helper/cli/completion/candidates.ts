// What may stand at the cursor, by the table of commands.
import { printable } from '../../common/text.ts';
import { COMMANDS, type CommandSpec } from '../commands.ts';
import { findCommand, operandOf, operandsOf, type Operand } from '../lookup.ts';
import { FILES, literal, VALUES, type Candidate } from './values.ts';

type Candidates = Candidate[] | typeof FILES;

const HELP = literal('--help', 'Show the usage.');
const VERSION = literal('--version', 'Print the version.');

/** `-5%` is a step, and no option. */
const isOption = (word: string): boolean => /^-(?![\d.])/.test(word);

const commands = (): Candidate[] =>
  Object.entries(COMMANDS).map(([name, { summary }]) => literal(name, summary));

function optionsOf({ options = {} }: CommandSpec): Candidate[] {
  return Object.entries(options).map(([option, text]) => literal(`--${option.replace(/ .*/, '')}`, text));
}

/** What must follow this word, if it is an option that takes a value. */
function valueAfter(word: string, { options = {}, shortOptions = {} }: CommandSpec): Operand | undefined {
  const name = word.startsWith('--') ? word.slice(2) : word.startsWith('-') && shortOptions[word.slice(1)];
  const [, value] =
    Object.keys(options)
      .map((option) => option.split(' '))
      .find(([flag]) => flag === name) ?? [];
  return value === undefined ? undefined : operandOf(value);
}

async function valuesOf(operand: Operand | undefined, given: readonly string[] = []): Promise<Candidates> {
  const { placeholders = [], fixedWords = [] } = operand ?? {};
  const candidates: Candidate[] = [];
  for (const source of placeholders.map((placeholder) => VALUES[placeholder])) {
    if (source === FILES) return FILES;
    candidates.push(...((await source?.(given)) ?? []));
  }
  return [...candidates, ...fixedWords.map((word) => literal(word))];
}

async function forCommand(spec: CommandSpec, before: string[], typed: string): Promise<Candidates> {
  const [joined, option = ''] = /^(--[^=]+)=/.exec(typed) ?? [];
  if (joined) {
    const values = await valuesOf(valueAfter(option, spec));
    if (values === FILES) return FILES;
    return values.map((value) => ({ ...value, spellings: value.spellings.map((word) => joined + word) }));
  }
  const value = valueAfter(before.at(-1) ?? '', spec);
  if (value) return valuesOf(value);

  const given = before.filter((word, at) => !isOption(word) && !valueAfter(before[at - 1] ?? '', spec));
  const operand = operandsOf(spec)[given.length];
  return operand && !isOption(typed) ? valuesOf(operand, given) : [...optionsOf(spec), HELP];
}

function forWords(before: string[], typed: string): Promise<Candidates> | Candidates {
  const at = before.findIndex((word) => !isOption(word));
  const name = before[at];
  if (name === undefined)
    return isOption(typed)
      ? [HELP, VERSION]
      : [...commands(), literal('help', 'Show the usage of a command')];
  if (name === 'help') return at === before.length - 1 ? commands() : [];
  const command = findCommand(name);
  return command ? forCommand(command.spec, before.slice(at + 1), typed) : [];
}

/** The words that complete the last of these, each with its description. */
export async function candidatesFor(words: string[]): Promise<Map<string, string> | typeof FILES> {
  const typed = words.at(-1) ?? '';
  const candidates = await forWords(words.slice(0, -1), typed);
  if (candidates === FILES) return FILES;

  const offers = new Map<string, string>();
  for (const { spellings, description = '' } of candidates) {
    const fitting = spellings.filter((word) => word.toLowerCase().startsWith(typed.toLowerCase()));
    const word = fitting.find((each) => each.startsWith(typed)) ?? fitting[0];
    if (word && !offers.has(word)) offers.set(word, printable(description));
  }
  return offers;
}
