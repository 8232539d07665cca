import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DIST, ROOT } from '../lib/paths.ts';

const SOURCES = [
  'helper',
  'extension',
  'schemas',
  'po',
  'docs',
  'README.md',
  'tools/build',
  'metadata.json',
  'package.json',
  'package-lock.json',
  'LICENSE',
];
const RESULTS = ['dist/helper', 'dist/extension', 'dist/share'];
const STAMP = join(DIST, '.stamp');

function filesIn(path: string): string[] {
  if (!existsSync(path)) return [];
  return statSync(path).isDirectory()
    ? readdirSync(path)
        .sort()
        .flatMap((name) => filesIn(join(path, name)))
    : [path];
}

function digest(): string {
  const zips = readdirSync(DIST).filter((name) => name.endsWith('.zip'));
  const paths = [...SOURCES, ...RESULTS, ...zips.map((name) => join('dist', name))];
  const hash = createHash('sha256');
  for (const file of paths.flatMap((path) => filesIn(join(ROOT, path))))
    hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

/** Every suite builds first, and must not pull the build from under one that runs beside it. */
export async function unlessCurrent(build: () => Promise<void>): Promise<void> {
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === digest()) return;
  await build();
  writeFileSync(STAMP, digest());
}
