import { runVitest } from '../lib/run.ts';
import { ensurePrograms } from '../system/programs.ts';
import { ensureTestPrograms } from '../test/programs.ts';
import type { Suite } from '../test/suite.ts';

export const suite: Suite = {
  about: 'The main job from a tarball and from a git URL',
  inCi: [{ seconds: 60 }],
  run(args) {
    ensureTestPrograms();
    ensurePrograms({ git: 'git' });
    runVitest('tests/package', args);
  },
};
