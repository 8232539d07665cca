import { describe, expect, test } from 'vitest';
import { cc, note } from '../rigs/controllers/midi-messages.ts';
import { writeConfig } from '../rigs/helper.ts';
import { usePrefs } from '../rigs/shell/prefs-desktop.ts';
import { addMidiDevice, addSerialPort } from '../rigs/shell/prefs-devices.ts';

let desktop, shell, prefs;
const file = usePrefs(
  { withHelper: false, config: '' },
  (started, opened) => ({ shell } = desktop = started) && (prefs = opened),
);
const shown = (names?) => expect.poll(() => prefs.texts(names));

describe('trouble', () => {
  test('without a helper the menu leads to the instructions, until it is installed', async () => {
    await prefs.close();
    await desktop.ui.openMenu();
    await desktop.ui.click('.pavu-trouble', '.button');
    await prefs.press('How to Install');
    await shown().toContainEqual(expect.stringContaining('npm run setup'));
    await prefs.go('About');
    await shown('Helper').toContain('Not installed');

    await shell.container.run('ln', ['-s', '/usr/bin/true', '/run/bin/pavu-desk']);
    await prefs.close();
    await prefs.show();
    await prefs.press('Copy Command');
    await expect.poll(() => prefs.clipboard()).toBe('pavu-desk install');
    await shell.container.run('rm', ['/run/bin/pavu-desk']);
    await desktop.installHelper();
    await shown().toContain('Channel 4');
    expect(await prefs.texts()).not.toContain('Helper Not Installed');
  });

  test('a stopped helper is started again, and a half-written rule is kept', async () => {
    await prefs.go('Channels', 'Channel 1', 'Add Rule…');
    await prefs.set('Property', 'media.role');
    await prefs.set('Value', 'phone');
    process.kill(await desktop.helperPid(), 'SIGTERM');
    await shown().toContain('Helper Stopped');
    expect(await prefs.isSensitive('Add')).toBe(false);
    await prefs.press('Start', 'Add');
    await file.expect('channel-1', 'property-matches').toEqual([{ 'media.role': 'phone' }]);
  });

  test('a broken config is named and left alone, until it is mended', async () => {
    await prefs.go('Channels', 'Channel 1');
    writeConfig(desktop.session, 'version = 1\ntakeover = "<b>"\n');
    await shown().toEqual(
      expect.arrayContaining([expect.stringMatching(/^config\.toml:2: .*<b>/), 'Open File']),
    );
    expect(await prefs.isSensitive('Lock Volume')).toBe(false);

    writeConfig(desktop.session, 'version = 1\ntakover = "jump"\n');
    await prefs.press('Lock Volume');
    await file.expect('channel-1').toEqual({ 'lock-volume': true });
    await prefs.go('Channels');
    await shown().toContainEqual(expect.stringContaining('takover'));
  });
});

describe('controllers', () => {
  test('a desk shows when it is plugged in, and takes its settings', async () => {
    await prefs.go('Controllers');
    await shown().toContain('No Desk Connected');
    await desktop.plugDesk();
    await shown().toContain('Connected');
    await prefs.set('Screen Brightness', 40);
    await prefs.set('Takeover', 'Pick Up');
    await file.expect().toMatchObject({ backlight: 0.4, takeover: 'pickup' });
    await expect.poll(() => desktop.desk.backlight).toBe(0.4 * 255);
  });

  test('a deej board is added, set up, moved and removed', async () => {
    await prefs.go('Controllers', 'Add deej Controller…');
    await shown().toContain('No Devices Found');
    await addSerialPort(shell, 'ttyUSB0');
    await prefs.press('ttyUSB0');
    await shown().toEqual(expect.arrayContaining(['Not Working', '/dev/ttyUSB0 is not a serial port.']));

    await prefs.set('Number of Sliders', 3);
    await prefs.set('Slider 1', 'Unused');
    await prefs.set('Slider 3', 'Channel 6');
    await prefs.set('Baud Rate', 115200);
    await prefs.set('Noise Reduction', 'High');
    await prefs.press('Invert Sliders', 'Calibration', 'Slider 2');
    await prefs.set(['Slider 2', 'Lowest Reading'], 22);
    const board = {
      kind: 'deej',
      port: '/dev/ttyUSB0',
      sliders: ['', '1', '6'],
      'baud-rate': 115200,
      'noise-reduction': 'high',
      invert: true,
      calibration: [{ slider: 2, min: 22, max: 1023 }],
    };
    await file.expect('controllers').toEqual([board]);

    await prefs.set(['Slider 2', 'Highest Reading'], 5);
    await shown().toContainEqual(expect.stringContaining('must be below the highest'));
    await expect.poll(() => prefs.value(['Slider 2', 'Highest Reading'])).toBe('1023');
    await prefs.go('Channels', 'Channel 6');
    expect(await prefs.isSensitive('Remove Channel')).toBe(false);

    await prefs.go('Controllers', 'deej', 'Change Port');
    await prefs.set('Search or enter a path', '/dev/ttyACM9');
    await prefs.press('Use “/dev/ttyACM9”');
    await shown().toEqual(expect.arrayContaining(['Not Connected', '/dev/ttyACM9']));
    await prefs.press('Remove Controller');
    await file.expect('controllers', 0).toBeUndefined();
    await prefs.press('Undo');
    await file.expect('controllers').toMatchObject([{ ...board, port: '/dev/ttyACM9' }]);
  });

  test('a MIDI fader and button are learnt, and then work', async () => {
    const send = await addMidiDevice(shell);
    const learn = async (...messages) => {
      await shown().toContainEqual(expect.stringMatching(/^(Move a fader|Press a button)/));
      send(...messages);
    };
    await file.write('[channel-2]\napps = ["Music"]\n');
    const player = await desktop.play('Music');
    await prefs.go('Controllers', 'Add MIDI Controller…', 'Knob Box MIDI 1');
    await shown('Status').toContain('Connected');

    await prefs.press('Learn Control…');
    await prefs.set('Channel', 'Channel 2');
    await learn(note(40, 127), note(40, 0));
    await shown().toContain('A button cannot set a volume');
    expect(await prefs.isSensitive('Add')).toBe(false);
    await prefs.set('Action', 'Mute');
    await prefs.press('Add');
    await shown().toContain('Mute Channel 2');

    await prefs.press('Learn Control…');
    await prefs.set('Channel', 'Channel 2');
    await learn(cc(70, 100, 3), cc(70, 110, 3), cc(70, 127, 3));
    await expect.poll(() => prefs.value('Highest Value')).toBe('127');
    await prefs.set('Highest Value', 105);
    await prefs.press('Add');
    await file.expect('controllers', 0, 'controls').toEqual([
      { action: 'mute', channel: '2', type: 'note', 'midi-channel': 1, number: 40 },
      { action: 'volume', channel: '2', type: 'cc', 'midi-channel': 3, number: 70, max: 105 },
    ]);

    // Cancelling must hand the controller back.
    await prefs.press('Learn Control…', 'Cancel');
    await expect.poll(() => (send(cc(70, 64, 3), cc(70, 0, 3)), player.volume())).toBe(0);
    send(note(40, 127), note(40, 0));
    await expect.poll(player.muted).toBe(true);

    await prefs.press('Mute Channel 2');
    await prefs.set('Action', 'Next Profile');
    await prefs.press('Save', ['Volume of Channel 2', 'Remove Control']);
    await prefs.set('Built-In Map', 'Korg nanoKONTROL2');
    await prefs.set('Strip 2', 'Unused');
    await file.expect('controllers', 0).toEqual({
      kind: 'midi',
      port: 'Knob Box MIDI 1',
      map: 'nanokontrol2',
      strips: ['1', '', '3', '4', '5', '6', '7', 'main'],
      controls: [{ action: 'next-profile', type: 'note', 'midi-channel': 1, number: 40 }],
    });
  });
});

test('closing the window writes what was typed, and it opens again', async () => {
  await prefs.go('Channels', 'Main');
  await prefs.focus('Maximum Volume');
  await shell.press('Control_L', 'a');
  await shell.type('70');
  await expect.poll(() => prefs.value('Maximum Volume')).toBe('70');
  await prefs.close();
  await file.expect('channel-main', 'max-volume').toBe(0.7);

  await file.write('channels = 9\n');
  await prefs.show();
  await shown().toContain('Channel 9');
});
