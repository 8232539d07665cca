import { constants, copyFileSync } from 'node:fs';
import { writeAtomically } from '../../common/atomic-write.ts';
import { describeFileError, errnoOf } from '../../common/errors.ts';
import { refuseNewCommands } from '../commands.ts';
import { encodeText, PLAIN_STYLE } from '../encoding.ts';
import { ConfigError, located } from '../error.ts';
import { checkSize, readTextFile } from '../file.ts';
import { parseConfig } from '../parse.ts';
import { rewrite } from '../rewrite.ts';
import { planDeejImport } from './deej/deej.ts';
import { planPavuMixerImport, translatePavuMixer } from './pavu-mixer.ts';
import type { ImportPlan } from './plan.ts';

export interface ImportRequest {
  source: string;
  /** The config to write. */
  target: string;
  /** The config to start from: the target, unless that is missing and Pavu Mixer's is in force. */
  base: string;
  port: string | undefined;
  dryRun: boolean;
}

export interface ImportResult extends Omit<ImportPlan, 'edits' | 'start'> {
  changed: boolean;
  backup?: string;
}

/** Gives a fault the name of its file. */
async function within<Result>(file: string, step: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await step();
  } catch (error) {
    throw error instanceof ConfigError ? new Error(located(file, error)) : error;
  }
}

function isDeej(path: string, text: string): boolean {
  return /\.ya?ml$/i.test(path) || /^[ \t{]*["']?slider[ _-]?mappings?["']?\s*:/im.test(text);
}

/** Never overwrites an earlier backup. */
function backUp(path: string): string {
  for (let number = 1; ; number++) {
    const backup = `${path}.backup-${number}`;
    try {
      copyFileSync(path, backup, constants.COPYFILE_EXCL);
      return backup;
    } catch (error) {
      if (errnoOf(error) === 'EEXIST') continue;
      throw new Error(`Cannot write ${backup}: ${describeFileError(error)}.`, { cause: error });
    }
  }
}

/** Writes nothing unless the whole result is a valid config. */
export async function importConfig({
  source,
  target,
  base,
  port,
  dryRun,
}: ImportRequest): Promise<ImportResult> {
  const foreign = await within(source, () => readTextFile(source));
  if (!foreign) throw new Error(`${source}: there is no such file`);
  const own = await within(base, () => readTextFile(base));
  const { ownText, config } = await within(`The config must be mended first: ${base}`, async () => {
    const ownText = own && base !== target ? (await translatePavuMixer(own.text)).text : own?.text;
    return { ownText, ...(await parseConfig(ownText ?? '')) };
  });

  const { start, edits, ...report } = await within(source, () =>
    isDeej(source, foreign.text)
      ? planDeejImport(foreign.text, config, port)
      : planPavuMixerImport(foreign.text, config),
  );
  if (Object.keys(config.profiles).length > 0)
    report.notes.push('These channels are those of the default profile.');

  const text = rewrite(ownText ?? start, edits);
  const bytes = encodeText(text, own?.style ?? PLAIN_STYLE);
  try {
    checkSize(bytes.length);
    refuseNewCommands(base === target ? config : undefined, (await parseConfig(text)).config);
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    throw new Error(`${source} does not make a valid config: ${error.message}`, { cause: error });
  }

  const replaces = own !== undefined && base === target;
  const changed = !replaces || text !== own.text;
  if (!changed || dryRun) return { ...report, changed };
  const backup = replaces ? backUp(target) : undefined;
  await writeAtomically(target, bytes).catch((error: unknown) => {
    throw new Error(`Cannot write ${target}: ${describeFileError(error)}.`);
  });
  return { ...report, changed, backup };
}
