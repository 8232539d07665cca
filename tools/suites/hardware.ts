import { run } from '../lib/run.ts';
import type { Suite } from '../test/suite.ts';

export const suite: Suite = {
  about: 'ERC, DRC, wiring, power, fit and sight lines of both boards',
  inCi: [{ seconds: 150 }],
  run(args) {
    run('npm', ['--prefix', 'hardware', 'test', '--', ...args]);
  },
};
