// Makes docs/images/virtual-desk.svg from the demo of `npm start`, running on a real terminal.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '../lib/paths.ts';
import { waitUntil } from '../lib/processes.ts';
import { main } from '../lib/run.ts';
import { cellsOf, svgOf } from './terminal-picture.ts';
import { Terminal } from '../lib/terminal.ts';

const PICTURE = join(ROOT, 'docs', 'images', 'virtual-desk.svg');
const CAPTION_ROW = 1;
const LIVELY_METER_CELLS = 9;

main(async () => {
  const terminal = await Terminal.open(['npm', 'start', '--', '--demo'], {
    PATH: process.env.PATH,
    HOME: process.env.HOME,
    COLORTERM: 'truecolor',
  });
  try {
    await waitUntil('the faders are known', () => terminal.text().includes('●'));
    terminal.press('3', 'NPage', 'NPage', 'Space', '1', 'Down', '2', 'Down', 'Down', 'Down');
    let screen = '';
    await waitUntil('the log line has gone and the meters are up', () => {
      screen = terminal.textWithColours();
      return (
        screen.includes('muted') &&
        !/pavu-desk: \w/.test(screen) &&
        screen.split('▐').length > LIVELY_METER_CELLS
      );
    });
    // The caption names a temporary folder.
    const rows = cellsOf(screen).map((cells, row) => (row === CAPTION_ROW ? [] : cells));
    mkdirSync(dirname(PICTURE), { recursive: true });
    writeFileSync(PICTURE, svgOf(rows));
  } finally {
    await terminal.close();
  }
});
