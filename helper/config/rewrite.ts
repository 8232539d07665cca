// Edits are planned against the tidy form of a config, and must land in the file as its owner wrote it.
import { ConfigSchema } from '../../schemas/config.ts';
import { applyEdits, type Edit } from './edit.ts';
import type { KeyPath } from './error.ts';
import { readKey } from './keys.ts';
import { shapeFor, type Shape } from './shape.ts';
import { Tidier } from './tidy.ts';
import { parseToml } from './toml.ts';

const within = (data: unknown, key: string | number): unknown =>
  typeof data === 'object' && data !== null && Object.hasOwn(data, key)
    ? (data as Record<string, unknown>)[key]
    : undefined;

/** Whoever asks for an edit may spell it as freely as a file can. */
function tidyEdit(config: unknown, edit: Edit): { path: KeyPath; value: unknown } {
  const path: (string | number)[] = [];
  let schema: Shape | undefined = ConfigSchema;
  let around: Shape | undefined;
  let data = config;
  for (const typed of edit.path) {
    const shape: Shape | undefined = schema && shapeFor(schema, data);
    const key: string = readKey(typed, Object.keys(shape?.entries ?? {})) ?? typed;
    schema = shape?.item ?? shape?.value ?? (within(shape?.entries, key) as Shape | undefined);
    if (!shape?.item) around = shape;
    data = within(data, key);
    path.push(shape?.item && /^\d+$/.test(key) ? Number(key) : key);
  }
  const { value } = edit;
  return {
    path,
    value: value === undefined || !schema ? value : new Tidier().tidy(value, schema, path, around),
  };
}

function rewriteOnce(text: string, edit: Edit): string {
  const tidier = new Tidier();
  const config = tidier.tidy(parseToml(text));
  const { path, value } = tidyEdit(config, edit);

  const depth = path.findIndex((_, index) => tidier.isReshaped(path.slice(0, index)));
  if (depth < 0) return applyEdits(text, [{ path: tidier.asWritten(path).map(String), value }]);
  const outer = tidier.asWritten(path.slice(0, depth)).map(String);
  return applyEdits(text, [
    { path: outer, value: path.slice(0, depth).reduce(within, config) },
    { path: [...outer, ...path.slice(depth).map(String)], value },
  ]);
}

export const rewrite = (text: string, edits: readonly Edit[]): string => edits.reduce(rewriteOnce, text);
