import { homedir } from 'node:os';
import type { Options } from './command.ts';

/** A shell leaves the tilde alone in `--config=~/file` and within quotes. */
export const withHome = (path: string): string => path.replace(/^~(?=\/)/, () => homedir());

export function pathOption(options: Options, name: string): string | undefined {
  const value = options[name];
  return typeof value === 'string' ? withHome(value) : undefined;
}
