import { parseArgs } from 'node:util';
import manifest from '../../package.json' with { type: 'json' };
import { messageOf, NoHelperError } from '../common/errors.ts';
import { log } from '../common/log.ts';
import { nearest } from '../common/nearest.ts';
import { EXIT, UsageError, type Options } from './command.ts';
import { COMMANDS, type CommandSpec } from './commands.ts';
import { commandHelp, overview, usageOf } from './help.ts';
import { print } from './output.ts';

/** Hides the minus of a step such as -5% from the option parser. */
const MINUS = '\0';

function suggestion(word: string, known: readonly string[], prefix = ''): string {
  const meant = nearest(word, known);
  return meant ? ` Did you mean ${prefix}${meant}?` : '';
}

function parse(name: string, spec: CommandSpec, words: string[]): { operands: string[]; options: Options } {
  const types = new Map(
    Object.keys(spec.options ?? {}).map((option) => {
      const [flag = '', value] = option.split(' ');
      return [flag, { type: value ? 'string' : 'boolean' }] as const;
    }),
  );
  const args = words.map((word) => word.replace(/^-(?=[\d.])/, MINUS));
  const { values, positionals, tokens } = parseArgs({
    args,
    options: Object.fromEntries(types),
    strict: false,
    tokens: true,
  });

  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const type = types.get(token.name)?.type;
    if (!type)
      throw new UsageError(
        `${name} has no option ${token.rawName}.${suggestion(token.name, [...types.keys()], '--')}`,
      );
    if (type === 'boolean' && token.value !== undefined)
      throw new UsageError(`${token.rawName} takes no value.`);
    if (type === 'string' && (!token.value || (!token.inlineValue && token.value.startsWith('--')))) {
      throw new UsageError(`${token.rawName} needs a value.`);
    }
  }
  const expected = spec.operands?.split(' ') ?? [];
  if (
    positionals.length > expected.length ||
    positionals.length < expected.filter((each) => each[0] !== '[').length
  ) {
    throw new UsageError(`Usage: pavu-desk ${usageOf(name, spec)}`);
  }

  const unhide = <Value>(value: Value): Value | string =>
    typeof value === 'string' ? value.replace(MINUS, '-') : value;
  const options = Object.fromEntries(Object.entries(values).map(([key, value]) => [key, unhide(value)]));
  return { operands: positionals.map(unhide), options };
}

async function dispatch(words: string[]): Promise<number> {
  const nameIndex = words.findIndex((word) => !word.startsWith('-'));
  const name = words[nameIndex];
  const flags = words.includes('--') ? words.slice(0, words.indexOf('--')) : words;
  const wantsHelp = flags.includes('--help') || flags.includes('-h');

  if (flags.includes('--version')) return print(manifest.version);
  if (name === 'help') return dispatch([...words.slice(nameIndex + 1), '--help']);
  if (name === undefined) {
    if (wantsHelp) return print(overview());
    process.stderr.write(`${overview()}\n`);
    return EXIT.usage;
  }

  const spec = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!spec)
    throw new UsageError(
      `There is no command "${name}".${suggestion(name, Object.keys(COMMANDS)) || ' See pavu-desk --help.'}`,
    );
  if (wantsHelp) return print(commandHelp(name, spec));
  const { operands, options } = parse(
    name,
    spec,
    words.filter((_, index) => index !== nameIndex),
  );
  return (await spec.load()).run(operands, options);
}

export async function runCommandLine(words: string[]): Promise<number> {
  try {
    return await dispatch(words);
  } catch (error) {
    log(messageOf(error));
    return error instanceof UsageError
      ? EXIT.usage
      : error instanceof NoHelperError
        ? EXIT.noHelper
        : EXIT.failed;
  }
}
