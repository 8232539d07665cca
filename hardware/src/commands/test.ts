import { main, run } from '../../../tools/lib/run.ts';
// Loading it fetches KiCad if need be, which no test should have to wait for.
import '../kicad/programs.ts';
import { HARDWARE_DIR } from '../paths.ts';

main(() => {
  run('node_modules/.bin/tsc', ['--strict'], { cwd: HARDWARE_DIR });
  run('node_modules/.bin/vitest', ['run', ...process.argv.slice(2)], { cwd: HARDWARE_DIR });
});
