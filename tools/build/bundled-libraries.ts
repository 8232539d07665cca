// What the libraries inside the helper's bundle ask of us.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Metafile } from 'esbuild';
import { OLDEST_NODE } from '../../helper/install/launcher.ts';
import { ROOT } from '../lib/paths.ts';

/** esbuild rewrites newer syntax, but leaves calls alone, and the linter sees only our own code. */
const TOO_NEW =
  /\.(toSorted|toSpliced|toReversed|isSubsetOf|symmetricDifference)\(|\b((Object|Map)\.groupBy|Array\.fromAsync|Promise\.(try|withResolvers)|RegExp\.escape|Iterator\.from|process\.getBuiltinModule)\(|\bimport\.meta\.(dirname|filename)/;

export function refuseNewerApi({ outputs }: Metafile): void {
  for (const file of Object.keys(outputs).filter((name) => name.endsWith('.js'))) {
    const [use] = TOO_NEW.exec(readFileSync(join(ROOT, file), 'utf8')) ?? [];
    if (use) throw new Error(`${file} uses ${use.replace('(', '')}, which Node ${OLDEST_NODE} lacks.`);
  }
}

/** Their licences demand that the notices travel with the code. */
export function licenceNotices({ inputs }: Metafile): string {
  const folders = Object.keys(inputs).flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => {
    const read = (file: string): string => readFileSync(join(ROOT, folder, file), 'utf8');
    const { name, version, license } = JSON.parse(read('package.json')) as Record<string, string>;
    const files = readdirSync(join(ROOT, folder)).filter((file) => /^licen[cs]e/i.test(file));
    return [`${name} ${version} (${license})`, ...files.map(read)].join('\n\n').trim();
  });
  return `${notices.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
