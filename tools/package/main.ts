// npm run package [-- deb | rpm]       writes the packages to dist/packages
// npm run package -- --trees FOLDER    only lays out their files, for the PKGBUILD and other packagers
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { messageOf } from '../../helper/common/errors.ts';
import { remove } from '../../helper/install/files.ts';
import { buildProject, main } from '../lib/run.ts';
import { buildDebs } from './deb.ts';
import { PACKAGES } from './facts.ts';
import { buildRpms } from './rpm.ts';
import { addLicences, settleModes, stageTrees } from './tree.ts';

const FORMATS = { deb: buildDebs, rpm: buildRpms };
type Format = keyof typeof FORMATS;

function formatOf(word: string): Format {
  if (Object.hasOwn(FORMATS, word)) return word as Format;
  throw new Error(`There is no format "${word}". Give deb or rpm. On Arch, run makepkg in packaging/arch.`);
}

/** rpmbuild fails on a path with a space, which that of the checkout may have. */
function inTemporaryFolder(use: (folder: string) => void): void {
  const folder = mkdtempSync(join(tmpdir(), 'pavu-desk-package-'));
  try {
    use(folder);
  } finally {
    remove(folder);
  }
}

function build(format: Format, folder: string): void {
  const output = join(folder, 'output');
  mkdirSync(output);
  FORMATS[format](join(folder, 'work'), output);

  mkdirSync(PACKAGES, { recursive: true });
  for (const old of readdirSync(PACKAGES).filter((name) => name.endsWith(`.${format}`)))
    remove(join(PACKAGES, old));
  cpSync(output, PACKAGES, { recursive: true });
  for (const name of readdirSync(output)) console.log(`Wrote dist/packages/${name}`);
}

function writeTrees(folder: string): void {
  if (existsSync(folder)) throw new Error(`${folder} exists already. Name a new folder.`);
  stageTrees(folder);
  addLicences(folder);
  settleModes(folder);
}

main(() => {
  const { values, positionals } = parseArgs({
    options: { trees: { type: 'string' } },
    allowPositionals: true,
  });
  const formats = (positionals.length > 0 ? positionals : Object.keys(FORMATS)).map(formatOf);
  buildProject();

  if (values.trees) return writeTrees(resolve(process.env.INIT_CWD ?? '.', values.trees));
  // A system that lacks the tool for one format still gets the other.
  for (const format of formats) {
    try {
      inTemporaryFolder((folder) => build(format, folder));
    } catch (error) {
      console.error(`Cannot write the .${format} files. ${messageOf(error)}`);
      process.exitCode = 1;
    }
  }
});
