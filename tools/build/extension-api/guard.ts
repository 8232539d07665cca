import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CACHE, ROOT } from '../../lib/paths.ts';

function filesIn(folder: string, pattern: RegExp): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return names.flatMap((name) => (pattern.test(name) ? join(folder, name) : [])).sort();
}

/** Throws if the source needs more than GNOME 46 has. The check takes seconds, so a pass is remembered. */
export async function refuseNewerApi(source: string): Promise<void> {
  const files = filesIn(source, /\.ts$/);
  const checker = filesIn(join(ROOT, 'tools/build/extension-api'), /\.(ts|json)$/);
  const hash = createHash('sha256');
  for (const file of [...files, ...checker]) hash.update(readFileSync(file));
  const pass = join(CACHE, 'extension-api', hash.digest('hex'));
  if (existsSync(pass)) return;

  const faults = (await import('./check.ts')).tooNewIn(files);
  if (faults.length > 0) throw new Error(['The extension would not run on GNOME 46:', ...faults].join('\n'));
  mkdirSync(dirname(pass), { recursive: true });
  writeFileSync(pass, '');
}
