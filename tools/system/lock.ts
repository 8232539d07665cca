import { closeSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { run } from '../lib/run.ts';

/** Suites that run side by side fill one cache. The kernel frees the lock if its holder dies. */
export function withLock<T>(path: string, work: () => T): T {
  mkdirSync(dirname(path), { recursive: true });
  const file = openSync(path, 'w');
  try {
    run('flock', ['3'], { stdio: ['ignore', 'ignore', 'inherit', file] });
    return work();
  } finally {
    closeSync(file);
  }
}
