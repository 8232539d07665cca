import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { readCookie, serverSockets } from '../../../helper/audio/address.ts';

const CONF = '.config/pulse/client.conf';
const USUAL = ['/runtime/pulse/native', '/run/pulse/native'];
let home: string;

function write(files: Record<string, string | Buffer>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(home, name)), { recursive: true });
    writeFileSync(join(home, name), content);
  }
}

beforeEach(() => {
  home = mkdtempSync(join(tmpdir(), 'pavu-client-conf-'));
  for (const name of ['SERVER', 'COOKIE', 'RUNTIME_PATH', 'CLIENTCONFIG', 'CONFIG_PATH'])
    vi.stubEnv(`PULSE_${name}`, '');
  vi.stubEnv('HOME', home);
  vi.stubEnv('XDG_CONFIG_HOME', '');
  vi.stubEnv('XDG_RUNTIME_DIR', '/runtime');
});

afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(home, { recursive: true });
});

test.each([
  ['a setting', { [CONF]: 'default-server = unix:/a' }, ['/a']],
  ['a list, comments and CRLF', { [CONF]: '; x\r\n\tdefault-server=tcp:studio /a /b # c\r\n' }, ['/a', '/b']],
  ['a setting in a comment', { [CONF]: '; default-server = /a' }, USUAL],
  ['a setting taken back', { [CONF]: 'default-server = /a\ndefault-server =' }, USUAL],
  ['TCP to this machine', { [CONF]: 'default-server = tcp:127.0.0.1:4713' }, USUAL],
  ['the older folder first', { [CONF]: 'default-server = /a', '.pulse/client.conf': '' }, USUAL],
  [
    'fragments in order',
    {
      [CONF]: 'default-server = /a',
      [`${CONF}.d/2.conf`]: 'default-server = /c',
      [`${CONF}.d/1.conf`]: 'default-server = /b',
      [`${CONF}.d/3.off`]: 'default-server = /d',
    },
    ['/c'],
  ],
  [
    'files that include each other',
    {
      [CONF]: '.include other',
      '.config/pulse/other': 'default-server = /a\n.include client.conf\n.include /dev/zero',
    },
    ['/a'],
  ],
])('client.conf with %s', (_, files, sockets) => {
  write(files);
  expect(serverSockets()).toEqual(sockets);
});

test('the environment wins over the file, and can name another', () => {
  write({ [CONF]: 'default-server = /a', 'b/client.conf': 'default-server = /b', c: 'default-server = /c' });
  vi.stubEnv('PULSE_CONFIG_PATH', join(home, 'b'));
  expect(serverSockets()).toEqual(['/b']);
  vi.stubEnv('PULSE_CLIENTCONFIG', join(home, 'c'));
  expect(serverSockets()).toEqual(['/c']);
  vi.stubEnv('PULSE_SERVER', '/d');
  expect(serverSockets()).toEqual(['/d']);
});

test('a server on another machine is refused, with the file that names it', () => {
  write({ [CONF]: 'default-server = studio' });
  expect(serverSockets).toThrow(`default-server in ${join(home, CONF)} is "studio"`);
});

test('cookie-file comes before the usual cookie', () => {
  const [usual, chosen] = [Buffer.alloc(256, 1), Buffer.alloc(256, 2)];
  write({ [CONF]: 'cookie-file = shared', '.config/pulse/cookie': usual });
  expect(readCookie()).toEqual(usual);
  write({ '.config/pulse/shared': chosen });
  expect(readCookie()).toEqual(chosen);
});
