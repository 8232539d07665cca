import { expect, test } from 'vitest';
import { parseConfig } from '../../../helper/config/parse.ts';
import { readRequest } from '../../../helper/input/action.ts';
import { ACTION_NAMES, traitsOf } from '../../../schemas/actions.ts';

const DEEJ = '[[controllers]]\nkind = "deej"\nport = "/dev/ttyUSB0"\n[[controllers.buttons]]\nnumber = 1\n';
const PAVU = '[[controllers]]\nkind = "pavu"\n[[controllers.buttons]]\nnumber = 1\n';
const MIDI =
  '[[controllers]]\nkind = "midi"\nport = "x"\n[[controllers.controls]]\ntype = "note"\nnumber = 1\n';
const ARGUMENTS = { channel: '"1"', output: '"Headset"', profile: '"default"', command: '["true"]' };

test.each(ACTION_NAMES)('%s can be on a deej button and on a MIDI control', async (name) => {
  const { argument } = traitsOf(name);
  const keys = `action = "${name}"\n${argument ? `${argument} = ${ARGUMENTS[argument]}\n` : ''}`;
  const { config, warnings } = await parseConfig(DEEJ + keys + MIDI + keys);
  expect(config.controllers).toMatchObject([
    { buttons: [{ action: name }] },
    { controls: [{ action: name }] },
  ]);
  expect(warnings).toEqual([]);
});

test('the keys are read as people type them', async () => {
  const { config } = await parseConfig(`
outputs = "Speakers"
channel-3 = { target = "Cross-fade", between = "1, ch2" }
profiles.gaming = { when_app = "steam, discord", when-output = "USB Headset" }
${DEEJ}action = "PTT"
${PAVU}action = "Play/Pause"
channel = 2`);
  expect(config).toMatchObject({
    outputs: ['Speakers'],
    'channel-3': { target: 'crossfade', between: ['1', '2'] },
    profiles: { gaming: { 'when-app': ['steam', 'discord'], 'when-output': ['USB Headset'] } },
    controllers: [
      { buttons: [{ action: 'push-to-talk' }] },
      { buttons: [{ action: 'play-pause', channel: '2' }] },
    ],
  });
});

test.each([
  [`${PAVU}action = "push-to-talk"`, 'does not say when it is let go'],
  [`${MIDI}action = "push-to-mute"\nlatching = true`, 'does not say when it is let go'],
  [`${DEEJ}action = "profile"\nprofile = "late"`, 'there is no profile "late"'],
  [`${DEEJ}action = "assign-focused"\nchannel = "main"`, 'main takes no applications'],
  [`${DEEJ}action = "next-output"\nchannel = "1"`, 'this action has no use for it'],
  [`${DEEJ}action = "command"\ncommand = "notify-send hello"`, '["notify-send", "hello"]'],
  [`${DEEJ}action = "command"\ncommand = ["date", ">", "log"]`, 'no shell reads ">"'],
  [`${PAVU}action = "next-output"\n${PAVU}action = "next-input"`, 'under the first such controller'],
  ['[channel-3]\ntarget = "crossfade"', 'needs two channels'],
  ['[channel-3]\nbetween = ["1", "2"]', 'ignored without target = "crossfade"'],
  ['[channel-3]\ntarget = "crossfade"\nbetween = ["1", "3"]', 'neither of them a crossfade'],
  ['[channel-3]\ntarget = "microphone"\noutput = "Headset"', 'only applications can be sent'],
  ['profiles.a.when-app = "steam"\nprofiles.b.when-app = "Steam"', 'the profile "a" is for "Steam" too'],
  ['when-app = "steam"', 'under a header such as [profiles.gaming]'],
  ['output = "Headset"', 'under a header such as [channel-1]'],
])('%j gets a warning', async (text, warning) => {
  expect((await parseConfig(text)).warnings).toMatchObject([{ message: expect.stringContaining(warning) }]);
});

test.each([
  [`${DEEJ}action = "play-puase"`, 'did you mean "play-pause"?'],
  [`${DEEJ}action = "mute"`, 'channel = "1"'],
  [`${DEEJ}action = "command"\ncommand = []`, 'expected a program'],
  [PAVU.replace('1', '6') + 'action = "next-output"', 'at most 5'],
  ['[channel-3]\ntarget = "crossfade"\nbetween = ["main", "1"]', 'the number of a channel'],
  ['[channel-3]\ntarget = "crossfade"\nbetween = ["1"]', 'expected two channels'],
])('%j is refused', async (text, cause) => {
  await expect(parseConfig(text)).rejects.toThrow(cause);
});

test.each([
  ['next-trak', '1', 'Did you mean next-track?'],
  ['pause', '1', 'There is no action "pause"'],
  ['mute', ' ', 'needs a channel or an application'],
  ['push-to-talk', '1', 'takes no argument'],
  ['exec', 'true', 'only by editing the config file'],
])('a caller who asks for %s %j is refused', (action, argument, cause) => {
  expect(() => readRequest(action, argument)).toThrow(cause);
});
