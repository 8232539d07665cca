import { patch } from '@decimalturn/toml-patch';
import { stringify } from 'smol-toml';
import { UserError } from '../common/errors.ts';
import { pathText } from './error.ts';
import { piecesOf } from './sections.ts';
import { isTable } from './shape.ts';
import { parseToml } from './toml.ts';

/** Within a list, a key is the number of an item. An undefined value removes. */
export interface Edit {
  path: readonly string[];
  value: unknown;
}

function edited(container: unknown, { path, value }: Edit, depth = 0): unknown {
  const key = path[depth];
  if (key === undefined) return value;
  const here = pathText(path.slice(0, depth));

  if (Array.isArray(container)) {
    if (!/^\d+$/.test(key) || Number(key) > container.length) {
      throw new UserError(
        'InvalidValue',
        `${here} is a list of ${container.length}, and has no item ${key}.`,
      );
    }
    const item = edited(container[Number(key)], { path, value }, depth + 1);
    const items = [...(container as unknown[])];
    items.splice(Number(key), 1, ...(item === undefined ? [] : [item]));
    // Without its last [[item]], a list is gone from the file.
    return items.length === 0 && container.some(isTable) ? undefined : items;
  }

  if (container === undefined) {
    const isList = key === '0' && path[depth - 1] !== 'profiles';
    return value === undefined ? undefined : edited(isList ? [] : {}, { path, value }, depth);
  }
  if (!isTable(container)) throw new UserError('InvalidValue', `${here} is a single value, and has no keys.`);
  const entries = new Map(Object.entries(container));
  const inner = edited(entries.get(key), { path, value }, depth + 1);
  if (inner === undefined) entries.delete(key);
  else entries.set(key, inner);
  return Object.fromEntries(entries);
}

/** Equal for equal data, in whatever order its keys stand. */
function canonical(data: unknown): string {
  return JSON.stringify(data, (_, value: unknown) =>
    isTable(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value,
  );
}

const holdsTables = (value: unknown): boolean =>
  isTable(value) || (Array.isArray(value) && value.some(isTable));

/** New tables as a person would write them, at the end of the file. */
function appended(text: string, { path, value }: Edit, before: unknown): string {
  let container = before;
  let section: unknown = value;
  for (const key of path.slice(0, -1)) container = isTable(container) ? container[key] : undefined;
  [...path].reverse().forEach((key, index) => {
    const isItem = index === 0 && /^\d+$/.test(key) && (Array.isArray(container) || key === '0');
    section = isItem ? [section] : { [key]: section };
  });
  const tables = stringify(section).replace(/ = \[ (.*) \]$/gm, ' = [$1]');
  return `${text.trimEnd()}${text.trim() ? '\n\n' : ''}${tables.trim()}\n`;
}

/** Edits one item of a top-level list alone, or else the file with those items out of the way. */
function inPieces(text: string, { path, value }: Edit): string {
  const pieces = piecesOf(text);
  const [name, index, ...within] = path;
  const items = pieces.filter(({ list }) => list === name);
  const joined = (): string => pieces.map((piece) => piece.text).join('');

  const item = items[Number(index)];
  if (name && item) {
    const isRemoved = value === undefined && within.length === 0;
    item.text = isRemoved ? '' : applyEdit(item.text, { path: [name, '0', ...within], value }, false);
    return joined();
  }
  if (items.length > 0 && index === undefined) {
    for (const each of items) each.text = '';
    return applyEdit(joined(), { path, value });
  }

  const standIn = (place: number): string => `[stand-in-${place}]\n`;
  const masked = pieces.map((piece, place) => (piece.list === undefined ? piece.text : standIn(place)));
  return applyEdit(masked.join(''), { path, value }, false).replace(
    /^\[stand-in-(\d+)\]$\n?/gm,
    (_, place: string) => pieces[Number(place)]?.text ?? '',
  );
}

function applyEdit(text: string, edit: Edit, maySplit = true): string {
  const before = parseToml(text);
  const wanted = edited(before, edit);
  if (canonical(wanted) === canonical(before)) return text;

  const patched = (from: string, data: unknown): string =>
    patch(from, data, { inlineTableStart: 2, bracketSpacing: false });
  // Removing a value first loses the comments within it, but gets past any change of its form.
  const replaced = (depth: number): string => {
    const path = edit.path.slice(0, depth);
    const rest = edited(before, { path, value: undefined });
    const value = path.reduce((data, key) => (data as Record<string, unknown>)[key], wanted);
    const emptied = patched(text, rest);
    return holdsTables(value) ? appended(emptied, { path, value }, rest) : patched(emptied, wanted);
  };

  const attempts = [
    () => (edit.path.length > 1 || holdsTables(edit.value) ? appended(text, edit, before) : text),
    () => patched(text, wanted),
    () => (maySplit ? inPieces(text, edit) : text),
    ...edit.path.map((_, index) => () => replaced(edit.path.length - index)),
  ];
  for (const attempt of attempts) {
    // The patcher can fail or go wrong on an unusual layout, so each result is read back.
    try {
      const result = attempt();
      if (canonical(parseToml(result)) === canonical(wanted)) return result;
    } catch {
      continue;
    }
  }
  throw new UserError(
    'ConfigNotWritten',
    `${pathText(edit.path)} cannot be written into this file; edit it by hand.`,
  );
}

/** Keeps comments and order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  return edits.reduce((result, edit) => applyEdit(result, edit), text);
}
