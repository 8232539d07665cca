import { log } from '../../common/log.ts';
import { pavuMixerConfigPath } from '../../common/paths.ts';
import { ConfigError, located } from '../../config/error.ts';
import { readTextFile } from '../../config/file.ts';
import { effectiveConfigPath } from '../../config/location.ts';
import { parseConfig } from '../../config/parse.ts';
import { vocabulary } from '../../input/text.ts';
import { UsageError, type Run } from '../command.ts';
import { printJson } from '../output.ts';
import { withHome } from '../path.ts';

const readAction = vocabulary({ check: 'check validate verify test lint show print' });

function fileOf([first = '', second]: readonly string[]): string | undefined {
  if (readAction(first)) return second && withHome(second);
  if (second === undefined && /[./]/.test(first)) return withHome(first);
  throw new UsageError(
    `Usage: pavu-desk config check [FILE]. To change the config, edit ${effectiveConfigPath()}.`,
  );
}

async function translated(path: string, text: string): Promise<string> {
  log(`This is ${path} as the helper will translate it; lines are counted in that copy`);
  const { translatePavuMixer } = await import('../../config/import/pavu-mixer.ts');
  return (await translatePavuMixer(text)).text;
}

export const run: Run = async (operands) => {
  const file = fileOf(operands);
  const path = file ?? effectiveConfigPath();
  try {
    const text = readTextFile(path)?.text;
    if (text === undefined && file !== undefined) throw new ConfigError('there is no such file');
    if (text === undefined) log(`${path} does not exist, so the defaults hold`);

    const isInherited = file === undefined && path === pavuMixerConfigPath();
    const { config, warnings } = await parseConfig(
      isInherited ? await translated(path, text ?? '') : (text ?? ''),
    );
    for (const warning of warnings) log(located(path, warning));
    return printJson(config);
  } catch (error) {
    throw error instanceof ConfigError ? new Error(located(path, error)) : error;
  }
};
