import type { Config } from '../../schemas/config.ts';
import { LIMITS } from '../../schemas/limits.ts';
import { messageOf } from '../common/errors.ts';
import type { KeyPath, Remark } from './error.ts';
import { sizeOfClasses, stepsOf } from './pattern-size.ts';
import { assignmentTables } from './profiles.ts';

export type ValueTest = (value: string) => boolean;

export interface Pattern {
  test: ValueTest;
  /** In steps of the engine's program, with which both its memory and the time of a match grow. */
  size: number;
  fault?: string;
}

/** Starts a pattern that is read as Rust's `regex` reads it. There it changes nothing, and RE2 has no such flag. */
export const RUST_MARK = '(?u)';

/** A short text can spell a large program. */
const LARGEST_PROGRAM = 2000;

/** The estimate errs on the high side, so a pattern is compiled unless it is this far over. */
const SURELY_TOO_LARGE = 4 * LARGEST_PROGRAM;

/**
 * A value fits if it equals the pattern, or the pattern is found in it. An empty pattern fits nothing.
 * One that is plainly larger than `room` is only measured.
 */
export async function compilePattern(pattern: string, room: number = LIMITS.patternSize): Promise<Pattern> {
  if (pattern === '') return { test: () => false, size: 0, fault: 'an empty value matches nothing' };
  const literally: ValueTest = (value) => value.includes(pattern);
  // Most patterns are plain words, and so most users never load the engine.
  if (!/[\\.+*?()|[\]{}^$]/.test(pattern)) return { test: literally, size: 0 };

  const { RE2JS } = await import('re2js');
  const isRust = pattern.startsWith(RUST_MARK);
  let size = 0;
  const tooLarge = new Error('it is too large');
  try {
    const { source, prepare } = isRust
      ? (await import('./rust-regex.ts')).translateRustRegex(pattern)
      : { source: pattern, prepare: (value: string) => value };
    if (stepsOf(source) > SURELY_TOO_LARGE) throw tooLarge;
    size = sizeOfClasses(source);
    if (size > room) return { test: literally, size };
    const compiled = RE2JS.compile(source, isRust ? RE2JS.LOOKBEHINDS : 0);
    size += compiled.programSize();
    if (compiled.programSize() > LARGEST_PROGRAM) throw tooLarge;
    return { test: (value) => value === pattern || compiled.matcher(prepare(value)).find(), size };
  } catch (error) {
    const cause = messageOf(error).replace('error parsing regexp: ', '');
    const advice = /^\*/.test(pattern) ? '; for any text write .* and not *' : '';
    const fault = isRust
      ? `not a pattern of Rust's regex that can be used here (${cause}), so it matches nothing`
      : `not an RE2 pattern (${cause}), so it is matched literally${advice}`;
    return { test: literally, size: Math.max(size, error === tooLarge ? LARGEST_PROGRAM : 0), fault };
  }
}

/** Compiles patterns up to the limits on all of them together. */
export class PatternSet {
  readonly #compiled = new Map<string, Pattern>();
  #room: number = LIMITS.patternSize;

  /** Throws once a limit is passed. Every use counts, as each is tried on every stream. */
  async add(text: string): Promise<Pattern> {
    const pattern = this.#compiled.get(text) ?? (await compilePattern(text, this.#room));
    this.#compiled.set(text, pattern);
    if (this.#compiled.size > LIMITS.patterns)
      throw new Error(`there are more than ${LIMITS.patterns} patterns`);
    this.#room -= pattern.size;
    if (this.#room < 0) {
      throw new Error(
        `the patterns are too large together: the limit is ${LIMITS.patternSize} steps; use fewer, or smaller counts than {1000}`,
      );
    }
    return pattern;
  }
}

function* patternsOf(config: Config): Generator<[KeyPath, string]> {
  for (const [path, assignment] of assignmentTables(config)) {
    for (const [index, table] of assignment['property-matches'].entries()) {
      for (const [key, pattern] of Object.entries(table))
        yield [[...path, 'property-matches', index, key], pattern];
    }
  }
}

/** Compiles the patterns of all profiles, and adds a remark for each that has a fault. */
export async function compilePatterns(config: Config, remarks: Remark[]): Promise<Map<string, ValueTest>> {
  const patterns = new PatternSet();
  const tests = new Map<string, ValueTest>();
  for (const [path, text] of patternsOf(config)) {
    try {
      const { test, fault } = await patterns.add(text);
      if (fault && !tests.has(text)) remarks.push({ path, message: fault });
      tests.set(text, test);
    } catch (error) {
      remarks.push({ path, message: messageOf(error), isFatal: true });
      break;
    }
  }
  return tests;
}
