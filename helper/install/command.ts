// The links in the home that give a user the command, its completions and its manual page.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { dataHome } from '../common/paths.ts';
import { filesIn, isLinkTo, isPresent, remove, writeLink } from './files.ts';
import { note, ok, type Verdict } from './findings.ts';
import { INSTALLED, PACKAGE } from './layout.ts';
import { pathFolders } from './programs.ts';

function links(): (readonly [link: string, target: string])[] {
  const share = join(INSTALLED.app, PACKAGE.share);
  const files = existsSync(share) ? filesIn(share) : [];
  return [
    [INSTALLED.command, INSTALLED.launcher],
    ...files.map((file) => [join(dataHome(), file), join(share, file)] as const),
  ];
}

/** A file that is not ours stays as it is. */
export function linkCommand(): Verdict {
  for (const [link, target] of links()) if (!isPresent(link)) writeLink(link, target);
  const { command, launcher } = INSTALLED;
  if (!isLinkTo(command, launcher)) return note(`Left the existing ${command} as it is.`);
  const folder = dirname(command);
  if (pathFolders().some((each) => join(each, '.') === folder)) return ok(command);
  return note(command, `Add ${folder} to your PATH; many systems do so at the next login.`);
}

export function unlinkCommand(): void {
  for (const [link, target] of links()) if (isLinkTo(link, target)) remove(link);
}
