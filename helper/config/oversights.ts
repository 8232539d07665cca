import { nearest } from '../input/nearest.ts';
import type { KeyPath } from './error.ts';

/** The parts of a valibot schema that hold other schemas. */
export interface SchemaShape {
  type: string;
  wrapped?: SchemaShape;
  entries?: Record<string, SchemaShape>;
  item?: SchemaShape;
  key?: unknown;
  value?: SchemaShape;
  options?: readonly unknown[];
  literal?: unknown;
}

export interface Remark {
  path: KeyPath;
  message: string;
  isFatal?: boolean;
}

export const RESERVED_KEYS = ['__proto__', 'constructor', 'prototype'];

export function isTable(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

/** Yields what valibot would pass over in silence: unknown keys, reserved ones, and a list in place of a table. */
export function* oversights(schema: SchemaShape, data: unknown, path: KeyPath = []): Generator<Remark, void> {
  const { type, wrapped, entries, item, value } = schema;
  if (wrapped) return yield* oversights(wrapped, data, path);
  if (item && Array.isArray(data)) {
    for (const [index, each] of data.entries()) yield* oversights(item, each, [...path, index]);
  }
  if (!isTable(data)) {
    if (typeof data !== 'object' || !(entries || value || type === 'variant')) return;
    const found = Array.isArray(data) ? 'a list; a table is written with [single brackets]' : 'a date';
    yield { path, message: `expected a table, not ${found}`, isFatal: true };
    return;
  }

  if (type === 'variant') {
    const key = String(schema.key);
    const option = (schema.options as SchemaShape[]).find(
      (each) => each.entries?.[key]?.literal === data[key],
    );
    if (option) yield* oversights(option, data, path);
  }
  for (const [key, each] of Object.entries(entries || value ? data : {})) {
    const inner = value ?? (entries && Object.hasOwn(entries, key) ? entries[key] : undefined);
    if (value && RESERVED_KEYS.includes(key)) {
      yield { path: [...path, key], message: 'this name is reserved', isFatal: true };
    } else if (inner) {
      yield* oversights(inner, each, [...path, key]);
    } else {
      yield {
        path: [...path, key],
        message: `unknown key, ignored; ${hint(key, Object.keys(entries ?? {}))}`,
      };
    }
  }
}

function hint(key: string, known: string[]): string {
  const meant = nearest(key, known);
  if (meant) return `did you mean "${meant}"?`;
  return `known here: ${[...new Set(known.map((each) => each.replace(/^channel-\d+$/, 'channel-N')))].join(', ')}`;
}
