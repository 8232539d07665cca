import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { main } from '../../../tools/lib/run.ts';
import type { Desk } from '../design/desk.ts';
import { DESKS, desksNamed } from '../design/desks.ts';
import { assertClean } from '../kicad/rule-checks.ts';
import { fabricationFiles } from '../outputs/fabrication.ts';
import { render, viewsOf } from '../outputs/renders.ts';
import { partModelFiles, printFiles } from '../outputs/solids.ts';
import { OUTPUT_DIR } from '../paths.ts';
import { loadKernel } from '../solids/kernel.ts';
import { writeFiles, type Files } from '../system.ts';

const RENDER_WIDTH = 1600;

function write({ outputFolder }: Desk, files: Files): void {
  writeFiles(join(OUTPUT_DIR, outputFolder), files);
  for (const name of Object.keys(files)) console.log(join('dist/hardware', outputFolder, name));
}

main(async () => {
  const desks = desksNamed(process.argv.slice(2));
  if (desks === DESKS) rmSync(OUTPUT_DIR, { recursive: true, force: true });
  await loadKernel();
  for (const desk of desks) {
    assertClean(desk.project);
    write(desk, fabricationFiles(desk));
    write(desk, await printFiles(desk));
    write(desk, await partModelFiles(desk));
    for (const [name, view] of Object.entries(viewsOf(desk))) {
      write(desk, { [`renders/${name}.png`]: await render(desk, view, RENDER_WIDTH) });
    }
  }
});
