// A believable afternoon at the desk, for the manual's pictures.
import { writeDesktopEntry } from './data-files.ts';
import { Desktop, type DesktopOptions } from './desktop.ts';
import { channelRow } from './ui.ts';
import { waitFor } from './wait.ts';

const CONFIG = `
[channel-1]
apps = ["Music"]
[channel-2]
apps = ["Videos"]
[channel-3]
apps = ["Chat"]
[channel-4]
target = "focused"

[profiles.Gaming.channel-1]
apps = ["Game"]
`;

const ICONS = { Music: 'audio-x-generic', Videos: 'video-x-generic', Game: 'input-gaming' };

export async function startShowcase(options: DesktopOptions = {}) {
  const desktop = await Desktop.start({
    config: CONFIG,
    ...options,
    async prepare(shell) {
      for (const [name, Icon] of Object.entries(ICONS))
        writeDesktopEntry(shell.container.home, name, { Icon });
      await shell.setSetting('org.gnome.desktop.background', 'primary-color', '#5b7fa6');
      await options.prepare?.(shell);
    },
  });
  const { client, desk, ui } = desktop;
  const microphone = ['source_name=microphone', 'description=Microphone'];
  await desktop.session.run('pactl', 'load-module', 'module-null-source', ...microphone);
  await desktop.session.run('pactl', 'set-default-source', 'microphone');
  await desktop.session.run('pactl', 'set-source-volume', 'microphone', '70%');
  for (const name of ['Music', 'Videos', 'Chat']) await desktop.play(name, { amplitude: 0.45 });
  await desktop.play('Game', { volume: 0.4 });
  await desktop.plugDesk({ main: 0, 1: 0, 2: 0, 3: 0 });

  const faders = { main: 0.8, 1: 0.65, 2: 0.9, 3: 0.5 };
  for (const [id, position] of Object.entries(faders)) {
    await client.call('SetVolume', 'sd', id, 0);
    await waitFor('silence', async () => (await client.channel(id)).volume === 0);
    desk.move(id as 'main', position);
    await waitFor('the volume', async () => Math.abs((await client.channel(id)).volume - position) < 0.01);
  }
  await client.call('SetVolume', 'sd', '2', 0.55);
  await client.call('SetMute', 'sb', '3', true);
  await desktop.shell.eval('Main.osdWindowManager.hideAll()');
  await ui.openMenu();
  await ui.find(channelRow('3'), 'Muted');
  return desktop;
}
