import { expect, test } from 'vitest';
import { readChannel } from '../../../helper/input/channel.ts';
import { chooseDevice, findDevice } from '../../../helper/input/device.ts';
import { findName, readApplications } from '../../../helper/input/names.ts';
import { nearest } from '../../../helper/input/nearest.ts';

test.each([
  ['main', ['Main', 'MASTER', 'Master,0', '@DEFAULT_SINK@', '@DEFAULT_AUDIO_SINK@', 'default output']],
  ['2', ['2', '02', ' 2 ', '２', 'ch2', 'Channel 2', 'channel-2', 'channel_02', 'ch. 2', '#2', 'fader two']],
  [
    undefined,
    ['-2', '1 2', '1.2', '1,2', '2%', 'chrome', 'channel', 'system', 'slider 2', '', 'constructor'],
  ],
])('the channel %s', (id, spellings) => {
  for (const text of spellings) expect(readChannel(text), text).toBe(id);
});

test.each([
  ['firefox, spotify', ['firefox', 'spotify']],
  ['Firefox,Spotify', ['Firefox', 'Spotify']],
  ['Google Chrome; VLC', ['Google Chrome', 'VLC']],
  ['Chrome.exe Vlc.exe', ['Chrome.exe', 'Vlc.exe']],
  ['/usr/bin/mpv', ['mpv']],
  ['C:\\Games\\Go.exe', ['Go.exe']],
  ['Papers, Please', ['Papers, Please']],
  ['Warhammer 40,000', ['Warhammer 40,000']],
  ['AC/DC Live', ['AC/DC Live']],
])('%j names %j', (text, names) => expect(readApplications(text)).toEqual(names));

test('a name in another case counts only while one has it', () => {
  expect(findName('Late_Night', ['default', 'late night'])).toBe('late night');
  expect(findName('Work', ['work', 'Work'])).toBe('Work');
  expect(findName('WORK', ['work', 'Work'])).toBeUndefined();
});

const DEVICES = [
  { name: 'alsa_output.usb-1', description: 'USB Headset' },
  { name: 'alsa_output.usb-2', description: 'USB Speakers' },
  { name: 'alsa_output.hdmi', description: 'Monitor (HDMI 2)' },
];

test('a stored device name must be whole, and a typed one may be a part that only one has', () => {
  expect(findDevice(' usb\u00a0HEADSET', DEVICES)).toBe(DEVICES[0]);
  expect(findDevice('headset', DEVICES)).toBeUndefined();
  expect(chooseDevice('speaker', DEVICES, 'output')).toBe(DEVICES[1]);
  expect(() => chooseDevice('usb', DEVICES, 'output')).toThrow(/several.*usb-1, alsa_output.usb-2\./);
  expect(() => chooseDevice('2', DEVICES, 'output')).toThrow('There is no output "2"');
});

test.each([
  ['stats', ['status', 'set'], 'status'],
  ['jsno', ['json'], 'json'],
  ['tagret', ['target', 'apps'], 'target'],
  ['channel-0', ['channel-1', 'channel-10'], undefined],
  ['unmute', ['mute'], undefined],
  ['extension', ['no-extension'], undefined],
  ['start', ['status'], undefined],
  ['volume', ['lock-volume', 'max-volume'], undefined],
])('%s among %j suggests %s', (word, known, meant) => expect(nearest(word, known)).toBe(meant));
