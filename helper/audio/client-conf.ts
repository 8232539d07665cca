// libpulse's settings file.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { configHome } from '../common/paths.ts';

export interface ClientSetting {
  value: string;
  file: string;
}

/** Only the first that exists counts. */
function candidates(): string[] {
  const { PULSE_CLIENTCONFIG, PULSE_CONFIG_PATH } = process.env;
  if (PULSE_CLIENTCONFIG) return [PULSE_CLIENTCONFIG];
  const own = PULSE_CONFIG_PATH
    ? [PULSE_CONFIG_PATH]
    : [join(homedir(), '.pulse'), join(homedir(), '.config', 'pulse'), join(configHome(), 'pulse')];
  return [...own, '/etc/pulse'].map((folder) => join(folder, 'client.conf'));
}

function fragmentsOf(file: string): string[] {
  try {
    const names = readdirSync(`${file}.d`).filter((name) => name.endsWith('.conf'));
    return names.sort().map((name) => join(`${file}.d`, name));
  } catch {
    return [];
  }
}

function linesOf(file: string): string[] {
  try {
    return statSync(file).isFile() ? readFileSync(file, 'utf8').split('\n') : [];
  } catch {
    return [];
  }
}

/** The last value of each key. An empty one takes back an earlier one. */
export function readClientConf(): ReadonlyMap<string, ClientSetting> {
  const settings = new Map<string, ClientSetting>();
  const read = (file: string, includers: readonly string[] = []): void => {
    if (includers.includes(file)) return;
    for (const whole of linesOf(file)) {
      const line = whole.replace(/[#;].*/s, '').trim();
      const [, key, value] = /^([\w-]+)\s*=\s*(.*)$/.exec(line) ?? [];
      if (key && value) settings.set(key, { value, file });
      else if (key) settings.delete(key);
      else if (line.startsWith('.include '))
        read(resolve(dirname(file), line.replace(/^\S+\s+/, '')), [...includers, file]);
    }
  };
  const main = candidates().find((file) => existsSync(file));
  if (main) for (const file of [main, ...fragmentsOf(main)]) read(file);
  return settings;
}
