import { EXIT_MEANINGS } from './command.ts';
import { COMMANDS, DESCRIPTION } from './commands.ts';
import { usageOf, type Command } from './lookup.ts';
import { table } from './output.ts';

const indented = (rows: string[][]): string => table(rows).replace(/^/gm, '  ');

export function overview(): string {
  const commands = Object.entries(COMMANDS).map(([name, spec]) => [usageOf(name, spec), spec.summary]);
  const codes = Object.entries(EXIT_MEANINGS).map((entry) => entry.join(' '));
  return [
    `Pavu Desk: ${DESCRIPTION}.`,
    'Usage: pavu-desk COMMAND [OPTIONS]',
    indented(commands),
    '`pavu-desk COMMAND --help` tells more, and `pavu-desk --version` the version.\n' +
      `Exit codes: ${codes.join(', ')}.`,
  ].join('\n\n');
}

export function commandHelp({ name, spec }: Command): string {
  const options = Object.entries(spec.options ?? {}).map(([option, text]) => [`--${option}`, text]);
  const paragraphs = [
    `Usage: pavu-desk ${usageOf(name, spec)} [OPTIONS]`,
    `${spec.summary}.`,
    spec.details,
    spec.example && `Example: pavu-desk ${spec.example}`,
    indented(options),
    spec.aliases && `Other names: ${spec.aliases.join(', ')}.`,
  ];
  return paragraphs.filter((paragraph) => paragraph?.trim()).join('\n\n');
}
