import fc from 'fast-check';
import { expect, test } from 'vitest';
import { COMMANDS } from '../../../helper/cli/commands.ts';
import { commandWords, findCommand } from '../../../helper/cli/lookup.ts';
import { parseCommandLine } from '../../../helper/cli/parse.ts';
import * as phrases from '../../../helper/cli/phrases.ts';
import { readChannel } from '../../../helper/input/channel.ts';
import { plain } from '../../../helper/input/text.ts';
import { anyCase, pasted } from './respelling.ts';

const targetOf = (text) => readChannel(text) ?? plain(text).toLowerCase();

/** What a line asks for, as far as that is known without a helper. */
function meaningOf(line: string) {
  const request = parseCommandLine(line.split(' ').filter(Boolean));
  if (request.wants !== 'run') return { wants: request.wants, name: request.command?.name };
  const { command, operands, options } = request;
  if (command.name === 'assign') {
    const { application, channel } = phrases.readAssignPhrase(operands);
    return { application: application.join(' ').toLowerCase(), channel, options };
  }
  const phrase = {
    set: () => phrases.readSetPhrase(operands),
    up: () => phrases.readStepPhrase(operands, '+'),
    down: () => phrases.readStepPhrase(operands, '-'),
    mute: () => phrases.readMutePhrase(operands),
    unmute: () => ({ target: phrases.readTargetPhrase(operands), mute: 'off' }),
  }[command.name]?.();
  return phrase
    ? { ...phrase, target: targetOf(phrase.target), options }
    : { name: command.name, operands, options };
}

test.each([
  [
    'set main +5%',
    'set-volume @DEFAULT_AUDIO_SINK@ 5%+',
    'set-sink-volume @DEFAULT_SINK@ +5%',
    'sset Master 5%+',
    '-D pulse -M sset Master 5%+',
    'volume up main',
    'up master',
    'set main volume up by 5',
    'set main + 5 %',
  ],
  [
    'set 2 -10%',
    'down 2 10',
    'down channel 2 by 10%',
    'down 2 -10%',
    'set 2 down 10',
    'set 2 -- -10%',
    'set -10% 2',
    'set 2 - 10%',
  ],
  [
    'set 1 40%',
    'set 40% 1',
    'set channel 1 to 40',
    'set 1 40% 40%',
    'set\u00a01\u00a040\u00a0%',
    'set 1 40\u202f%',
    'set 1 = 40 percent',
  ],
  ['set firefox 50%', 'set 50 firefox', 'set firefox volume to 50', 'set “Firefox” 50'],
  ['set portal 2 50%', 'set “portal 2” 50'],
  ['mute 1', 'mute channel 1', 'mute 1 1', 'set-mute 1 true', 'set 1 mute', 'set 1 off', 'mute on 1'],
  ['mute 1 off', 'unmute 1', 'mute 1 0', 'mute 1 No', 'set 1 unmute', 'mute 1\u00a0off'],
  [
    'assign firefox 2',
    'assign 2 firefox',
    'move firefox to channel 2',
    'assign firefox on 2',
    'assign firefox\u00a02',
  ],
  ['assign firefox none', 'assign firefox NONE', 'assign firefox off'],
  ['set 1 +5% --limit 1.0', 'set-volume -l 1.0 1 5%+'],
  ['import a --dry-run', 'import a --dry_run', 'import a —dryrun', 'import -n “a”'],
  ['status --json', 'STATUS –json', 'ls -json', 'status\u00a0--JSON'],
  ['--version', 'version', '-V', '-v'],
  ['set --help', 'help set', 'HELP volume', 'set -help'],
])('%s', (clean, ...others) => {
  for (const line of others) expect(meaningOf(line), line).toEqual(meaningOf(clean));
});

test.each([
  ['set 1', 'as in: pavu-desk set main 40%'],
  ['set 50%', 'as in: pavu-desk set main 40%'],
  ['mute', 'as in: pavu-desk mute main toggle'],
  ['set 1 loud', '"loud" is not a volume'],
  ['set 1 2 50%', 'one target'],
  ['set 1 40% 60%', 'one volume'],
  ['up 1 1', 'could be +1% or +100%'],
  ['down 1 +5%', 'no step down'],
  ['down 1 max', 'no step down'],
  ['mute 1 of', 'on, off or toggle'],
  ['unmute 1 on', 'nothing more'],
  ['set-sink-volume 1 80%', "the sound server's"],
  ['set-source-mute default 0', "the sound server's"],
  ['firefox 50', 'pavu-desk set firefox 50'],
  ['start', 'Commands: status'],
  ['install --extension', 'See pavu-desk install --help'],
])('%s is refused', (line, cause) => expect(() => meaningOf(line)).toThrow(cause));

test('every name and alias finds its own command, and every example is a command', () => {
  expect(new Set(commandWords()).size).toBe(commandWords().length);
  for (const [name, { aliases = [], example }] of Object.entries(COMMANDS)) {
    for (const word of [name, ...aliases]) expect(findCommand(word.toUpperCase())?.name).toBe(name);
    if (example) expect(parseCommandLine(example.split(' '))).toMatchObject({ command: { name } });
  }
});

test('a respelt command means what the clean one does', () => {
  const oneOf = (...spellings) => fc.constantFrom(...spellings);
  const pair = (clean, ...others) => fc.tuple(fc.constant(clean), oneOf(clean, ...others));
  const target = fc.oneof(
    pair('main', 'master', '@DEFAULT_SINK@', '@DEFAULT_AUDIO_SINK@', 'output'),
    fc
      .integer({ min: 1, max: 16 })
      .chain((id) => pair(`${id}`, `ch${id}`, `channel ${id}`, `channel-${id}`, `0${id}`)),
    pair('firefox', '“firefox”', '‘firefox’'),
  );
  const volume = fc.tuple(fc.integer({ min: 2, max: 99 }), oneOf('', '+', '-')).chain(([size, sign]) => {
    const fraction = String(size / 100);
    const sizes = [
      `${size}%`,
      `${size}`,
      `${size} %`,
      `${size} percent`,
      fraction,
      fraction.replace('.', ','),
    ];
    return pair(`${sign}${size}%`, ...sizes.flatMap((each) => [sign + each, each + sign]));
  });
  const wish = fc.oneof(pair('on', '1', 'true', 'yes'), pair('off', '0', 'false', 'no'), pair('toggle'));
  const json = fc.oneof(pair(''), pair('--json', '-json'));
  const lines = fc
    .oneof(
      fc.tuple(pair('set', 'volume', 'set-volume', 'sset'), target, volume, json),
      fc.tuple(pair('mute', 'set-mute'), target, wish, json),
    )
    .chain((parts) =>
      fc.tuple(
        fc.constant(parts.map(([clean]) => clean).join(' ')),
        anyCase(parts.map(([, respelt]) => respelt).join(' ')).chain(pasted),
      ),
    );
  const property = fc.property(
    lines,
    ([clean, respelt]) => void expect(meaningOf(respelt)).toEqual(meaningOf(clean)),
  );
  fc.assert(property, { seed: 2026, numRuns: 400 });
});
