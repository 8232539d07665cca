import { DEBIAN_12 } from '../../tests/rigs/package/debian-12.ts';
import { prepareShellRig } from '../../tests/rigs/shell/prepare.ts';
import { SUITES } from '../../tests/rigs/shell/roots.ts';
import { runScript, runVitest } from '../lib/run.ts';
import { ensurePrograms } from '../system/programs.ts';
import { ensureRoot } from '../system/roots.ts';
import { ensureTestPrograms } from '../test/programs.ts';
import type { Suite } from '../test/suite.ts';

export const suite: Suite = {
  about: 'The main job from each package, the tarball and a git URL; lintian and rpmlint',
  needsRoot: true,
  inCi: [{ seconds: 150 }],
  run(args) {
    ensureTestPrograms();
    ensurePrograms({ git: 'git' });
    ensureRoot(DEBIAN_12);
    prepareShellRig([SUITES[51]]);
    runScript('tools/package/main.ts');
    runVitest('tests/package', args);
  },
};
