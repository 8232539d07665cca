import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { errnoOf } from '../common/errors.ts';

/** Unlike `existsSync`, also true for a link that leads nowhere. */
export const isPresent = (path: string): boolean => orIfMissing(() => fs.lstatSync(path)) !== undefined;

export const textOf = (path: string): string | undefined => orIfMissing(() => fs.readFileSync(path, 'utf8'));

export function isLinkTo(link: string, target: string): boolean {
  return orIfMissing(() => fs.lstatSync(link).isSymbolicLink() && fs.readlinkSync(link) === target) ?? false;
}

function orIfMissing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes(errnoOf(error) ?? '')) return undefined;
    throw error;
  }
}

/** A link is removed, never followed. */
export const remove = (path: string): void => fs.rmSync(path, { recursive: true, force: true });

export function removeIfEmpty(folder: string): void {
  if (orIfMissing(() => fs.lstatSync(folder).isDirectory() && fs.readdirSync(folder).length === 0))
    fs.rmdirSync(folder);
}

/** Has `make` create a file, link or folder beside `path`, so that a failure leaves the old one whole. */
export function replace(path: string, make: (fresh: string) => void): void {
  const fresh = join(dirname(path), `.${basename(path)}.new`);
  fs.mkdirSync(dirname(path), { recursive: true });
  remove(fresh);
  try {
    make(fresh);
    if (fs.lstatSync(fresh).isDirectory()) remove(path);
    fs.renameSync(fresh, path);
  } finally {
    remove(fresh);
  }
}

export const writeText = (path: string, text: string): void =>
  replace(path, (fresh) => fs.writeFileSync(fresh, text));

export const writeLink = (link: string, target: string): void =>
  replace(link, (fresh) => fs.symlinkSync(target, fresh));

/** The files in a folder and below it, by their paths within it. */
export const filesIn = (folder: string): string[] =>
  fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => fs.statSync(join(folder, name)).isFile())
    .sort();

/** Changes with any name or byte in the folder. */
export function digestOf(folder: string): string | undefined {
  return orIfMissing(() => {
    const hash = createHash('sha256');
    for (const name of filesIn(folder)) hash.update(`${name}\0`).update(fs.readFileSync(join(folder, name)));
    return hash.digest('hex');
  });
}
