import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { COMMANDS } from '../../helper/cli/commands.ts';
import { BUS_NAME } from '../../schemas/bus.ts';
import { SHARE_DIR } from '../../tools/build/share.ts';
import { HELPER_BIN } from '../../tools/lib/paths.ts';
import { openShell, SHELL_NAMES } from '../rigs/completion.ts';
import { NODE } from '../rigs/helper.ts';
import { Studio } from '../rigs/studio.ts';

const HOSTILE = `Evil $(touch ran) \`touch ran\` (touch ran); touch ran !! "a:b" * \\n é it's`;
const CONFIG = '[profiles."late night: 2"]\n';

const offered = async (studio, line) => {
  const { stdout, stderr, code } = await studio.cli('__complete', `pavu-desk ${line}`);
  expect([stderr, code]).toEqual(['', 0]);
  return stdout
    .trim()
    .split('\n')
    .slice(1)
    .map((each) => each.split('\t')[0]);
};

test('bash, zsh and fish complete live names, and hand each over as it is', async () => {
  const studio = await Studio.start({ config: CONFIG });
  await studio.playKnown(HOSTILE, { properties: { 'application.process.binary': 'odd' } });
  await studio.playKnown('Firefox');

  const cases = [
    ['unm\t--js\tfire\t', ['unmute', '--json', 'firefox']],
    ['output sp\t', ['output', 'speakers']],
    ['profile late\\ night:\t', ['profile', 'late night: 2']],
    ['import my\\ c\t--config=my\t', ['import', 'my config.toml', '--config=my config.toml']],
    ...['', "'", '"'].map((quote) => [`mute ${quote}Evi\t`, ['mute', HOSTILE]]),
  ];
  const tryAll = async (name) => {
    const shell = await openShell(studio.session, name);
    for (const [keys, args] of cases) expect.soft(await shell.run(keys), `${name}: ${keys}`).toEqual(args);
    expect(existsSync(join(shell.home, 'ran'))).toBe(false);
  };
  await Promise.all(SHELL_NAMES.map(tryAll));

  // What was completed is a name that the command knows.
  expect(await studio.cli('mute', HOSTILE)).toMatchObject({ code: 0, stderr: '' });
});

test('it offers no name that is an option or has control characters, and does not wait for a frozen helper', async () => {
  const studio = await Studio.start({
    config: 'channels = 5\n[profiles."--delete"]\n[profiles."a\\u001b[2Jb"]\n',
  });
  expect(await offered(studio, 'profile ')).toEqual(['default']);
  expect(await offered(studio, 'assign firefox ')).toEqual(['1', '2', '3', '4', '5', 'none']);

  studio.helper.process.kill('SIGSTOP');
  const frozen = await offered(studio, 'assign firefox ').finally(() =>
    studio.helper.process.kill('SIGCONT'),
  );
  expect(frozen).toEqual(['1', '2', '3', '4', 'none']);
});

test('it starts no helper, though a command would', async () => {
  const studio = await Studio.prepare({ server: null });
  const { home, env } = studio.session;
  const services = join(env.XDG_DATA_HOME, 'dbus-1/services');
  const started = join(home, 'started');
  mkdirSync(services, { recursive: true });
  writeFileSync(
    join(services, `${BUS_NAME}.service`),
    `[D-BUS Service]\nName=${BUS_NAME}\nExec=/bin/sh -c "touch ${started}; exit 1"\n`,
  );

  expect(await offered(studio, 'set ')).toEqual(['main', '1', '2', '3', '4', 'mic']);
  expect(existsSync(started)).toBe(false);
  await studio.cli('status');
  expect(existsSync(started)).toBe(true);
});

test.each([
  ['bash', 'bash-completion/completions/pavu-desk'],
  ['/usr/bin/zsh', 'zsh/site-functions/_pavu-desk'],
])('`completion %s` prints the script that is installed', (shell, file) => {
  const { stdout } = spawnSync(NODE, [HELPER_BIN, 'completion', shell], { encoding: 'utf8' });
  expect(stdout).toBe(readFileSync(join(SHARE_DIR, file), 'utf8'));
});

test('man shows every command and option, without a warning', async () => {
  const env = { PATH: process.env.PATH, LC_ALL: 'C.UTF-8', MANPATH: join(SHARE_DIR, 'man'), MANWIDTH: '80' };
  const [reader, ...args] = existsSync('/usr/bin/man')
    ? ['man', '--warnings=w', 'pavu-desk']
    : ['mandoc', '-Tutf8', '-Wwarning', join(SHARE_DIR, 'man/man1/pavu-desk.1')];
  const { stdout, stderr } = spawnSync(reader, args, { env, encoding: 'utf8' });
  expect(stderr).toBe('');
  const page = stdout.replace(/.[\b]/g, '').replace(/\s+/g, ' ');
  for (const [name, { operands, summary, options = {} }] of Object.entries(COMMANDS)) {
    expect(page).toContain([name, operands, summary].filter(Boolean).join(' '));
    for (const [option, meaning] of Object.entries(options)) expect(page).toContain(`--${option} ${meaning}`);
  }
});
