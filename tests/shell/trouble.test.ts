import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { BUS_NAME } from '../../schemas/bus.ts';
import { PULSEAUDIO } from '../../tools/lib/private-session.ts';
import { writeConfig } from '../rigs/helper.ts';
import { UUID } from '../rigs/shell/shell.ts';
import { channelRow, strip } from '../rigs/shell/ui.ts';
import { useDesktop } from '../rigs/shell/use-desktop.ts';

let desktop, shell, ui, desk, session;
useDesktop(
  { monitor: '720x600', withHelper: false },
  (started) => ({ shell, ui, desk, session } = desktop = started),
);

async function expectTrouble(title, detail) {
  await ui.find('#pavu-warning');
  await ui.openMenu();
  await expect
    .poll(async () => (await ui.texts('.pavu-trouble')).slice(0, 2))
    .toEqual([title, expect.stringMatching(detail)]);
}

async function expectRecovery() {
  await expect.poll(() => ui.texts(channelRow('main'))).toContain('Speakers');
  await expect.poll(() => ui.has('.pavu-trouble')).toBe(false);
  expect(await ui.has('#pavu-warning')).toBe(false);
}

test('a helper that is not installed, until it is', async () => {
  await expectTrouble('Helper Not Installed', /Get the “pavu-desk” package .* from where you got this/);
  expect(await ui.texts('.pavu-trouble')).not.toContainEqual(expect.stringContaining('pavu-desk install'));
  await ui.closeMenu();

  // As after `npm install --global`.
  await shell.container.run('ln', ['-s', '/usr/bin/true', '/run/bin/pavu-desk']);
  await expectTrouble('Helper Not Installed', /pavu-desk install/);
  await shell.container.run('rm', ['/run/bin/pavu-desk']);
  await ui.click('.pavu-trouble', '.button');
  const clipboard =
    'new Promise((resolve) => imports.gi.St.Clipboard.get_default().get_text(1, (_, text) => resolve(text)))';
  await expect.poll(() => shell.eval(clipboard)).toBe('pavu-desk install');

  await ui.openMenu();
  await desktop.installHelper();
  await expectRecovery();
});

test('a helper that is killed comes back, with its meters and icons', async () => {
  await desktop.play('Music', { amplitude: 0.5, properties: { 'application.icon_name': 'input-gaming' } });
  await desktop.plugDesk();
  await ui.openMenu();
  const killed = await desktop.helperPid();
  process.kill(killed, 'SIGKILL');
  await expect.poll(() => desktop.helperPid()).not.toBe(killed);
  await expectRecovery();

  await expect.poll(() => ui.icon(strip('1'), '.pavu-strip-icon')).toBe('input-gaming');
  const meter = await ui.centre(channelRow('1'), '.pavu-meter');
  await expect.poll(async () => (await shell.colourAt(meter))[1]).toBeGreaterThan(150);
  await desk.unplug();
});

test('a helper that is stopped on purpose waits for Start', async () => {
  process.kill(await desktop.helperPid(), 'SIGTERM');
  await expectTrouble('Helper Stopped', /pavu-desk doctor/);
  // Only time can show that nothing happens: this outlasts the delay after a second crash.
  await sleep(2500);
  expect(await shell.bus.ownerPid(BUS_NAME)).toBeUndefined();
  await ui.click('.pavu-trouble', '.button');
  await expectRecovery();
});

test('no sound server, until one runs', async () => {
  await session.stopSound();
  await expectTrouble('No Sound Server', /PipeWire or PulseAudio/);
  expect(await ui.has('.slider')).toBe(false);
  await session.startSound(PULSEAUDIO);
  await expectRecovery();
});

test('a broken config, until it is mended', async () => {
  writeConfig(session, 'version = 1\ntakeover = "<b>"\n');
  await expectTrouble('Error in the Config File', /^config\.toml:2: /);

  await desktop.play('Music');
  await ui.click(channelRow('1'), '.pavu-drawer-button');
  await ui.click(channelRow('1'), '.pavu-choice');
  const notices =
    'Main.messageTray.getSources().flatMap((source) => source.notifications.map(({ title }) => title))';
  await expect.poll(() => shell.eval(notices)).toContain('Pavu Desk Could Not Make the Change');
  await shell.eval('Main.messageTray.getSources().forEach((source) => source.destroy())');

  writeConfig(session, 'version = 1\n');
  await expectRecovery();
});

test('a controller that does not work, until it is taken out', async () => {
  writeConfig(session, '[[controllers]]\nkind = "deej"\nport = "/dev/null"\n');
  await expectTrouble('deej Is Not Working', /not a serial port/);
  expect(await ui.texts('#pavu-desks')).toEqual(['deej', 'Not working']);
  writeConfig(session, 'version = 1\n');
  await expectRecovery();
});

test('50 rounds of enabling and disabling leave no actor, signal or timer', async () => {
  const player = await desktop.play('Music');
  await shell.setEnabled(false);
  const before = await shell.invoke('leaks.js', 'census');

  await shell.invoke('leaks.js', 'watch');
  await shell.setEnabled(true);
  await ui.openMenu();
  await ui.click(channelRow('main'), '.pavu-drawer-button');
  await shell.moveTo(await ui.along(channelRow('1'), 0.5));
  await shell.setButton(true);
  await expect.poll(player.volume).toBeCloseTo(0.5, 1);
  expect(await shell.invoke('leaks.js', 'held')).toEqual(
    expect.arrayContaining(['signal notify::focus-window', 'subscription', 'name watch']),
  );
  await shell.invoke('leaks.js', 'cycle', UUID, 50);
  await shell.setButton(false);
  await shell.setEnabled(false);
  expect(await shell.invoke('leaks.js', 'held')).toEqual([]);
  expect(await shell.invoke('leaks.js', 'census')).toEqual(before);

  await shell.setEnabled(true);
  await ui.openMenu();
  await expectRecovery();
});
