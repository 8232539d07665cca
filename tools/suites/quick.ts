import { buildProject, runNpmBin } from '../lib/run.ts';
import { ensureTestPrograms } from '../test/programs.ts';
import { suite as lint } from './lint.ts';
import type { Suite } from '../test/suite.ts';

export const suite: Suite = {
  about: 'Lint, unit tests, and the helper on PulseAudio and PipeWire. This is `npm test`',
  async run(filters) {
    ensureTestPrograms();
    buildProject();
    if (filters.length === 0) await lint.run([]);
    runNpmBin('vitest', ['run', ...filters]);
  },
};
