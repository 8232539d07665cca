// Takes the manual's pictures of the preferences.
import { join } from 'node:path';
import { ROOT } from '../../../tools/lib/paths.ts';
import { Prefs } from './prefs.ts';
import { startShowcase } from './showcase.ts';
import { waitFor } from './wait.ts';

const BOARD = { kind: 'deej', port: '/dev/serial/by-id/usb-1a86_USB_Serial-if00-port0' };
const SHORTCUTS =
  "[('<Super>F9', 'volume-down', '1'), ('<Super>F10', 'volume-up', '1'), ('F8', 'push-to-talk', '')]";

async function photograph(prefs: Prefs, name: string, awaited: RegExp, page: string, ...widgets: string[]) {
  await prefs.go(page, ...widgets);
  await waitFor(`the text ${awaited}`, async () => (await prefs.texts()).some((text) => awaited.test(text)));
  await prefs.screenshot(join(ROOT, 'docs', 'images', `preferences-${name}.png`));
}

const desktop = await startShowcase({ version: 51, monitor: '1280x900' });
try {
  const set = (path: string[], value: unknown) =>
    desktop.client.call('SetConfigValue', 'ass', path, JSON.stringify(value));
  await set(['channel-1', 'property-matches'], [{ 'media.role': 'music' }]);
  await set(['controllers'], [BOARD]);
  await desktop.shell.setOwnSetting('action-shortcuts', SHORTCUTS);
  await desktop.play('Radio', { properties: { 'media.role': 'music' } });
  await desktop.ui.closeMenu();
  await desktop.shell.moveTo({ x: 20, y: 400 });

  const prefs = await Prefs.open(desktop.shell);
  await photograph(prefs, 'channels', /^Music/, 'Channels');
  await photograph(prefs, 'channel', /^Matches Radio/, 'Channels', 'Channel 1');
  await photograph(prefs, 'controllers', /^Connected/, 'Controllers');
  await photograph(prefs, 'shortcuts', /^Push to Talk/, 'Shortcuts');
  await photograph(prefs, 'about', /^Version/, 'About');
} finally {
  await desktop.stop();
}
