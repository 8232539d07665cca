import { parse, TomlError } from 'smol-toml';
import { LIMITS } from '../../schemas/limits.ts';
import { ConfigError } from './error.ts';

/** Its message is the parser's; `explainSyntax` makes one for the user. */
export class SyntaxFault extends ConfigError {}

export function parseToml(text: string): Record<string, unknown> {
  try {
    return parse(text, { maxDepth: 2 * LIMITS.configDepth });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw new SyntaxFault(
      error.message.split('\n')[0]?.replace('Invalid TOML document: ', '') ?? '',
      error.line,
    );
  }
}
