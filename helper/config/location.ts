import { existsSync, readFileSync } from 'node:fs';
import type { Config } from '../../schemas/config.ts';
import { writeAtomically } from '../common/atomic-write.ts';
import { describeFileError } from '../common/errors.ts';
import { log } from '../common/log.ts';
import { defaultConfigPath, pavuMixerConfigPath } from '../common/paths.ts';
import { refuseNewCommands } from './commands.ts';
import { encodeText } from './encoding.ts';
import { readTextFile } from './file.ts';
import { parseConfig } from './parse.ts';

/** The file that a helper started now would take its settings from. */
export function effectiveConfigPath(): string {
  const isInherited = !existsSync(defaultConfigPath()) && existsSync(pavuMixerConfigPath());
  return isInherited ? pavuMixerConfigPath() : defaultConfigPath();
}

async function configIn(path: string): Promise<Config> {
  return (await parseConfig(readTextFile(path)?.text ?? '')).config;
}

async function inheritedBytes(source: string): Promise<Buffer> {
  const config = await configIn(source).catch(() => undefined);
  if (config) refuseNewCommands(undefined, config);
  try {
    const { text = '', style } = readTextFile(source) ?? {};
    const translation = await (await import('./import/pavu-mixer.ts')).translatePavuMixer(text);
    for (const remark of [...translation.left, ...translation.notes]) log(remark);
    if (style && !translation.isOurs) return encodeText(translation.text, style);
  } catch {
    // A faulty file is copied as it is, so that the status names its fault.
    log(
      `${source} has a fault, so its rules are not translated. Mend it, and run \`pavu-desk import\` on it.`,
    );
  }
  return readFileSync(source);
}

/** Copies Pavu Mixer's config if we have none, translated so that it routes as it did there. */
export async function inheritConfig(): Promise<void> {
  const source = effectiveConfigPath();
  if (source === defaultConfigPath()) return;
  try {
    await writeAtomically(defaultConfigPath(), await inheritedBytes(source));
    log(`Starting from a copy of ${source}`);
  } catch (error) {
    log(`Cannot copy ${source} to ${defaultConfigPath()}: ${describeFileError(error)}`);
  }
}
