import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { zipSync } from 'fflate';
import metadata from '../../metadata.json' with { type: 'json' };
import manifest from '../../package.json' with { type: 'json' };
import { MANUAL_FILE } from '../../schemas/manual.ts';
import { DIST, ROOT } from '../lib/paths.ts';
import { run } from '../lib/run.ts';
import { ensurePrograms } from '../system/programs.ts';
import { refuseNewerApi } from './extension-api/guard.ts';
import { platformImports, type ExtensionEntry } from './extension-imports.ts';
import { manual } from './extension-manual.ts';

export const EXTENSION_DIR = join(DIST, 'extension');
export const EXTENSION_ZIP = join(DIST, `${metadata.uuid}.shell-extension.zip`);

const SOURCE = join(ROOT, 'extension');

async function bundle(entry: ExtensionEntry): Promise<void> {
  await build({
    absWorkingDir: ROOT,
    entryPoints: [join(SOURCE, `${entry}.ts`)],
    outdir: EXTENSION_DIR,
    bundle: true,
    format: 'esm',
    platform: 'neutral',
    // The SpiderMonkey of GNOME 46.
    target: 'firefox115',
    charset: 'utf8',
    loader: { '.xml': 'text' },
    plugins: [platformImports(entry)],
    logLevel: 'warning',
  });
}

function copyAssets(): void {
  for (const name of readdirSync(SOURCE).filter((name) => name === 'icons' || name.endsWith('.css')))
    cpSync(join(SOURCE, name), join(EXTENSION_DIR, name), { recursive: true });
  cpSync(join(ROOT, 'LICENSE'), join(EXTENSION_DIR, 'LICENSE'));
  writeFileSync(join(EXTENSION_DIR, MANUAL_FILE), JSON.stringify(manual(), undefined, 1));
  const versioned = { ...metadata, 'version-name': manifest.version };
  writeFileSync(join(EXTENSION_DIR, 'metadata.json'), `${JSON.stringify(versioned, undefined, 2)}\n`);
}

function compileSchema(): void {
  ensurePrograms({ 'glib-compile-schemas': 'libglib2.0-bin' });
  const name = `${metadata['settings-schema']}.gschema.xml`;
  cpSync(join(ROOT, 'schemas', name), join(EXTENSION_DIR, 'schemas', name));
  run('glib-compile-schemas', ['--strict', join(EXTENSION_DIR, 'schemas')]);
}

function compileTranslations(): void {
  const po = join(ROOT, 'po');
  for (const name of existsSync(po) ? readdirSync(po).filter((name) => name.endsWith('.po')) : []) {
    ensurePrograms({ msgfmt: 'gettext' });
    const folder = join(EXTENSION_DIR, 'locale', basename(name, '.po'), 'LC_MESSAGES');
    mkdirSync(folder, { recursive: true });
    run('msgfmt', ['--check', '-o', join(folder, `${metadata['gettext-domain']}.mo`), join(po, name)]);
  }
}

function zip(): void {
  const files = readdirSync(EXTENSION_DIR, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(EXTENSION_DIR, name)).isFile())
    .sort()
    .map((name) => [name, readFileSync(join(EXTENSION_DIR, name))] as const);
  writeFileSync(EXTENSION_ZIP, zipSync(Object.fromEntries(files)));
}

export async function buildExtension(): Promise<void> {
  await refuseNewerApi(SOURCE);
  rmSync(EXTENSION_DIR, { recursive: true, force: true });
  await bundle('extension');
  await bundle('prefs');
  copyAssets();
  compileSchema();
  compileTranslations();
  zip();
}
