import { expect, test } from 'vitest';
import { writeConfig } from '../rigs/helper.ts';
import { device } from '../rigs/players.ts';
import { UUID } from '../rigs/shell/shell.ts';
import { channelRow, strip } from '../rigs/shell/ui.ts';
import { useDesktop } from '../rigs/shell/use-desktop.ts';

const CONFIG = 'takeover = "jump"\n[channel-2]\napps = ["Music"]\n';
const MUSIC = { properties: { 'application.icon_name': 'input-gaming' } };

let desktop, shell, ui, desk, session, client;
useDesktop(
  { monitor: '720x400', config: CONFIG },
  (started) => ({ shell, ui, desk, session, client } = desktop = started),
);

const spoken = async (...path) => (await ui.all(...path)).map((seen) => seen.spoken);
const osd = () =>
  shell.eval(`(({ visible, _icon, _label, _level }) =>
    visible ? [_icon.gicon.to_string(), _label.text, Math.round(_level.value * 100)] : null)(Main.osdWindowManager._osdWindows[0])`);
const hideOsd = () => shell.eval('Main.osdWindowManager.hideAll()');

test('a sound gets its icon only once it has lasted', async () => {
  await ui.find(strip('main'), '.pavu-strip-volume');
  await shell.eval(`Main.panel.statusArea['${UUID}'].first_child.first_child.connect('child-added',
    () => (globalThis.stripAddedAt ??= Date.now()))`);
  const startedAt = Date.now();
  await desktop.play('Music', MUSIC);
  await ui.find(strip('2'));
  expect((await shell.eval('globalThis.stripAddedAt')) - startedAt).toBeGreaterThanOrEqual(2000);
});

test('each active channel shows its icon, volume and mute', async () => {
  const player = await desktop.play('Music', MUSIC);
  await expect.poll(() => ui.icon(strip('2'), '.pavu-strip-icon')).toBe('input-gaming');
  await client.call('SetVolume', 'sd', '2', 0.5);
  await expect.poll(() => spoken('.pavu-strip')).toEqual(['Speakers: 100%', 'Music: 50%']);

  const bar = await ui.find(strip('2'), '.pavu-strip-volume');
  const brightness = async (share) => (await shell.colourAt({ x: bar.x + bar.width * share, y: bar.y }))[0];
  expect(await brightness(0.25)).toBeGreaterThan(200);
  expect(await brightness(0.8)).toBeLessThan(100);

  await client.call('SetMute', 'sb', '2', true);
  await expect.poll(() => ui.icon(strip('2'), '.pavu-strip-emblem')).toBe('audio-volume-muted-symbolic');
  await client.call('SetMute', 'sb', '2', false);
  await player.stop();
  await expect.poll(() => spoken('.pavu-strip')).toEqual(['Speakers: 100%']);
});

test('scrolling changes a volume and a middle click mutes, without opening the menu', async () => {
  const player = await desktop.play('Music', MUSIC);
  const icon = await ui.centre(strip('2'));
  await client.call('SetVolume', 'sd', '2', 0.5);
  for (const direction of ['UP', 'UP', 'DOWN', 'UP']) await shell.scroll(icon, direction);
  await expect.poll(player.volume).toBe(0.54);
  await expect.poll(osd).toEqual(['input-gaming', 'Music', 54]);

  for (const muted of [true, false]) {
    await shell.click(icon, 'middle');
    await expect.poll(player.muted).toBe(muted);
    expect(await ui.isMenuOpen()).toBe(false);
  }
});

test('compact mode has one icon, which controls main', async () => {
  await desktop.play('Music', MUSIC);
  await ui.find(strip('2'));
  await shell.setOwnSetting('compact', 'true');
  await expect.poll(() => spoken('.pavu-strip')).toEqual(['Speakers: 100%']);
  await shell.scroll(await ui.centre(strip('main')), 'DOWN');
  await expect.poll(async () => (await device(session, 'speakers')).volume).toBe(0.98);
  await shell.setOwnSetting('compact', 'false');
  await expect.poll(() => ui.has(strip('2'))).toBe(true);
});

test('the first icon says whether a desk is connected', async () => {
  const state = async () => [
    await ui.icon(strip('main'), '.pavu-strip-icon'),
    ...(await spoken('.pavu-indicator')),
  ];
  expect(await state()).toEqual(['mixer-symbolic.svg', 'Pavu Desk: Volume mixer']);
  await desktop.plugDesk();
  await expect.poll(state).toEqual(['desk-symbolic.svg', 'Pavu Desk: Desk connected']);
  await desk.unplug();
  await expect.poll(state).toEqual(['mixer-symbolic.svg', 'Pavu Desk: Volume mixer']);
});

test('a fader or a button shows the level on screen, unless that is turned off', async () => {
  await desktop.play('Music', MUSIC);
  await desktop.plugDesk();
  await hideOsd();
  await expect.poll(() => ui.icon(strip('2'), '.pavu-strip-icon')).toBe('input-gaming');
  await client.call('SetVolume', 'sd', '2', 0.7);
  await expect.poll(() => spoken(strip('2'))).toEqual(['Music: 70%']);
  expect(await osd()).toBeNull();

  desk.move('2', 0.35);
  await expect.poll(osd).toEqual(['input-gaming', 'Music', 35]);
  desk.press('2');
  await expect.poll(osd).toEqual(['input-gaming', 'Music (muted)', 0]);

  await shell.setOwnSetting('show-osd', 'false');
  await hideOsd();
  desk.press('2');
  desk.move('2', 0.8);
  await expect.poll(() => spoken(strip('2'))).toEqual(['Music: 80%']);
  expect(await osd()).toBeNull();
});

test("playback meters leave GNOME's microphone indicator off unless told otherwise, and the menu does not open a microphone", async () => {
  const input = 'Main.panel.statusArea.quickSettings._volumeInput';
  // The Shell's own list of recordings shows that it has judged each meter.
  const seen = async () => ({
    meters: await shell.eval(`${input}._control.get_source_outputs().length`),
    isLit: await shell.eval(`${input}._indicator.visible`),
  });
  await session.run('pactl', 'load-module', 'module-null-source', 'source_name=mic');
  await session.run('pactl', 'set-default-source', 'mic');
  await desktop.play('Music');
  await ui.openMenu();
  await expect.poll(seen).toEqual({ meters: 2, isLit: false });

  writeConfig(session, `${CONFIG}[channel-4]\ntarget = "microphone"\n`);
  await ui.find(channelRow('4'), '.slider');
  expect(await seen()).toEqual({ meters: 2, isLit: false });
  const recorder = session.spawn('parec', ['--device=mic'], { stdio: 'ignore' });
  await expect.poll(seen).toEqual({ meters: 4, isLit: true });
  recorder.kill();
  await expect.poll(seen).toEqual({ meters: 2, isLit: false });
  writeConfig(session, CONFIG);

  if (shell.version >= 50) return;
  writeConfig(session, `hide-meters-from-microphone-indicator = false\n${CONFIG}`);
  await expect.poll(seen).toEqual({ meters: 2, isLit: true });
});
