import { execFileSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { COMMANDS } from '../../../helper/cli/commands.ts';
import { candidatesFor } from '../../../helper/cli/completion/candidates.ts';
import { quotedForBash, readLine } from '../../../helper/cli/completion/line.ts';

vi.mock('../../../helper/cli/completion/live.ts', () => ({ ask: async () => undefined }));

async function offered(line) {
  const offers = await candidatesFor(readLine(line).words);
  return offers instanceof Map ? [...offers.keys()] : offers;
}

test('every command and option of the table is offered', async () => {
  expect(await offered('')).toEqual([...Object.keys(COMMANDS), 'help']);
  for (const [name, { options = {} }] of Object.entries(COMMANDS)) {
    const flags = Object.keys(options).map((option) => `--${option.split(' ')[0]}`);
    expect(await offered(`${name} --`)).toEqual([...flags, '--help']);
  }
});

test.each([
  ['--', ['--help', '--version']],
  ['help dow', ['down']],
  ['--json SILENCE "my app" o', ['on', 'off']],
  ['set --limit 50% m', ['main', 'mic']],
  ['set -l 50% M', ['main', 'mic']],
  ['set main ', []],
  ['set main -5', []],
  ['virtual-desk --protocol ', ['1', '2']],
  ['virtual-desk --protocol=', ['--protocol=1', '--protocol=2']],
  ['config ', ['check']],
  ['config check ', 'files'],
  ['import --port ', 'files'],
  ['nonsense ', []],
  ['constructor ', []],
])('%j completes to %j', async (line, words) => {
  expect(await offered(line)).toEqual(words);
});

test('whatever is quoted for bash comes back as it was, from bash and from our own reader', () => {
  const unit = fc.constantFrom(...'a é🎵\'"\\$`!(){}[]*?~#&;|<>:=,%^-');
  const names = fc.sample(fc.string({ unit, minLength: 1 }), { seed: 1, numRuns: 300 });
  for (const quote of ['', "'", '"']) {
    // As readline does it.
    const close = (text) => (text.endsWith(quote) ? text : text + quote);
    const words = names.map((name) => quote + close(quotedForBash(name, quote)));
    const input = `set -o history -H\nprintf '%s\\n' ${words.join(' ')}`;
    expect(execFileSync('bash', { input, encoding: 'utf8', cwd: tmpdir() }).split('\n').slice(0, -1)).toEqual(
      names,
    );
    expect(readLine(words.join(' ')).words).toEqual(names);
  }
});
