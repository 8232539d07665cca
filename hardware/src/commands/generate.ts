import { main } from '../../../tools/lib/run.ts';
import { desksNamed } from '../design/desks.ts';
import { boardFile } from '../paths.ts';
import { readCopper, writeProject } from '../project.ts';

main(async () => {
  for (const desk of desksNamed(process.argv.slice(2))) {
    await writeProject(desk, readCopper(boardFile(desk.project)).routes);
  }
});
