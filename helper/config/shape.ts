// Looks into the config's schema, and into data that may not fit it.
import { readAction } from '../input/action.ts';
import { findName } from '../input/names.ts';

/** The parts of a valibot schema that say what it holds. */
export interface Shape {
  type: string;
  wrapped?: Shape;
  entries?: Record<string, Shape>;
  item?: Shape;
  key?: unknown;
  value?: Shape;
  options?: readonly unknown[];
  literal?: unknown;
}

export type Table = Record<string, unknown>;

export const RESERVED_KEYS = ['__proto__', 'constructor', 'prototype'];

export function isTable(value: unknown): value is Table {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

export const bare = (shape: Shape): Shape => (shape.wrapped ? bare(shape.wrapped) : shape);

export const wantsTable = ({ type }: Shape): boolean => ['object', 'record', 'variant'].includes(type);

/** Which of these kinds of controller, or of these actions, the text names. */
export const readKind = (text: string, kinds: readonly string[]): string | undefined =>
  findName(text, kinds) ?? kinds.find((kind) => kind === readAction(text));

/** Of the kinds of controller or control, the one that the data says it is. */
export function shapeFor(schema: Shape, data: unknown): Shape {
  const shape = bare(schema);
  if (shape.type !== 'variant' || !isTable(data)) return shape;
  const key = String(shape.key);
  const options = shape.options as Shape[];
  const kinds = options.map(({ entries }) => String(entries?.[key]?.literal));
  const kind = readKind(String(data[findName(key, Object.keys(data)) ?? key]), kinds);
  return options[kinds.indexOf(kind ?? '')] ?? shape;
}
