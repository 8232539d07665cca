import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { configPathOf } from '../rigs/helper.ts';
import { CHECKOUT } from '../rigs/shell/container.ts';
import { useDesktop } from '../rigs/shell/use-desktop.ts';
import { waitFor } from '../rigs/shell/wait.ts';

const CONFIG = `
[channel-1]
target = "focused"
[channel-2]
apps = ["Nobody"]
[channel-3]
target = "rest"
[channel-4]
apps = ["Nobody else"]
`;
const [PARENT, FLATPAK, SILENT] = ['org.example.Launcher', 'org.example.Sandboxed', 'org.example.Editor'];

let desktop, shell, ui, client, session;
useDesktop({ monitor: '720x400', config: CONFIG }, async (started) => {
  ({ shell, ui, client, session } = desktop = started);
  const window = (id) =>
    shell.container.commandLine('gjs', ['-m', `${CHECKOUT}/tests/rigs/shell/window.js`, id]);
  // Only its parent process ties this sound to its window.
  const child = 'pacat --client-name=Game --property=application.process.binary=game /dev/zero &';
  shell.container.spawnOnHost(['sh', '-c', `${child} exec "$@"`, 'sh', ...window(PARENT)], {
    PATH: `${shell.container.env.PATH}:${process.env.PATH}`,
  });
  for (const id of [FLATPAK, SILENT]) shell.container.spawnOnHost(window(id));
  const shown = () => shell.eval('global.get_window_actors().filter((actor) => actor.mapped).length');
  await waitFor('a window of each', async () => (await shown()) === 3, 90_000);
});

async function focus(title) {
  await shell.eval(
    `Main.activateWindow(global.display.list_all_windows().find((w) => w.title === '${title}'))`,
  );
  await expect.poll(() => shell.eval('global.display.focus_window?.title')).toBe(title);
}

const playSandboxed = () =>
  desktop.play('Radio', { properties: { 'pipewire.access.portal.app_id': FLATPAK } });
const namesOn = async (id) => (await client.channel(id)).apps.map(({ name }) => name);

test('the channel follows the focus to a child process and a Flatpak, and stays for a silent window', async () => {
  await playSandboxed();
  await focus(PARENT);
  await expect.poll(() => namesOn('1')).toEqual(['Game']);
  await focus(FLATPAK);
  await expect.poll(() => namesOn('1')).toEqual(['Radio']);

  await focus(SILENT);
  // The helper answers the shortcut after the change of focus, so that has been handled by then.
  await shell.press('Super_L', 'Shift_L', 'F4');
  await expect.poll(() => readFileSync(configPathOf(session), 'utf8')).toContain(SILENT);
  expect(await namesOn('1')).toEqual(['Radio']);
});

test('a shortcut puts the focused application on a channel, and says so', async () => {
  await focus(PARENT);
  await shell.press('Super_L', 'Shift_L', 'F2');
  await expect.poll(() => ui.texts('.osd-window')).toEqual(['Game is on channel 2']);
  expect(await namesOn('2')).toEqual(['Game']);
});

test('a helper that restarts learns the focus again', async () => {
  await playSandboxed();
  await focus(PARENT);
  process.kill(await desktop.helperPid(), 'SIGKILL');
  await focus(FLATPAK);
  await expect.poll(() => namesOn('1').catch(() => [])).toEqual(['Radio']);
});
