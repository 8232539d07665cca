import { prepareShellRig } from '../../tests/rigs/shell/prepare.ts';
import { SUITES } from '../../tests/rigs/shell/roots.ts';
import { runVitest } from '../lib/run.ts';
import type { Suite } from '../test/suite.ts';

export const suite: Suite = {
  about: 'The extension in headless GNOME Shell. An argument such as 48 picks one version',
  needsRoot: true,
  inCi: Object.keys(SUITES).map((version) => ({ args: [version], seconds: 75 })),
  run(args) {
    const all = Object.entries(SUITES);
    const chosen = all.filter(([version]) => args.includes(version));
    const versions = chosen.length > 0 ? chosen : all;
    prepareShellRig(versions.map(([, suite]) => suite));
    runVitest('tests/shell', [
      ...versions.map(([version]) => `--project=gnome-${version}`),
      ...args.filter((arg) => !(arg in SUITES)),
    ]);
  },
};
