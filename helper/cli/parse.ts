import { parseArgs } from 'node:util';
import { readChannel } from '../input/channel.ts';
import { findName } from '../input/names.ts';
import { didYouMean } from '../input/nearest.ts';
import { quoted, spelling, vocabulary } from '../input/text.ts';
import { looksLikeVolume } from '../input/volume.ts';
import { UsageError, type Options } from './command.ts';
import { COMMANDS, type CommandSpec } from './commands.ts';
import { commandWords, findCommand, operandsOf, usageOf, type Command } from './lookup.ts';
import { mendWords, splitAtOddSpaces } from './words.ts';

export type Request =
  | { wants: 'version' | 'usage' }
  | { wants: 'help'; command?: Command }
  | { wants: 'run'; command: Command; operands: string[]; options: Options };

/** Hides the minus of a step such as -5% from the option parser. */
const MINUS = '\0';

const readBuiltIn = vocabulary({ help: 'help usage man ?', version: 'version' });

function parseOptions(
  name: string,
  spec: CommandSpec,
  words: string[],
): { operands: string[]; options: Options } {
  const types = new Map(
    Object.keys(spec.options ?? {}).map((option) => {
      const [flag = '', value] = option.split(' ');
      return [flag, value ? 'string' : 'boolean'] as const;
    }),
  );
  const flags = [...types.keys()];
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  const args = words.map((word, index) => {
    if (index >= end) return word;
    const short = /^-([a-z])$/.exec(word)?.[1];
    const flag = short && spec.shortOptions?.[short];
    if (flag) return `--${flag}`;
    return word
      .replace(/^-(?=[\d.,% ])/, MINUS)
      .replace(/^--([^=]+)/, (_, typed: string) => `--${findName(typed, flags) ?? typed}`);
  });
  const { values, positionals, tokens } = parseArgs({
    args,
    options: Object.fromEntries([...types].map(([flag, type]) => [flag, { type }])),
    strict: false,
    tokens: true,
  });

  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const type = types.get(token.name);
    if (!type) {
      const hint = didYouMean(token.name, flags, '--') || ` See pavu-desk ${name} --help.`;
      throw new UsageError(`${name} has no option ${token.rawName}.${hint}`);
    }
    if (type === 'boolean' && token.value !== undefined)
      throw new UsageError(`${token.rawName} takes no value.`);
    if (type === 'string' && (!token.value || (!token.inlineValue && token.value.startsWith('--')))) {
      throw new UsageError(`${token.rawName} needs a value.`);
    }
  }

  const unhide = <Value>(value: Value): Value | string =>
    typeof value === 'string' ? value.replace(MINUS, '-') : value;
  const options = Object.fromEntries(Object.entries(values).map(([key, value]) => [key, unhide(value)]));
  return { operands: positionals.map(unhide), options };
}

function counted(name: string, spec: CommandSpec, typed: string[]): string[] {
  const expected = operandsOf(spec);
  const least = expected.filter(({ isOptional }) => !isOptional).length;
  const operands = typed.length < least ? splitAtOddSpaces(typed) : typed;
  if (operands.length >= least && (spec.takesPhrases || operands.length <= expected.length)) return operands;
  const example = spec.example ? `, as in: pavu-desk ${spec.example}` : '';
  throw new UsageError(`Usage: pavu-desk ${usageOf(name, spec)}${example}`);
}

/** After pactl's verbs, a number is the server's for a device or a stream, and `default` goes by the verb. */
function refuseServerNames(verb: string, [first = '']: readonly string[]): void {
  const kind = /^[gs]et(sink|source)/.exec(spelling(verb))?.[1];
  if (!kind || !(kind === 'source' ? readChannel(first) : /^\d+$/.test(first))) return;
  throw new UsageError(
    `After ${verb}, ${quoted(first)} could be the sound server's or one of our channels. Write main, mic or a name; for a channel, use set or mute.`,
  );
}

function unknownCommand(word: string, rest: readonly string[]): UsageError {
  const isSetLeftOut = looksLikeVolume(rest.at(-1) ?? '');
  const hint =
    didYouMean(word, commandWords()) ||
    (isSetLeftOut ? ` Did you mean: pavu-desk set ${[word, ...rest].join(' ')}` : '') ||
    ` Commands: ${Object.keys(COMMANDS).join(', ')}.`;
  return new UsageError(`There is no command ${quoted(word)}.${hint}`);
}

/** Throws a `UsageError` for words that make no command. */
export function parseCommandLine(typed: readonly string[]): Request {
  const words = mendWords(typed);
  const verbIndex = words.findIndex((word) => !word.startsWith('-'));
  const verb = words[verbIndex];
  const rest = words.filter((_, index) => index !== verbIndex);
  const flags = words.includes('--') ? words.slice(0, words.indexOf('--')) : words;
  const wantsHelp = flags.some((flag) => /^(--help|-[hH?])$/.test(flag));

  if (flags.includes('--version')) return { wants: 'version' };
  if (verb === undefined) {
    return { wants: wantsHelp ? 'help' : flags.some((flag) => /^-v$/i.test(flag)) ? 'version' : 'usage' };
  }
  const builtIn = readBuiltIn(verb);
  if (builtIn) return parseCommandLine([`--${builtIn}`, ...rest]);

  const command = findCommand(verb);
  if (!command) throw unknownCommand(verb, rest);
  const { name, spec } = command;
  if (wantsHelp) return { wants: 'help', command };
  const { operands, options } = parseOptions(name, spec, rest);
  refuseServerNames(verb, operands);
  return { wants: 'run', command, operands: counted(name, spec, operands), options };
}
