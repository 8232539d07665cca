import { run } from '../lib/run.ts';
import type { Suite } from '../test/suite.ts';

export const suite: Suite = {
  about: 'ERC, DRC, the netlist and the fit of the enclosure',
  inCi: [{ seconds: 60 }],
  run(args) {
    run('npm', ['--prefix', 'hardware', 'test', '--', ...args]);
  },
};
