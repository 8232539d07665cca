import { basename } from 'node:path';
import { EXIT, UsageError, type Run } from '../command.ts';
import bash from './pavu-desk.bash' with { type: 'text' };
import fish from './pavu-desk.fish' with { type: 'text' };
import zsh from './pavu-desk.zsh' with { type: 'text' };

const SCRIPTS = new Map(Object.entries({ bash, zsh, fish }));

export const run: Run = ([shell = '']) => {
  const script = SCRIPTS.get(basename(shell).toLowerCase());
  if (!script) throw new UsageError(`There is completion for bash, zsh and fish, but not for "${shell}".`);
  process.stdout.write(script);
  return EXIT.ok;
};
