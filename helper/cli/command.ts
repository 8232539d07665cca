import { InputError } from '../input/text.ts';

export const EXIT = { ok: 0, failed: 1, usage: 2, noHelper: 3 } as const;

export const EXIT_MEANINGS: Readonly<Record<number, string>> = {
  [EXIT.ok]: 'done',
  [EXIT.failed]: 'failed',
  [EXIT.usage]: 'wrong usage',
  [EXIT.noHelper]: 'no helper',
};

export type Options = Readonly<Record<string, string | boolean | undefined>>;

/** What a file in commands/ exports as `run`. It returns the exit code, and throws to fail with a message. */
export type Run = (operands: readonly string[], options: Options) => Promise<number> | number;

export class UsageError extends InputError {}
