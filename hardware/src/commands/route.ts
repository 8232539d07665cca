import { main } from '../../../tools/lib/run.ts';
import { desksNamed } from '../design/desks.ts';
import { poured, writeProject } from '../project.ts';
import { autoroute } from '../routing/freerouting.ts';
import { stitchingVias } from '../routing/stitching.ts';

main(async () => {
  const ids = process.argv.slice(2);
  if (ids.length === 0) throw new Error('Name the desk whose tracks are to be replaced, as in "route pico".');
  for (const desk of desksNamed(ids)) {
    const routes = autoroute(desk);
    await writeProject(desk, [...routes, ...stitchingVias(desk.board, poured(desk, routes))]);
  }
});
