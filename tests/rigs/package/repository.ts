import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../../../tools/lib/paths.ts';

// Within a git hook, these would name the checkout's own repository.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_')));

export const git = (cwd: string, ...args: string[]) => execFileSync('git', args, { cwd, env });

/** A bare repository in `folder`, which also has what is not yet committed. */
export function repositoryOfWorkingTree(folder: string) {
  const repository = join(folder, 'pavu-desk.git');
  const trees = [`--git-dir=${repository}`, `--work-tree=${ROOT}`];
  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.org'];
  git(folder, 'init', '--quiet', '--bare', repository);
  git(ROOT, ...trees, 'add', '--all');
  git(ROOT, ...trees, ...author, 'commit', '--no-gpg-sign', '--message=Test');
  return repository;
}
