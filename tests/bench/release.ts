// The last release, built from git, as a contender in the same run.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { CACHE, HELPER_BIN, ROOT } from '../../tools/lib/paths.ts';
import { run } from '../../tools/lib/run.ts';

const COMMIT = 'f0d6a457a3f02dbc6a1a1f32fe57e10f6c48d8f5';
const FOLDER = join(CACHE, 'releases', COMMIT);
const PROGRAM = join(FOLDER, relative(ROOT, HELPER_BIN));

/** Its own scripts would install system packages, so only the helper's build is called. */
export function releasedHelper() {
  if (existsSync(PROGRAM)) return PROGRAM;
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  const input = execFileSync('git', ['archive', COMMIT], { cwd: ROOT, maxBuffer: Infinity });
  execFileSync('tar', ['-x'], { cwd: FOLDER, input });
  run('npm', ['ci', '--prefix=.', '--include=dev', '--ignore-scripts', '--no-audit', '--silent'], {
    cwd: FOLDER,
  });
  const build = "await (await import('./tools/build/helper.ts')).buildHelper()";
  run(process.execPath, ['--import', 'tsx', '--input-type=module', '--eval', build], { cwd: FOLDER });
  return PROGRAM;
}
