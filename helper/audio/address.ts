// Where the server listens and how to be let in, by libpulse's rules.
import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { configHome, runtimeFolder } from '../common/paths.ts';
import { readClientConf } from './client-conf.ts';

const COOKIE_BYTES = 256;
const SYSTEM_SOCKET = '/run/pulse/native';
const THIS_MACHINE = /(^|[\s:[}])(localhost|127\.0\.0\.1|::1)($|[\s:\]])/;

function socketsIn(addresses: string, source: string): string[] {
  const sockets = addresses
    .trim()
    .split(/\s+(?=\{|\/|unix:|tcp[46]?:)/)
    .map((address) => address.replace(/^(\{[^}]*\})?(unix:)?/, ''))
    .filter((path) => path.startsWith('/'));
  if (sockets.length === 0)
    throw new Error(`${source} is "${addresses}", and only Unix sockets are supported`);
  return sockets;
}

/** In the order in which to try them. Throws if the user has chosen a server that we cannot reach. */
export function serverSockets(): string[] {
  const { PULSE_SERVER, PULSE_RUNTIME_PATH } = process.env;
  if (PULSE_SERVER) return socketsIn(PULSE_SERVER, 'PULSE_SERVER');

  const usual = [join(PULSE_RUNTIME_PATH || join(runtimeFolder(), 'pulse'), 'native'), SYSTEM_SOCKET];
  const chosen = readClientConf().get('default-server');
  // A server that this machine's programs reach over TCP has its usual socket too.
  if (!chosen || (THIS_MACHINE.test(chosen.value) && !chosen.value.includes('/'))) return usual;
  return socketsIn(chosen.value, `default-server in ${chosen.file}`);
}

/** Without one, the server goes by our user id. */
export function readCookie(): Buffer | undefined {
  const chosen = readClientConf().get('cookie-file')?.value;
  for (const path of [process.env.PULSE_COOKIE, chosen, 'cookie', join(homedir(), '.pulse-cookie')]) {
    try {
      const cookie = path && readFileSync(resolve(configHome(), 'pulse', path));
      if (cookie && cookie.length === COOKIE_BYTES) return cookie;
    } catch {
      continue;
    }
  }
  return undefined;
}
