import { expect, test } from 'vitest';
import { parseConfig } from '../../../helper/config/parse.ts';

const faultOf = (text: string) => parseConfig(text).catch((error) => error);

test.each([
  ['max-volume = 0,8', 'comma', 'max-volume = 0.8'],
  ['max-volume = .8', 'digit', 'max-volume = 0.8'],
  ['max-volume = 80 % # loud', 'per cent', 'max-volume = 0.8 # loud'],
  ['max volume: 0.8', 'hyphen', 'max-volume = 0.8'],
  ['max-volume 0.8', '=', 'max-volume = 0.8'],
  ['max-volume = 0.8;', 'semicolon', 'max-volume = 0.8'],
  ['lock-volume = Yes', 'true or false', 'lock-volume = true'],
  ['target = output:My Speakers', 'quotes', 'target = "output:My Speakers"'],
  ['apps = [firefox, Google Chrome]', 'quotes', 'apps = ["firefox", "Google Chrome"]'],
  ['apps = "a", "b"', '[ and ]', 'apps = ["a", "b"]'],
  ['apps = ["a" "b"]', 'comma', 'apps = ["a", "b"]'],
  ['apps = ["a"; "b"]', 'comma', 'apps = ["a", "b"]'],
  ['apps = ["a, "b"]', 'quote', 'apps = ["a", "b"]'],
  ['apps = [“a”, ‘b’]', 'straight quotes', 'apps = ["a", "b"]'],
  ['apps = ["a",', 'closing ]', 'apps = ["a"]'],
  ['apps = ["a"] // browser', '#', 'apps = ["a"] # browser'],
  ['apps = ["C:\\Games\\go.exe"]', 'backslash', "apps = ['C:\\Games\\go.exe']"],
  [
    'property-matches = [{ "media.role": music }]',
    'colon',
    'property-matches = [{ "media.role" = "music" }]',
  ],
  ['[channel 3]', 'hyphen', '[channel-3]'],
  ['[channel-3', 'brackets', '[channel-3]'],
  ['[profiles.late night.channel-1]', 'quotes', '[profiles."late night".channel-1]'],
])('%s', async (line, cause, right) => {
  const fileWith = (each) => `[channel-1]\n${each}\n\n[channel-2]\ntarget = "rest"\n`;
  const fault = await faultOf(fileWith(line));
  const [said, written] = fault.message.split('; write: ');
  expect([fault.line, said, written]).toEqual([2, expect.stringContaining(cause), right]);
  expect((await parseConfig(fileWith(right))).warnings).toEqual([]);
});

test.each([
  ['channels = 08', 1, 'does not start with 0; write: channels = 8'],
  ['[channel-1]\napps = [\n"a"\n"b"\n]', 3, 'write: "a",'],
  ['[channel-1]\napps = [\n"a",\n"b"\n', 4, 'write: "b"]'],
  ['[channel-1]\napps = ["a"]\napps = ["b"]', 3, 'apps is already set on line 2'],
  ['[controllers]\n[controllers]', 2, '[[controllers]] above each'],
  ['slider_mapping:\n  0: master', 1, 'pavu-desk import'],
  ['my own settings here', 1, 'a comment that starts with #'],
])('%j', async (text, line, message) => {
  expect(await faultOf(text)).toMatchObject({ line, message: expect.stringContaining(message) });
});
