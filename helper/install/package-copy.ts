// The helper runs from a copy, so that moving, rebuilding or deleting the clone cannot break it.
import { cpSync, existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { filesIn } from './files.ts';
import { PACKAGE } from './layout.ts';

interface Manifest {
  dependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
}

const OWN_FILES = ['package.json', PACKAGE.helper, PACKAGE.extension, PACKAGE.share, PACKAGE.rule];
const ONLY_FOR_COMPILING = /^(@types\/|node-addon-api$)/;
const CODE_OR_LICENCE = /\.([cm]?js|json|node)$|(^|\/)(LICEN[CS]E|COPYING)[^/]*$/i;
const OTHER_FOLDERS = new RegExp(`(^|/)(node_modules/|tests?/|vendor/|prebuilds/(?!linux-${process.arch}/))`);

function findModule(name: string, from: string): string | undefined {
  const folder = join(from, 'node_modules', name);
  if (existsSync(join(folder, 'package.json'))) return realpathSync(folder);
  return dirname(from) === from ? undefined : findModule(name, dirname(from));
}

/** `inReach` has the modules that the copy already finds in the folders above it, with the origin of each. */
export function copyDependencies(
  source: string,
  target: string,
  inReach: ReadonlyMap<string, string> = new Map(),
): void {
  const manifest = JSON.parse(readFileSync(join(source, 'package.json'), 'utf8')) as Manifest;
  const { dependencies = {}, optionalDependencies = {} } = manifest;
  const names = Object.keys({ ...dependencies, ...optionalDependencies });
  const wanted = names
    .filter((name) => !ONLY_FOR_COMPILING.test(name))
    .flatMap((name) => {
      const folder = findModule(name, source);
      if (!folder && !(name in optionalDependencies))
        throw new Error(`The module ${name}, which ${source} needs, is missing. Run: npm install`);
      return folder && inReach.get(name) !== folder ? [[name, folder] as const] : [];
    });

  const reach = new Map([...inReach, ...wanted]);
  for (const [name, folder] of wanted) {
    const copy = join(target, 'node_modules', name);
    for (const file of filesIn(folder).filter(
      (each) => CODE_OR_LICENCE.test(each) && !OTHER_FOLDERS.test(each),
    ))
      cpSync(join(folder, file), join(copy, file), { dereference: true });
    copyDependencies(folder, copy, reach);
  }
}

/** The copy is a package itself, from which `install` can run again. */
export function copyPackage(source: string, target: string): void {
  for (const path of OWN_FILES.filter((own) => existsSync(join(source, own))))
    cpSync(join(source, path), join(target, path), { recursive: true, dereference: true });
  copyDependencies(source, target);
}
