import { readFileSync } from 'node:fs';
import { afterEach, expect, onTestFinished, test } from 'vitest';
import { OBJECT_PATH } from '../../schemas/bus.ts';
import { configPathOf, writeConfig } from '../rigs/helper.ts';
import { device, list } from '../rigs/players.ts';
import { CHECKOUT } from '../rigs/shell/container.ts';
import { channelRow, strip } from '../rigs/shell/ui.ts';
import { useDesktop } from '../rigs/shell/use-desktop.ts';

const CONFIG = `
[channel-1]
apps = ["Music"]
[channel-2]
apps = ["Quiet"]
max-volume = 0.5
[channel-3]
apps = ["Loud"]
max-volume = 1.5
[channel-4]
target = "focused"
[profiles.Work.channel-4]
apps = ["Music"]
`;

let desktop, shell, ui, desk, session, client;
const prepare = (shell) => shell.setOwnSetting('toggle-menu', "['<Super>F9']");
useDesktop(
  { monitor: '720x800', config: CONFIG, prepare },
  (started) => ({ shell, ui, desk, session, client } = desktop = started),
);
afterEach(async () => {
  await desk.unplug();
  if (readFileSync(configPathOf(session), 'utf8') === CONFIG) return;
  writeConfig(session, CONFIG);
  await expect
    .poll(async () => (await client.channels()).map(({ target }) => target))
    .toEqual(['output', 'rules', 'rules', 'rules', 'focused']);
});

test('with nothing playing it has main and the channels that wait for something', async () => {
  await ui.openMenu();
  await expect.poll(() => ui.texts(channelRow('main'))).toEqual(['Speakers', '100%']);
  await expect.poll(() => ui.texts(channelRow('1'))).toEqual(['1', 'Reserved for Music']);
  expect(await ui.texts(channelRow('4'))).toEqual(['4', 'Focused application']);
});

test('a reservation is undone in its drawer, and a free channel has a row only under a fader', async () => {
  await ui.openMenu();
  await ui.openDrawer(channelRow('2'));
  await ui.click(channelRow('2'), '.pavu-choice', 'Quiet');
  await expect.poll(() => ui.has(channelRow('2'))).toBe(false);
  expect(readFileSync(configPathOf(session), 'utf8')).not.toContain('Quiet');
  await shell.moveTo({ x: 5, y: 400 });
  await desktop.plugDesk();
  await expect.poll(() => ui.texts(channelRow('2'))).toContain('Free');
});

test('nothing moves under the pointer, and all takes its place once the pointer has left', async () => {
  const [music, first, second] = [
    await desktop.play('Music'),
    await desktop.play('One'),
    await desktop.play('Two'),
  ];
  const row = '#pavu-application-two';
  await ui.openMenu();
  const place = await ui.along(row, 0.5);
  await shell.moveTo(place);

  await Promise.all([music.stop(), first.stop(), desktop.play('Quiet'), desktop.play('Three')]);
  await ui.find('#pavu-application-three');
  await ui.find(channelRow('2'), '.slider');
  await ui.find(channelRow('1'), 'Reserved for Music');
  await expect.poll(() => ui.has('#pavu-application-one', '.slider')).toBe(false);
  expect(await ui.along(row, 0.5)).toEqual(place);
  await shell.click(place);
  await expect.poll(second.volume).toBeCloseTo(0.5, 1);

  await shell.moveTo({ x: 5, y: 400 });
  await expect.poll(() => ui.has('#pavu-application-one')).toBe(false);
});

test('Home, End, the Page keys and M work on a slider, and Escape closes a drawer first', async () => {
  const player = await desktop.play('Loud');
  await ui.openMenu();
  await ui.find(channelRow('3'), '.slider');
  await ui.focus(channelRow('3'), '.slider');
  for (const [key, volume] of Object.entries({ Home: 0, Page_Up: 0.2, End: 1, Page_Down: 0.8 })) {
    await shell.press(key);
    await expect.poll(player.volume).toBe(volume);
  }
  for (const muted of [true, false]) {
    await shell.press('m');
    await expect.poll(player.muted).toBe(muted);
  }

  for (const key of ['Tab', 'Tab', 'space']) await shell.press(key);
  await ui.find('.pavu-drawer');
  for (const key of ['Tab', 'Escape']) await shell.press(key);
  await expect.poll(() => ui.has('.pavu-drawer')).toBe(false);
  expect(await ui.isMenuOpen()).toBe(true);
  expect((await ui.focused()).spoken).toMatch(/^Channel 3, Loud: /);
  await shell.press('Escape');
  await expect.poll(() => ui.isMenuOpen()).toBe(false);
});

test('the microphone has a slider without a channel, which neither opens nor unmutes it', async () => {
  const module = await session.run('pactl', 'load-module', 'module-null-source', 'source_name=mic');
  onTestFinished(() => session.run('pactl', 'unload-module', module.trim()));
  await session.run('pactl', 'set-default-source', 'mic');
  const mic = () => device(session, 'mic', 'sources');
  await ui.openMenu();
  await ui.click('#pavu-input', '.pavu-mute');
  await ui.find('#pavu-input', 'Muted');
  await shell.click(await ui.along('#pavu-input', 0.4));
  await expect.poll(async () => (await mic()).volume).toBeCloseTo(0.4, 1);
  await session.run('pactl', 'set-source-volume', 'mic', '70%');
  await expect.poll(async () => (await ui.find('#pavu-input', '.slider')).value).toBeCloseTo(0.7);
  expect((await mic()).muted).toBe(true);
  expect(await list(session, 'source-outputs')).toEqual([]);
});

test.each([
  ['Music', '1', 0.3],
  ['Quiet', '2', 0.15],
  ['Loud', '3', 0.45],
])('a pointer drags the slider of %s, and pactl agrees', async (name, id, volume) => {
  const player = await desktop.play(name);
  await ui.openMenu();
  await shell.drag(await ui.along(channelRow(id), 0.9), await ui.along(channelRow(id), 0.3));
  await expect.poll(player.volume).toBeCloseTo(volume, 1.7);
  await expect
    .poll(() => ui.texts(channelRow(id)))
    .toContain(`${Math.round((await player.volume()) * 100)}%`);
});

test('the wheel and the keys step from the volume as it is, also after a change from elsewhere', async () => {
  const player = await desktop.play('Music');
  const setElsewhere = async (volume) => {
    await client.call('SetVolume', 'sd', '1', volume);
    await expect.poll(async () => (await ui.find(channelRow('1'), '.slider')).value).toBeCloseTo(volume);
  };
  const afterStep = async (from) => {
    await expect.poll(player.volume).not.toBe(from);
    return player.volume();
  };
  await ui.openMenu();
  const nearTop = await ui.along(channelRow('1'), 0.95);
  await shell.click(nearTop);
  await expect.poll(player.volume).toBeCloseTo(0.95, 1.5);

  await setElsewhere(0.1);
  await shell.scroll(nearTop, 'DOWN');
  expect(await afterStep(0.1)).toBe(0.08);

  await setElsewhere(0.5);
  await ui.focus(channelRow('1'), '.slider');
  await shell.press('Right');
  expect(await afterStep(0.5)).toBe(0.55);
});

test.each([
  ['Music', channelRow('1')],
  ['Game', '#pavu-application-game'],
])('moving the slider of a muted %s unmutes it at the new volume', async (name, row) => {
  const player = await desktop.play(name);
  await ui.openMenu();
  await ui.click(row, '.pavu-mute');
  await ui.find(row, 'Muted');
  await shell.click(await ui.along(row, 0.2));
  await expect.poll(player.muted).toBe(false);
  expect(await player.volume()).toBeCloseTo(0.2, 1);
});

test('a drag ends when its application does', async () => {
  const first = await desktop.play('Music');
  await ui.openMenu();
  await shell.moveTo(await ui.along(channelRow('1'), 0.5));
  await shell.setButton(true);
  await expect.poll(first.volume).toBeCloseTo(0.5, 1);
  await first.stop();
  await expect.poll(() => ui.texts(channelRow('1'))).toContain('Reserved for Music');
  await shell.setButton(false);

  const second = await desktop.play('Music');
  await ui.openMenu();
  await client.call('SetVolume', 'sd', '1', 0.2);
  await shell.moveTo(await ui.along(channelRow('1'), 0.9));
  await expect.poll(async () => (await ui.find(channelRow('1'), '.slider')).value).toBeCloseTo(0.2);
  expect(await second.volume()).toBe(0.2);
});

test('showing a volume above the top of the slider does not write it back', async () => {
  const speakers = () => device(session, 'speakers');
  onTestFinished(() => session.run('pactl', 'set-sink-volume', 'speakers', '100%'));
  await ui.openMenu();
  await shell.click(await ui.along(channelRow('main'), 0.5));
  await expect.poll(async () => (await speakers()).volume).toBeCloseTo(0.5, 1);
  await session.run('pactl', 'set-sink-volume', 'speakers', '120%');
  await ui.find(channelRow('main'), '120%');
  await expect.poll(async () => (await ui.find(channelRow('main'), '.slider')).value).toBe(1);
  for (const muted of [true, false]) {
    await ui.click(channelRow('main'), '.pavu-mute');
    await expect.poll(speakers).toMatchObject({ muted, volume: 1.2 });
  }
});

test('a fader moves and the menu agrees; out of sync, it is marked', async () => {
  await desktop.play('Music');
  await desktop.plugDesk({ 1: 0.1 });
  await ui.openMenu();
  desk.move('1', 0);
  await expect.poll(() => ui.texts(channelRow('1'))).toEqual(['1', 'Music', '0%']);
  desk.move('1', 0.6);
  await expect.poll(() => ui.texts(channelRow('1'))).toEqual(['1', 'Music', '60%']);
  expect((await ui.find(channelRow('1'), '.slider')).value).toBeCloseTo(0.6);
  expect(await ui.texts('#pavu-desks')).toEqual([expect.stringMatching(/desk/i), 'Connected']);

  await client.call('SetVolume', 'sd', '1', 0.2);
  await expect.poll(() => ui.texts(channelRow('1'))).toEqual(['1', 'Music', 'Fader at 60%', '20%']);
  const [red, green, blue] = await shell.colourAt(await ui.along(channelRow('1'), 0.6));
  expect([red > 200, green > 100, blue < 50]).toEqual([true, true, true]);
});

test('meters move while it is open, and the Shell gets no levels while it is closed', async () => {
  await desktop.play('Music', { amplitude: 0.5 });
  await client.call('SetVolume', 'sd', '1', 1);
  await desktop.plugDesk();
  await shell.invoke('traffic.js', 'watch', OBJECT_PATH);
  const levelSignals = () => shell.invoke('traffic.js', 'received', 'Levels');

  await ui.openMenu();
  const meter = await ui.centre(channelRow('1'), '.pavu-meter');
  await expect.poll(async () => (await shell.colourAt(meter))[1]).toBeGreaterThan(150);
  expect(await levelSignals()).toBeGreaterThan(0);

  await ui.closeMenu();
  await client.call('SetMute', 'sb', '1', true);
  await expect.poll(() => desk.levels[1]).toBe(0);
  const before = await levelSignals();
  await client.call('SetMute', 'sb', '1', false);
  await expect.poll(() => desk.levels[1]).toBeGreaterThan(0);
  expect(await levelSignals()).toBe(before);
});

test('an application without a channel has a slider, and goes onto a channel in two clicks', async () => {
  const player = await desktop.play('Game');
  const row = '#pavu-application-game';
  await ui.openMenu();
  await shell.click(await ui.along(row, 0.5));
  await expect.poll(player.volume).toBeCloseTo(0.5, 1);

  await ui.openDrawer(row);
  await ui.click(row, 'Channel 4');
  await expect.poll(() => ui.texts(channelRow('4'))).toContain('Game');
  await expect.poll(() => ui.has(row)).toBe(false);
  expect(readFileSync(configPathOf(session), 'utf8')).toContain('"game"');

  await ui.openDrawer(channelRow('4'));
  await ui.click(channelRow('4'), '.pavu-choice', 'Game');
  await expect.poll(() => ui.has(row)).toBe(true);
});

test("a channel's drawer has the buttons of its player", async () => {
  await desktop.play('Music');
  const player = shell.container.spawn('gjs', [
    '-m',
    `${CHECKOUT}/tests/rigs/shell/media-player.js`,
    'Music',
  ]);
  let heard = '';
  player.stdout.on('data', (data) => (heard += data));
  onTestFinished(() => player.stdin.end());
  await ui.openMenu();
  await ui.openDrawer(channelRow('1'));
  await ui.click(channelRow('1'), '.pavu-play-pause');
  await expect.poll(async () => (await ui.find('.pavu-play-pause')).spoken).toBe('Pause');
  await ui.click('.pavu-next-track');
  await expect.poll(() => heard).toBe('PlayPause\nNext\n');
});

test('the output device is chosen beside main', async () => {
  const module = await session.addSink('headphones');
  await ui.openMenu();
  await ui.openDrawer(channelRow('main'));
  await ui.click(channelRow('main'), 'Headphones');
  await expect.poll(() => session.run('pactl', 'get-default-sink')).toBe('headphones\n');
  await expect.poll(() => ui.texts(channelRow('main'))).toEqual(['Headphones', '100%']);
  await session.run('pactl', 'unload-module', module);
});

test.each([
  ['a channel', 'Music', channelRow('1')],
  ['an application', 'Game', '#pavu-application-game'],
])('the output of %s is chosen and cleared in its drawer', async (_what, name, row) => {
  const module = await session.addSink('headphones');
  onTestFinished(() => session.run('pactl', 'unload-module', module));
  await session.run('pactl', 'set-default-sink', 'speakers');
  await desktop.play(name);
  const sinkOf = async () => (await session.run('pactl', 'list', 'short', 'sink-inputs')).split('\t')[1];
  await ui.openMenu();
  for (const [choice, sink] of Object.entries({ Headphones: 'headphones', 'Default Output': 'speakers' })) {
    await ui.openDrawer(row);
    await ui.click(row, '.pavu-choice', choice);
    await expect.poll(sinkOf).toBe(String((await device(session, sink)).index));
    await expect.poll(() => ui.has('.pavu-drawer')).toBe(false);
  }
});

test('the input is chosen beside the microphone, and a cycled device is named on screen', async () => {
  for (const name of ['Desk', 'Headset']) {
    const properties = `description=${name}`;
    const module = await session.run(
      'pactl',
      'load-module',
      'module-null-source',
      `source_name=${name}`,
      properties,
    );
    onTestFinished(() => session.run('pactl', 'unload-module', module.trim()));
  }
  await session.run('pactl', 'set-default-source', 'Desk');
  await ui.openMenu();
  await ui.openDrawer('#pavu-input');
  await ui.click('#pavu-input', '.pavu-choice', 'Headset');
  await expect.poll(() => session.run('pactl', 'get-default-source')).toBe('Headset\n');
  await ui.closeMenu();
  await client.call('DoAction', 'ss', 'next-input', '');
  await expect.poll(() => ui.texts('.osd-window')).toEqual(['Desk']);
});

test('a crossfade names its sides, and its slider lowers the far one', async () => {
  writeConfig(session, CONFIG.replace('target = "focused"', 'target = "crossfade"\nbetween = ["1", "3"]'));
  const [music, loud] = [await desktop.play('Music'), await desktop.play('Loud')];
  for (const id of ['1', '3']) await client.call('SetVolume', 'sd', id, 0.8);
  await ui.openMenu();
  await expect.poll(() => ui.texts(channelRow('4'))).toEqual(['4', 'Between Music and Loud']);
  await shell.click(await ui.along(channelRow('4'), 0.25));
  await expect.poll(loud.volume).toBeCloseTo(0.4, 1);
  expect(await music.volume()).toBe(0.8);
});

test('the keyboard reaches every control, and each has a name', async () => {
  const player = await desktop.play('Music');
  await client.call('SetVolume', 'sd', '1', 0.5);
  await expect.poll(() => ui.has(strip('1'))).toBe(true);
  await shell.press('Super_L', 'F9');

  const names = [
    'Main, Speakers',
    'Mute Main, Speakers',
    'Main, Speakers: Sound Output',
    'Channel 1, Music',
    'Mute Channel 1, Music',
    'Channel 1, Music: Keep on Channel 1',
    'Channel 2, Reserved for Quiet: Keep on Channel 2',
    'Channel 3, Reserved for Loud: Keep on Channel 3',
    'Channel 4, Focused application: Keep on Channel 4',
    'Profile: Default',
    'Mixer Settings',
  ];
  for (const name of names) {
    await expect.poll(async () => (await ui.focused())?.spoken).toBe(name);
    await shell.press('Tab');
  }

  for (const key of ['Down', 'Left', 'Left', 'Right']) await shell.press(key);
  await expect.poll(player.volume).toBe(0.45);
  const body = await ui.find(channelRow('1'), '.pavu-body');
  const [, , ringBlue] = await shell.colourAt({ x: body.x + body.width / 2, y: body.y + 1 });
  expect(ringBlue).toBeGreaterThan(150);
  for (const key of ['Tab', 'space']) await shell.press(key);
  await expect.poll(player.muted).toBe(true);
  await shell.press('space');
  await expect.poll(player.muted).toBe(false);
  await shell.press('Escape');
  await expect.poll(() => ui.isMenuOpen()).toBe(false);
});

test('a long name with markup stays text, and the menu keeps its width', async () => {
  await ui.openMenu();
  const { width } = await ui.find('.pavu-menu');
  await desktop.play(`<b>Bold</b> &amp; ${'long '.repeat(40)}`, {
    properties: { 'application.process.binary': 'odd' },
  });
  await expect
    .poll(() => ui.texts('.pavu-title'))
    .toContainEqual(expect.stringMatching(/^<b>Bold<\/b> &amp; long/));
  expect(await ui.find('.pavu-menu')).toMatchObject({ width, isEllipsised: true });
});

test('a profile is switched from the menu', async () => {
  await desktop.play('Music');
  await ui.openMenu();
  await ui.click('#pavu-profile');
  await ui.click('.pavu-choice', 'Work');
  await expect.poll(() => ui.texts(channelRow('4'))).toContain('Music');
  expect(await ui.texts('#pavu-profile')).toEqual(['Profile: Work']);
  await client.call('SwitchProfile', 's', 'default');
  await expect.poll(() => ui.texts('#pavu-profile')).toEqual(['Profile: Default']);
});

test('sixteen channels scroll within the screen, and the wheel then changes no volume', async () => {
  const reserved = Array.from(
    { length: 12 },
    (_, index) => `[channel-${index + 5}]\napps = ["App ${index}"]\n`,
  );
  writeConfig(
    session,
    `channels = 16\n${CONFIG}\n${reserved.join('')}[[controllers]]\nkind = "deej"\nport = "/tmp/unplugged"\n`,
  );
  const player = await desktop.play('Music');
  await client.call('SetVolume', 'sd', '1', 0.5);
  await Promise.all(['One', 'Two', 'Three', 'Four'].map((name) => desktop.play(name)));
  await ui.openMenu();
  await expect
    .poll(() => ui.texts('#pavu-desks'))
    .toEqual([expect.stringContaining('deej'), 'Not connected']);

  const last = await ui.find(channelRow('16'));
  const settings = await ui.find('Mixer Settings');
  expect(settings.y + settings.height).toBeLessThan(800);
  await shell.scroll(await ui.along(channelRow('1'), 0.2), 'DOWN');
  await expect.poll(async () => (await ui.find(channelRow('16'))).y).toBeLessThan(last.y);
  expect(await player.volume()).toBe(0.5);

  await ui.openDrawer(channelRow('8'));
  const list = await ui.find('.pavu-list');
  expect((await ui.find(channelRow('8'), '.pavu-drawer-button')).y).toBeGreaterThanOrEqual(list.y);
});
