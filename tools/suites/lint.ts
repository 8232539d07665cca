import { runNpmBin } from '../lib/run.ts';
import type { Suite } from '../test/suite.ts';

export const suite: Suite = {
  about: 'Prettier, tsc and ESLint',
  run() {
    runNpmBin('prettier', ['--check', '--log-level', 'warn', '.']);
    for (const project of ['.', 'extension']) runNpmBin('tsc', ['--project', project]);
    runNpmBin('eslint', ['--max-warnings', '0', '.']);
  },
};
