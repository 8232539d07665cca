import { prepareShellRig } from '../../tests/rigs/shell/prepare.ts';
import { main, runScript } from '../lib/run.ts';

main(() => {
  prepareShellRig(['forky']);
  runScript('tests/rigs/shell/screenshots.ts');
  runScript('tests/rigs/shell/prefs-screenshots.ts');
});
