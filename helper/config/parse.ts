import * as v from 'valibot';
import { ConfigSchema, type Config } from '../../schemas/config.ts';
import { entriesOf } from '../../schemas/controllers.ts';
import { LIMITS } from '../../schemas/limits.ts';
import { findName } from '../input/names.ts';
import { ConfigError, pathText, type Remark } from './error.ts';
import { oddities } from './oddities/oddities.ts';
import { compilePatterns, type ValueTest } from './patterns.ts';
import { profileNames } from './profiles.ts';
import { Tidier } from './tidy.ts';
import { parseToml, SyntaxFault } from './toml.ts';

export interface ParsedConfig {
  /** In its tidy form, with all defaults. */
  config: Config;
  patterns: ReadonlyMap<string, ValueTest>;
  /** Further names that an entry of `apps` stands for. */
  wholeNames: ReadonlyMap<string, readonly string[]>;
  warnings: { message: string; line?: number }[];
}

// What only a faulty file needs is loaded for one, so that it takes no memory otherwise.

async function dataOf(text: string): Promise<unknown> {
  try {
    return parseToml(text);
  } catch (error) {
    throw error instanceof SyntaxFault
      ? (await import('./syntax/explain.ts')).explainSyntax(text, error)
      : error;
  }
}

async function withLines(text: string, tidier: Tidier, remarks: Remark[]): Promise<ParsedConfig['warnings']> {
  if (remarks.length === 0) return [];
  const lineOf = (await import('./lines.ts')).lineFinder(text);
  return remarks.map(({ path, message }) => {
    const written = tidier.asWritten(path);
    return { message: `${pathText(written)}: ${message}`, line: lineOf(written) };
  });
}

function spellProfilesOfButtons(config: Config): void {
  const names = profileNames(config);
  for (const control of config.controllers.flatMap(entriesOf)) {
    if (control.action === 'profile') control.profile = findName(control.profile, names) ?? control.profile;
  }
}

/** Throws a `ConfigError` if the text cannot be used. */
export async function parseConfig(text: string): Promise<ParsedConfig> {
  const tidier = new Tidier();
  const data = tidier.tidy(await dataOf(text));
  const { remarks, wholeNames } = tidier;
  const refusal = async (remark: Remark): Promise<ConfigError> => {
    const [fault] = await withLines(text, tidier, [remark]);
    return new ConfigError(fault?.message ?? remark.message, fault?.line);
  };
  const refuseIfFatal = async (): Promise<void> => {
    const fatal = remarks.find(({ isFatal }) => isFatal);
    if (fatal) throw await refusal(fatal);
  };

  await refuseIfFatal();
  const result = v.safeParse(ConfigSchema, data, { abortEarly: true });
  if (!result.success) throw await refusal((await import('./issues.ts')).describeIssue(result.issues[0]));

  const config = result.output;
  spellProfilesOfButtons(config);
  const patterns = await compilePatterns(config, remarks);
  await refuseIfFatal();
  for (const remark of oddities(config)) if (remarks.push(remark) >= LIMITS.warnings) break;
  return {
    config,
    patterns,
    wholeNames,
    warnings: await withLines(text, tidier, [...remarks, ...tidier.notes].slice(0, LIMITS.warnings)),
  };
}
