import { prepareShellRig } from '../../tests/rigs/shell/prepare.ts';
import { main, runScript } from '../lib/run.ts';

main(() => {
  prepareShellRig(['sid']);
  runScript('tests/rigs/shell/screenshots.ts');
  runScript('tests/rigs/shell/prefs-screenshots.ts');
});
