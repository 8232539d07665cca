import { buildProject, runScript } from '../lib/run.ts';
import { ensurePrograms } from '../system/programs.ts';
import { ensureTestPrograms } from '../test/programs.ts';
import type { Suite } from '../test/suite.ts';

export const suite: Suite = {
  about: 'The benchmarks',
  inCi: [{ args: ['--quick'], seconds: 40 }],
  run(args) {
    ensureTestPrograms();
    ensurePrograms({
      gcc: 'gcc',
      '/usr/include/stdio.h': 'libc6-dev',
      '/usr/include/pulse/pulseaudio.h': 'libpulse-dev',
    });
    buildProject();
    runScript('tests/bench/main.ts', args);
  },
};
