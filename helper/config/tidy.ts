// Turns the data of a config as people write it into the one form that the schema knows.
import * as v from 'valibot';
import { ConfigSchema } from '../../schemas/config.ts';
import { LIMITS } from '../../schemas/limits.ts';
import { piecesOfList, readApplications } from '../input/names.ts';
import type { KeyPath, Remark } from './error.ts';
import { keyAdvice, readKey } from './keys.ts';
import { bare, isTable, RESERVED_KEYS, shapeFor, wantsTable, type Shape, type Table } from './shape.ts';
import { readValue } from './values.ts';

const idOf = (path: KeyPath): string => JSON.stringify(path.map(String));

/** `media.role = "music"` without quotes is a table within a table. */
function withDottedKeys(table: Table, prefix = ''): [string, unknown][] {
  return Object.entries(table).flatMap(([key, value]): [string, unknown][] =>
    isTable(value) ? withDottedKeys(value, `${prefix}${key}.`) : [[prefix + key, value]],
  );
}

export class Tidier {
  /** Also what the schema would pass over in silence: unknown keys, reserved ones, and a list in place of a table. */
  readonly remarks: Remark[] = [];
  /** On keys that are read in spite of their spelling. */
  readonly notes: Remark[] = [];
  /** For the first piece of an entry of `apps` that was taken apart, the whole entry, which may be a name too. */
  readonly wholeNames = new Map<string, string[]>();
  readonly #spellings = new Map<string, string>();
  readonly #reshaped = new Set<string>();

  tidy(data: unknown, schema: Shape = ConfigSchema, path: KeyPath = [], around?: Shape): unknown {
    const shape = shapeFor(schema, data);
    if (shape.item) return this.#list(data, shape.item, path, around);
    if (Array.isArray(data) && data.length === 1) {
      this.#reshaped.add(idOf(path));
      return this.tidy(data[0], schema, path, around);
    }
    if (!wantsTable(shape)) {
      const key = path.findLast((each) => typeof each === 'string') ?? '';
      return readValue(shape, data, key, around);
    }
    if (isTable(data))
      return shape.value ? this.#record(data, shape, shape.value, path) : this.#table(data, shape, path);
    if (typeof data === 'object') {
      const found = Array.isArray(data)
        ? 'a list; a table is written once, with [single brackets]'
        : 'a date';
      this.#remark({ path, message: `expected a table, not ${found}`, isFatal: true });
    }
    return data;
  }

  /** The path with its keys as the file spells them. */
  asWritten(path: KeyPath): KeyPath {
    return path.map((key, index) => this.#spellings.get(idOf(path.slice(0, index + 1))) ?? key);
  }

  /** Whether the file has another structure here, so that no path within it holds for both. */
  isReshaped(path: KeyPath): boolean {
    return this.#reshaped.has(idOf(path));
  }

  get #isFull(): boolean {
    return this.remarks.length >= LIMITS.warnings;
  }

  #remark(remark: Remark): void {
    if (remark.isFatal || !this.#isFull) this.remarks.push(remark);
  }

  #list(data: unknown, item: Shape, path: KeyPath, around: Shape | undefined): unknown {
    if (wantsTable(bare(item)) && typeof data !== 'object') return data;
    const written: unknown[] = Array.isArray(data) ? data.flat() : [data];
    if (written.length > LIMITS.listLength) return written;
    const items = written.flatMap((each) =>
      typeof each === 'string' ? this.#piecesOf(each, bare(item), path) : [each],
    );
    if (!Array.isArray(data) || items.length !== data.length) this.#reshaped.add(idOf(path));
    return items.map((each, index) => this.tidy(each, item, [...path, index], around));
  }

  #piecesOf(text: string, item: Shape, path: KeyPath): string[] {
    if (text.length > LIMITS.configTextLength) return [text];
    if (item.type === 'picklist') return text.includes(',') ? piecesOfList(text) : [text];
    if (path.at(-1) !== 'apps' && path.at(-1) !== 'when-app') return [text];
    const names = readApplications(text);
    const [first = text] = names;
    if (first !== text) this.wholeNames.set(first, [...(this.wholeNames.get(first) ?? []), text]);
    return names;
  }

  #record(data: Table, shape: Shape, inner: Shape, path: KeyPath): Table {
    const hasDottedKeys = inner.type === 'string' && Object.values(data).some(isTable);
    if (hasDottedKeys) this.#reshaped.add(idOf(path));
    const entries = hasDottedKeys ? withDottedKeys(data) : Object.entries(data);
    return Object.fromEntries(
      entries.map(([key, value]) => {
        if (RESERVED_KEYS.includes(key))
          this.#remark({ path: [...path, key], message: 'this name is reserved', isFatal: true });
        return [key, this.tidy(value, inner, [...path, key], shape)];
      }),
    );
  }

  /** The first release ignored a key in another spelling, so one whose value is wrong must not break the file now. */
  #adopt(
    written: string,
    value: unknown,
    shape: Shape,
    path: KeyPath,
    isTaken: (key: string) => boolean,
  ): string | undefined {
    const known = Object.keys(shape.entries ?? {});
    const key = readKey(written, known);
    const inner = key === undefined || isTaken(key) ? undefined : shape.entries?.[key];
    if (
      key &&
      inner &&
      v.is(inner as v.GenericSchema, new Tidier().tidy(value, inner, [...path, key], shape))
    ) {
      this.#spellings.set(idOf([...path, key]), written);
      this.notes.push({ path: [...path, key], message: `read as "${key}", which is how it is spelt` });
      return key;
    }
    const advice =
      key && isTaken(key)
        ? `"${key}" is set already, so keep only that`
        : keyAdvice(written, value, known, path);
    this.#remark({ path: [...path, written], message: `unknown key, ignored; ${advice}` });
    return undefined;
  }

  #table(data: Table, shape: Shape, path: KeyPath): Table {
    const { entries } = shape;
    if (!entries) return data;
    const tidied = new Map<string, unknown>();
    const isTaken = (key: string): boolean => Object.hasOwn(data, key) || tidied.has(key);

    for (const [written, value] of Object.entries(data)) {
      // Past so many unknown keys, the file is no config, and reading each would only take time.
      const isSettled = Object.hasOwn(entries, written) || this.#isFull;
      const key = (isSettled ? undefined : this.#adopt(written, value, shape, path, isTaken)) ?? written;
      tidied.set(
        key,
        Object.hasOwn(entries, key) ? this.tidy(value, entries[key], [...path, key], shape) : value,
      );
    }
    return Object.fromEntries(tidied);
  }
}
