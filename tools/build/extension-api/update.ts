// Rewrites since.json from the introspection data of Debian unstable. Run it when the @girs types are upgraded:
//   sh tools/run.sh tools/build/extension-api/update.ts
import { existsSync, lstatSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { main } from '../../lib/run.ts';
import { ensureRoot } from '../../system/roots.ts';
import { newerThan, OLDEST, versionOf, type Library } from './since.ts';

main(() => {
  const root = ensureRoot({ name: 'introspection', suite: 'sid', packages: ['libadwaita-1-dev'] });
  const folders = ['usr/share', ...readdirSync(join(root, 'usr/lib')).map((name) => join('usr/lib', name))];
  const files = folders
    .map((folder) => join(root, folder, 'gir-1.0'))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)));

  const table: Record<string, Library> = {};
  for (const [namespace, oldest] of Object.entries(OLDEST)) {
    const file = files.find((path) => basename(path).startsWith(`${namespace}-`) && lstatSync(path).isFile());
    if (!file) throw new Error(`${root} has no introspection data for ${namespace}.`);
    const gir = readFileSync(file, 'utf8');
    table[namespace] = { version: versionOf(gir), since: newerThan(oldest, gir) };
  }
  writeFileSync(new URL('since.json', import.meta.url), `${JSON.stringify(table, undefined, 2)}\n`);
});
