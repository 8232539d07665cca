import { spawn } from 'node:child_process';
import { homedir } from 'node:os';
import { errnoOf, messageOf, UserError } from '../../common/errors.ts';
import { log } from '../../common/log.ts';

const CAUSES = new Map([
  ['ENOENT', 'there is no such program'],
  ['EACCES', 'it is not executable'],
]);

/** Resolves once the program has started. The words come from the config file, and from nowhere else. */
export function runCommand([program = '', ...words]: readonly string[]): Promise<void> {
  const home = homedir();
  const path = program.startsWith('~/') ? home + program.slice(1) : program;
  return new Promise((resolve, reject) => {
    const child = spawn(path, words, { cwd: home, detached: true, stdio: 'ignore' });
    child.unref();
    child.on('spawn', resolve);
    child.on('error', (error) => {
      const cause = CAUSES.get(errnoOf(error) ?? '') ?? messageOf(error);
      reject(new UserError('Failed', `Cannot run "${program}": ${cause}.`));
    });
    child.on('exit', (code) => code && log(`The command "${program}" ended with status ${code}`));
  });
}
