import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DIST, ROOT } from '../lib/paths.ts';
import { manPage } from './man-page.ts';

export const SHARE_DIR = join(DIST, 'share');

const script = (shell: string): Buffer =>
  readFileSync(join(ROOT, 'helper/cli/completion', `pavu-desk.${shell}`));

/** The completions and the manual page, laid out as in /usr/share. */
export function buildShare(): void {
  const files = {
    'bash-completion/completions/pavu-desk': script('bash'),
    'zsh/site-functions/_pavu-desk': script('zsh'),
    'fish/vendor_completions.d/pavu-desk.fish': script('fish'),
    'man/man1/pavu-desk.1': manPage(),
  };
  rmSync(SHARE_DIR, { recursive: true, force: true });
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(SHARE_DIR, name)), { recursive: true });
    writeFileSync(join(SHARE_DIR, name), content);
  }
}
