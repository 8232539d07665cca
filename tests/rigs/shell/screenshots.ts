// Takes the manual's pictures, at twice the usual density.
import { join } from 'node:path';
import { ROOT } from '../../../tools/lib/paths.ts';
import type { Desktop } from './desktop.ts';
import type { Area } from './shell.ts';
import { startShowcase } from './showcase.ts';
import { waitFor } from './wait.ts';

const IMAGES = join(ROOT, 'docs', 'images');
const SCREEN = { width: 1024, height: 720 };
const MARGIN = 16;

/** From the top right corner of the screen to just beyond an area. */
function cornerAround({ x, y, height }: Area): Area {
  return { x: x - MARGIN, y: 0, width: SCREEN.width - x + MARGIN, height: y + height + MARGIN };
}

async function photographMenu({ shell, ui }: Desktop, name: string, isLight: boolean) {
  await shell.setSetting('org.gnome.desktop.interface', 'color-scheme', isLight ? 'prefer-light' : 'default');
  await waitFor('the theme', async () => (await shell.colourAt({ x: 200, y: 4 }))[0] > 128 === isLight);
  await ui.openMenu();
  const meter = await ui.find('#pavu-channel-1', '.pavu-meter');
  await waitFor('a meter', async () => (await shell.colourAt({ x: meter.x + 40, y: meter.y + 1 }))[0] < 50);
  await shell.screenshot(join(IMAGES, name), cornerAround(await ui.find('.pavu-menu')));
  await ui.closeMenu();
}

async function photographTopBar({ shell, ui }: Desktop) {
  await shell.moveTo({ x: 20, y: 400 });
  const indicator = await ui.find('.pavu-indicator');
  await shell.screenshot(join(IMAGES, 'top-bar.png'), {
    ...cornerAround(indicator),
    height: indicator.height,
  });
}

async function photographOsd({ shell, ui, desk }: Desktop) {
  desk.move('1', 0.7);
  const { x, y, width, height } = await ui.find('.osd-window');
  const area = { x: x - MARGIN, y: y - MARGIN, width: width + 2 * MARGIN, height: height + 2 * MARGIN };
  await shell.screenshot(join(IMAGES, 'on-screen-level.png'), area);
}

const desktop = await startShowcase({
  version: 51,
  monitor: `${SCREEN.width * 2}x${SCREEN.height * 2}`,
  prepare: (shell) => shell.setSetting('org.gnome.desktop.interface', 'scaling-factor', '2'),
});
try {
  await photographMenu(desktop, 'menu-light.png', true);
  await photographMenu(desktop, 'menu-dark.png', false);
  await photographTopBar(desktop);
  await photographOsd(desktop);
} finally {
  await desktop.stop();
}
