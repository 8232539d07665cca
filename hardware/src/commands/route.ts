import { main } from '../../../tools/lib/run.ts';
import { ensurePrograms } from '../../../tools/system/programs.ts';
import { BOARD } from '../design/board.ts';
import { poured, writeProject } from '../project.ts';
import { autoroute } from '../routing/freerouting.ts';
import { stitchingVias } from '../routing/stitching.ts';

main(async () => {
  ensurePrograms({ mvn: 'maven' });
  const routes = autoroute();
  await writeProject([...routes, ...stitchingVias(BOARD, poured(routes))]);
});
