import { runVitest } from '../lib/run.ts';
import { ensurePrograms } from '../system/programs.ts';
import type { Suite } from '../test/suite.ts';

export const suite: Suite = {
  about: '`npm start` and `npm test` in a new clone on a new Debian 13, which must stay unchanged',
  needsRoot: true,
  inCi: [{ seconds: 450 }],
  run(args) {
    ensurePrograms({ git: 'git' });
    runVitest('tests/fresh-machine', args);
  },
};
