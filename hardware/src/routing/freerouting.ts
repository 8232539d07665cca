import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../../../tools/lib/run.ts';
import type { Desk } from '../design/desk.ts';
import type { List } from '../kicad/sexpr.ts';
import { NO_COPPER } from '../kicad/copper.ts';
import { pcbnew } from '../kicad/pcbnew.ts';
import { boardFile } from '../paths.ts';
import { inScratchProject, projectFiles, readCopper } from '../project.ts';
import { javaCommand } from './java.ts';

const SETTINGS = [
  '--gui.enabled=false',
  '--api_server.enabled=false',
  '--usage_and_diagnostic_data.disable_analytics=true',
  '--router.fanout.enabled=false',
  '--router.automatic_neckdown=false',
  '--router.max_passes=40',
  '--router.optimizer.enabled=false',
  // The front's tracks have to follow the faders.
  '--router.layers.preferred_direction_horizontal=false,true',
  '--router.scoring.via_costs=25',
];

/** Room for the head of a screw, added to the diameter of its hole, in micrometres. */
const SCREW_HEAD = 2600;

/** Tracks cut the pour on the back into islands, so the router must not count on it. */
function prepared(design: string): string {
  return design
    .replace(/\(plane GND \(polygon B\.Cu [^)]*\)\)/, '')
    .replace(/(?<=\(keepout "" \(circle \S+ )\d+/g, (diameter) => String(Number(diameter) + SCREW_HEAD));
}

/**
 * Tracks and vias for the whole board, from nothing. It may leave a few connections open.
 * Freerouting calls home, so it gets no network.
 */
export function autoroute(desk: Desk): List[] {
  return inScratchProject(desk, projectFiles(desk, NO_COPPER), (project) => {
    const scratch = project.folder;
    const [design, session] = [join(scratch, 'board.dsn'), join(scratch, 'board.ses')];
    pcbnew('export-dsn', boardFile(project), design);
    writeFileSync(design, prepared(readFileSync(design, 'utf8')));

    const files = [`--user_data_path=${scratch}`, '-de', design, '-do', session];
    const router = ['app.freerouting.Freerouting', ...files, ...SETTINGS];
    const [program, ...args] = javaCommand(join(import.meta.dirname, 'pom.xml'), router, scratch);
    run(program, args, { cwd: scratch });

    pcbnew('import-ses', boardFile(project), session);
    return readCopper(boardFile(project)).routes;
  });
}
