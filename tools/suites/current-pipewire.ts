import { ensureRoot } from '../../tests/rigs/shell/roots.ts';
import { buildProject, runNpmBin } from '../lib/run.ts';
import { ensureTestPrograms } from '../test/programs.ts';
import type { Suite } from '../test/suite.ts';

export const suite: Suite = {
  about: 'The integration tests that involve PipeWire, on the one in Debian testing',
  inCi: [{ seconds: 40 }],
  run(args) {
    ensureTestPrograms();
    const env = { ...process.env, CURRENT_PIPEWIRE_ROOT: ensureRoot('forky') };
    buildProject();
    runNpmBin(
      'vitest',
      ['run', '--project', 'integration', '--testNamePattern', 'pipewire|PipeWire', ...args],
      { env },
    );
  },
};
