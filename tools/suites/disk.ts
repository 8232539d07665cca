import { buildProject, runVitest } from '../lib/run.ts';
import { ensureTestPrograms } from '../test/programs.ts';
import type { Suite } from '../test/suite.ts';

export const suite: Suite = {
  about: 'The config on a full disk and on a read-only one',
  // Not every system lets an ordinary user mount a disk in a namespace.
  needsRoot: true,
  inCi: [{ seconds: 5 }],
  run(args) {
    ensureTestPrograms();
    buildProject();
    runVitest('tests/disk', args);
  },
};
