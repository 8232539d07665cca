// Reads the table of commands.
import { findName } from '../input/names.ts';
import { COMMANDS, PLACEHOLDERS, type CommandSpec } from './commands.ts';

export interface Command {
  name: string;
  spec: CommandSpec;
}

export type Placeholder = keyof typeof PLACEHOLDERS;

/** What may stand in one place of a command line. */
export interface Operand {
  isOptional: boolean;
  placeholders: Placeholder[];
  fixedWords: string[];
}

const isPlaceholder = (word: string): word is Placeholder => Object.hasOwn(PLACEHOLDERS, word);

/** For one word of `operands`, or the value of an option: `CHANNEL|none`, `[FILE]`. */
export function operandOf(notation: string): Operand {
  const choices = notation.replace(/[[\]]/g, '').split('|');
  return {
    isOptional: notation.startsWith('['),
    placeholders: choices.filter(isPlaceholder),
    fixedWords: choices.filter((word) => !isPlaceholder(word)),
  };
}

export const operandsOf = ({ operands }: CommandSpec): Operand[] => operands?.split(' ').map(operandOf) ?? [];

export const usageOf = (name: string, { operands }: CommandSpec): string =>
  `${name} ${operands ?? ''}`.trim();

/** Every name and alias. */
export const commandWords = (): string[] =>
  Object.entries(COMMANDS).flatMap(([name, { aliases = [] }]) => [name, ...aliases]);

/** By its name or an alias, in any case. */
export function findCommand(typed: string): Command | undefined {
  const word = findName(typed, commandWords());
  return Object.entries(COMMANDS)
    .map(([name, spec]) => ({ name, spec }))
    .find(({ name, spec }) => name === word || spec.aliases?.some((alias) => alias === word));
}
