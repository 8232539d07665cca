import { copyFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../../tools/lib/paths.ts';
import { main } from '../../../tools/lib/run.ts';
import { OUTPUT_DIR } from '../paths.ts';

const IN_BOTH_GUIDES = ['board-front', 'board-back', 'enclosure-front', 'enclosure-rear'];
const PICTURES = [
  { folder: 'pico/renders', prefix: 'pico-', views: [...IN_BOTH_GUIDES, 'enclosure-seated'] },
  { folder: 'renders', prefix: '', views: [...IN_BOTH_GUIDES, 'board-with-discovery'] },
];

main(() => {
  for (const { folder, prefix, views } of PICTURES) {
    for (const view of views) {
      const render = join(OUTPUT_DIR, folder, `${view}.png`);
      if (!existsSync(render)) throw new Error(`${render} is missing. Run "npm run build:hardware" first.`);
      copyFileSync(render, join(ROOT, 'docs/images', `${prefix}${view}.png`));
    }
  }
});
