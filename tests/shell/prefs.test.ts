import { join } from 'node:path';
import { stringify } from 'smol-toml';
import { describe, expect, test } from 'vitest';
import metadata from '../../metadata.json' with { type: 'json' };
import manifest from '../../package.json' with { type: 'json' };
import { MANUAL_FILE } from '../../schemas/manual.ts';
import { plainSvg, writeDataFile, writeDesktopEntry } from '../rigs/shell/data-files.ts';
import { usePrefs } from '../rigs/shell/prefs-desktop.ts';

const MARKUP = '<b>Tom & Jerry</i>';

let desktop, shell, prefs;
const file = usePrefs(
  {
    config: '# mine\nversion = 1\n',
    prepare({ container }) {
      writeDesktopEntry(container.home, 'org.example.Radio', { Name: 'Radio <u>&' });
      writeDataFile(container.home, 'icons/hicolor/scalable/apps/red-square.svg', plainSvg([255, 0, 0]));
    },
  },
  (started, opened) => ({ shell } = desktop = started) && (prefs = opened),
);
const shown = (names?) => expect.poll(() => prefs.texts(names));
const focused = (names) => expect.poll(() => prefs.hasFocus(names)).toBe(true);

describe('channels', () => {
  test('target, maximum volume and lock reach the file, which keeps its comments', async () => {
    await prefs.go('Channels', 'Channel 2');
    await prefs.set('Controls', 'Output: Speakers');
    await prefs.set('Maximum Volume', 115);
    await prefs.press('Lock Volume');
    await file
      .expect('channel-2')
      .toEqual({ target: 'output:speakers', 'max-volume': 1.15, 'lock-volume': true });
    await prefs.set('Controls', 'Automatic');
    await file.expect('channel-2', 'target').toBeUndefined();

    await prefs.go('Channels', 'Main');
    await prefs.set('Maximum Volume', 900);
    await file.expect('channel-main').toEqual({ 'max-volume': 1.5 });
    expect(file.text()).toMatch(/^# mine\n/);
  });

  test('applications come from a live list, from those installed, or by name', async () => {
    await prefs.go('Channels', 'Channel 3', 'Add Application…');
    await desktop.play(MARKUP, { properties: { 'application.process.binary': 'cartoon' } });
    await prefs.press(MARKUP);
    await expect.poll(() => desktop.client.appsOn('3')).toHaveLength(1);
    await prefs.press('Add Application…', 'Radio <u>&', 'Add Application…');
    await focused('Search or enter a name');
    await shell.type('mpv');
    await shell.press('Return');
    const apps = [...(await desktop.client.appsOn('3')), 'org.example.Radio', 'mpv'];
    await file.expect('channel-3', 'apps').toEqual(apps);
    expect(await prefs.value('Controls')).toBe('Chosen Applications');

    await prefs.press([MARKUP, 'Remove Application']);
    await shown().toContain(`${MARKUP} removed`);
    expect(file.read('channel-3', 'apps')).toEqual(apps.slice(1));
    await prefs.press('Undo');
    await file.expect('channel-3', 'apps').toEqual(apps);
  });

  test('a rule shows what it matches, while it is written and afterwards', async () => {
    const player = await desktop.play('Tunes', { properties: { 'media.role': 'music' } });
    await prefs.go('Channels', 'Channel 4', 'Add Rule…');
    expect(await prefs.isSensitive('Add')).toBe(false);
    await prefs.press('Calls');
    expect([await prefs.value('Property'), await prefs.value('Value')]).toEqual(['media.role', 'phone']);
    await prefs.press('Tunes', 'media.role');
    await shown().toContain('Matches Tunes');
    await prefs.set('Value', '^game');
    await shown().toContain('Matches nothing right now');
    await prefs.press('Add');
    await file.expect('channel-4', 'property-matches').toEqual([{ 'media.role': '^game' }]);

    await prefs.press('media.role = ^game', 'Add Condition');
    await prefs.set('Property', 'media.role');
    await shown().toContain('“media.role” can have only one condition');
    await prefs.press('Remove Condition');
    await prefs.set('Value', 'music|<game>');
    await prefs.press('Save');
    await file.expect('channel-4', 'property-matches').toEqual([{ 'media.role': 'music|<game>' }]);
    await shown().toContain('Matches Tunes');
    await player.stop();
    await shown().toContain('Matches nothing right now');
  });

  test('a change from elsewhere shows, spares what is being typed, and is not overwritten', async () => {
    await prefs.go('Channels', 'Channel 1');
    await prefs.focus('Maximum Volume');
    await shell.press('Control_L', 'a');
    await shell.type('8');
    await expect.poll(() => prefs.value('Maximum Volume')).toBe('8');
    await file.write('[channel-1]\nmax-volume = 0.5\nlock-volume = true\nproperty-matches = [{ a = "1" }]\n');
    await expect.poll(() => prefs.value('Lock Volume')).toBe(true);
    await shell.type('0');
    await shell.press('Return');
    await file.expect('channel-1', 'max-volume').toBe(0.8);

    await prefs.press('a = 1');
    await prefs.set('Value', '2');
    await file.write('[channel-1]\nproperty-matches = [{ b = "1" }, { a = "1" }]\n');
    await prefs.press('Save');
    await file.expect('channel-1', 'property-matches').toEqual([{ b: '1' }, { a: '2' }]);
  });

  test('looking at a setting does not rewrite it', async () => {
    await file.write('[channel-1]\nmax-volume = 0.333\ntarget = "output:gone"\n');
    await prefs.go('Channels', 'Channel 1');
    await expect.poll(() => prefs.value('Controls')).toBe('Output: gone (not connected)');
    await prefs.focus('Maximum Volume');
    await prefs.focus('Lock Volume');
    await prefs.press('Lock Volume');
    await file
      .expect('channel-1')
      .toEqual({ 'max-volume': 0.333, target: 'output:gone', 'lock-volume': true });
  });

  test('there can be 16 channels, and the last can be removed', async () => {
    await file.write('channels = 14\n');
    await prefs.go('Channels', 'Add Channel', 'Add Channel');
    await shown().toContain('Channel 16');
    expect(await prefs.texts()).not.toContain('Add Channel');
    await prefs.go('Shortcuts');
    await shown().toContain('Channel 16');

    await prefs.go('Channels', 'Channel 16', 'Lock Volume');
    await file.expect('channel-16').toEqual({ 'lock-volume': true });
    await prefs.press('Remove Channel', 'Remove');
    await file.expect().toEqual({ channels: 15 });
    await shown().toContain('Add Channel');
  });

  test.each(['2024', 'a.b <i>'])(
    'the profile "%s" is created, edited on its own, and deleted',
    async (name) => {
      await file.write('[channel-1]\napps = ["mpv"]\n');
      await prefs.go('Channels', 'New Profile');
      await prefs.set('Name', 'Default');
      expect(await prefs.isSensitive('Create')).toBe(false);
      await prefs.set('This name is taken', 'long'.repeat(300));
      expect(await prefs.isSensitive('Create')).toBe(false);
      await prefs.set('This name is too long', name);
      await prefs.press('Create');
      await expect.poll(() => prefs.value('Profile')).toBe(name);

      await prefs.press('Channel 1', ['mpv', 'Remove Application'], 'Lock Volume');
      await prefs.set('Controls', 'Microphone');
      await file.expect('profiles', name, 'channel-1').toEqual({ apps: [], target: 'microphone' });
      expect(file.read('channel-1')).toEqual({ apps: ['mpv'], 'lock-volume': true });
      await desktop.client.call('SwitchProfile', 's', 'default');
      await shown().toEqual(expect.arrayContaining(['Profile: Default', 'mpv']));

      await prefs.go('Channels');
      await prefs.set('Profile', name);
      await expect.poll(async () => (await desktop.client.status()).profile).toBe(name);
      await prefs.press('Delete Profile', 'Delete');
      await file.expect('profiles', name).toBeUndefined();
      await expect.poll(() => prefs.choices('Profile')).toEqual(['Default']);
    },
  );
});

describe('appearance', () => {
  test('switches and meters', async () => {
    await prefs.go('Appearance', 'Compact Top Bar', 'On-Screen Level', 'Hide From Microphone Indicator');
    await prefs.press('Sensitivity');
    await prefs.set('Speakers', 2.5);
    await file.expect('sink-peak-multiplier').toEqual([{ 'sink-name': 'speakers', multiplier: 2.5 }]);
    expect(file.read('hide-meters-from-microphone-indicator')).toBe(false);
    await expect.poll(() => shell.ownSetting('compact')).toBe('true');
    await expect.poll(() => shell.ownSetting('show-osd')).toBe('false');
  });

  test('an icon from the theme is mapped to an application', async () => {
    await file.write(
      '[[icon-mappings]]\nicon = "first"\nproperty-matches = { "application.name" = "Game" }\n',
    );
    await desktop.play('Game');
    await prefs.go('Appearance', 'Add Custom Icon…', 'Game', 'application.process.binary', 'Icon');
    await prefs.set('Search icons', 'square red');
    await shown().toEqual(['red-square', 'Choose an Icon']);
    await focused('Search icons');
    await shell.press('Return');
    await prefs.press('Add', 'Move Up');
    await file.expect('icon-mappings', 0).toEqual({
      icon: 'red-square',
      'property-matches': { 'application.process.binary': 'game' },
    });
    await expect.poll(async () => (await desktop.client.applications())[0].icon).toBe('red-square');
  });
});

describe('actions', () => {
  const COMMAND = { number: 2, action: 'command', command: ['notify-send', '<b>'] };

  test('a crossfade gets two channels, and leaves none behind', async () => {
    await file.write('');
    await prefs.go('Channels', 'Channel 2');
    await prefs.set('Controls', 'Crossfade');
    await file.expect('channel-2').toEqual({ target: 'crossfade', between: ['1', '3'] });
    await prefs.set('Alone at the Top', 'Channel 1');
    await file.expect('channel-2', 'between').toEqual(['3', '1']);
    expect(await prefs.texts()).not.toContain('Add Application…');
    await prefs.go('Channels');
    await shown('Channel 2').toContain('Crossfade, Channel 3, Channel 1');
    await prefs.press('Channel 2');
    await prefs.set('Controls', 'Chosen Applications');
    await file.expect('channel-2').toEqual({ target: 'rules' });
  });

  test("a desk's button gets an action", async () => {
    await file.write('');
    await prefs.go('Controllers', 'Buttons', 'Add Button…');
    await prefs.set('Button', 5);
    await prefs.set('Action', 'Switch to Output');
    await prefs.press('Add');
    await file
      .expect('controllers')
      .toEqual([{ kind: 'pavu', buttons: [{ number: 5, action: 'output', output: 'Speakers' }] }]);
    await prefs.press('Switch Output to “Speakers”');
    expect(await prefs.choices('Action')).not.toContain('Push to Talk');
    await prefs.set('Action', 'Next Output');
    await prefs.press('Save');
    await file.expect('controllers', 0, 'buttons').toEqual([{ number: 5, action: 'next-output' }]);
  });

  test('a command is shown, outlasts edits beside it, and goes only after a question', async () => {
    const mute = { number: 1, action: 'mute', channel: '3' };
    const controllers = [{ kind: 'deej', port: '/dev/ttyUSB7', buttons: [mute, COMMAND] }];
    await file.write(stringify({ controllers }));
    await prefs.go('Controllers', 'deej', ['Mute Channel 3', 'Remove Button']);
    await file.expect('controllers', 0, 'buttons').toEqual([COMMAND]);
    await prefs.press('Undo');
    await file.expect('controllers', 0, 'buttons').toEqual([mute, COMMAND]);
    await prefs.focus('Add Button…');
    await prefs.press('Remove Controller', 'Cancel', ['Run “notify-send <b>”', 'Remove Button'], 'Remove');
    await file.expect('controllers', 0, 'buttons').toEqual([mute]);
  });

  test('a MIDI control with any action is named, and keeps what is not edited', async () => {
    const note = { type: 'note', 'midi-channel': 1 };
    const controls = [
      { action: 'output', output: 'Unplugged', ...note, number: 1 },
      { action: 'next-track', channel: '2', ...note, number: 2, latching: true },
    ];
    await file.write(
      stringify({ controllers: [{ kind: 'pavu' }, { kind: 'midi', port: 'Pads', controls }] }),
    );
    await prefs.go(
      'Controllers',
      'MIDI Controller',
      'Switch Output to “Unplugged”',
      'Save',
      'Next Track on Channel 2',
    );
    await prefs.set('Action', 'Push to Talk');
    await shown().toContain('This button does not say when it is let go');
    await prefs.set('Action', 'Play or Pause');
    await prefs.press('Save');
    await file
      .expect('controllers', 1, 'controls')
      .toEqual([controls[0], { ...controls[1], action: 'play-pause' }]);
  });
});

describe('about', () => {
  test('it has the versions, and a website only if there is one', async () => {
    await prefs.go('About');
    for (const part of ['Extension', 'Helper'])
      await shown(part).toEqual([part, `Version ${manifest.version}`]);
    expect((await prefs.texts()).includes('Website')).toBe(metadata.url !== '');
  });

  test("GTK can read all of the manual's markup, and a link leads to another page", async () => {
    expect(await prefs.unreadableIn(join(shell.extensionDir, MANUAL_FILE))).toEqual([]);
    await prefs.go('About', 'Preferences');
    await shown().toContainEqual(expect.stringMatching(/^Open them from the mixer's menu/));
    await prefs.followLink('extension.md');
    await shown().toContain('The GNOME extension');
  });

  test('Mixer Settings brings the open window back', async () => {
    await shell.eval('global.workspace_manager.get_workspace_by_index(1).activate(0)');
    await expect.poll(() => prefs.isActive()).toBe(false);
    await desktop.ui.openMenu();
    await desktop.ui.click('Mixer Settings');
    await expect.poll(() => prefs.isActive()).toBe(true);
  });
});
