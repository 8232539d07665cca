import { statSync } from 'node:fs';
import type { DeviceInfo } from '../../schemas/bus.ts';
import type { Config } from '../../schemas/config.ts';
import { writeAtomically } from '../common/atomic-write.ts';
import { describeFileError, messageOf, UserError } from '../common/errors.ts';
import { log } from '../common/log.ts';
import { refuseNewCommands } from './commands.ts';
import type { Edit } from './edit.ts';
import { encodeText, PLAIN_STYLE } from './encoding.ts';
import { ConfigError, located, pathText } from './error.ts';
import { checkSize, readTextFile } from './file.ts';
import { deviceOddities } from './oddities/devices.ts';
import { parseConfig, type ParsedConfig } from './parse.ts';
import { watchPath } from './watch.ts';

/** Editors save in several steps, and between them the file may be empty or gone. */
const SETTLE_MS = { usual: 50, whileEmpty: 500 };

const NEW_FILE =
  '# Pavu Desk reads this file again whenever it is saved, and keeps your comments.\nversion = 1\n';

function isEmpty(path: string): boolean {
  try {
    return statSync(path).size === 0;
  } catch {
    return true;
  }
}

/** The config in force: the file's, or the last good one while the file is broken. */
export class ConfigStore {
  /** `FILE:LINE: cause`; empty while the file is good. */
  error = '';
  onChange = (): void => undefined;
  #text = '';
  #queue: Promise<unknown> = Promise.resolve();
  #timer: NodeJS.Timeout | undefined;
  #unwatch: (() => void) | undefined;
  #closed = false;

  private constructor(
    readonly path: string,
    public current: ParsedConfig,
  ) {}

  static async open(path: string): Promise<ConfigStore> {
    const store = new ConfigStore(path, await parseConfig(''));
    await store.#reload();
    return store;
  }

  get warnings(): string[] {
    return this.current.warnings.map((warning) => located(this.path, warning));
  }

  /** With the names that none of these devices has. While there is no sound server, there are no `devices`. */
  warningsFor(profile: string, devices: readonly DeviceInfo[] | undefined): string[] {
    const absent = devices ? [...deviceOddities(this.current.config, profile, devices)] : [];
    // The parser that finds the line of a key is too large to load because a headset is unplugged.
    const lineOf = (name: string): number | undefined =>
      this.#text
        .split('\n')
        .findIndex((line) => /^[^#]*(target|sink|output|input)/i.test(line) && line.includes(name)) + 1 ||
      undefined;
    return [
      ...this.warnings,
      ...absent.map(({ path, name, message }) =>
        located(this.path, { message: `${pathText(path)}: ${message}`, line: lineOf(name) }),
      ),
    ];
  }

  /** `plan` gets the config as the file has it at that moment. The result is in force when this resolves. */
  edit(plan: (config: Config) => readonly Edit[]): Promise<void> {
    return this.#inTurn(async () => {
      const { rewrite } = await import('./rewrite.ts');
      await this.#reload();
      if (this.error) throw new UserError('ConfigBroken', `The config must be mended first: ${this.error}`);

      const before = this.#text || NEW_FILE;
      const text = rewrite(before, plan(this.current.config));
      if (text === before) return;
      const bytes = encodeText(text, readTextFile(this.path)?.style ?? PLAIN_STYLE);
      await this.#vet(text, bytes.length);
      await writeAtomically(this.path, bytes).catch((error: unknown) => {
        throw new UserError('ConfigNotWritten', `Cannot write ${this.path}: ${describeFileError(error)}.`);
      });
      await this.#reload();
    });
  }

  /** Resolves once no write is under way. */
  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    this.#unwatch?.();
    await this.#queue;
  }

  async #vet(text: string, size: number): Promise<void> {
    const withoutIndexes = (message: string): string => message.replace(/\[\d+\]/g, '');
    const known = new Set(this.current.warnings.map(({ message }) => withoutIndexes(message)));
    try {
      checkSize(size);
      const { config, warnings } = await parseConfig(text);
      refuseNewCommands(this.current.config, config);
      const misspelt = warnings.find(
        ({ message }) => /unknown key/.test(message) && !known.has(withoutIndexes(message)),
      );
      if (misspelt) throw new Error(misspelt.message.replace(', ignored', ''));
    } catch (error) {
      throw new UserError('InvalidValue', messageOf(error));
    }
  }

  #inTurn(job: () => Promise<void>): Promise<void> {
    const result = this.#queue.then(job);
    this.#queue = result.catch(() => undefined);
    return result;
  }

  #reloadSoon(): void {
    clearTimeout(this.#timer);
    const reload = (): void => void this.#inTurn(() => this.#reload());
    this.#timer = setTimeout(() => {
      if (isEmpty(this.path)) this.#timer = setTimeout(reload, SETTLE_MS.whileEmpty);
      else reload();
    }, SETTLE_MS.usual);
  }

  async #reload(): Promise<void> {
    // The new watch starts before the old one ends, so that no change falls between them.
    const unwatch = this.#unwatch;
    if (!this.#closed) this.#unwatch = watchPath(this.path, () => this.#reloadSoon());
    unwatch?.();

    try {
      const text = readTextFile(this.path)?.text ?? '';
      if (text === this.#text && !this.error) return;
      const known = this.warnings;
      this.current = await parseConfig(text);
      this.#text = text;
      if (this.error) log(`${this.path} is good again`);
      this.error = '';
      for (const warning of this.warnings) if (!known.includes(warning)) log(warning);
    } catch (error) {
      const cause = located(this.path, error instanceof ConfigError ? error : { message: messageOf(error) });
      if (cause === this.error) return;
      this.error = cause;
      log(`${cause} (the last good config stays in force)`);
    }
    this.onChange();
  }
}
