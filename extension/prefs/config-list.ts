import type { Config } from '../../schemas/config.ts';
import { _ } from '../common/i18n.ts';
import type { Change, Model, Path } from './model.ts';

export function same(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

/**
 * A list in the config file. Entries are found by their content at the moment of writing, since an index
 * is stale once anyone else has edited the list.
 */
export class ConfigList<Item> {
  /** `locate` gives no path once the table that holds the list is gone, and a `table` if that has yet to be made. */
  constructor(
    readonly model: Model,
    readonly locate: (config: Config) => { path: Path | undefined; items: readonly Item[]; table?: Change },
  ) {}

  items(config: Config): readonly Item[] {
    return this.locate(config).items;
  }

  /** Puts `item` in the place of the entries that `replaces` accepts, or else at the end. */
  save(item: Item, replaces: (other: Item) => boolean): Promise<string> {
    return this.model.attempt((config) => {
      const { path, items, table } = this.locate(config);
      if (!path) throw new Error(_('It belongs to something that has been removed'));
      const [first = items.length, ...others] = items.flatMap((other, index) =>
        replaces(other) ? index : [],
      );
      const removals = others.toReversed().map((index): Change => [[...path, index], null]);
      return this.model.write([...(table ? [table] : []), [[...path, first], item], ...removals]);
    });
  }

  /** With a `message`, offers to undo it in a toast. */
  async remove(item: Item, message?: string): Promise<void> {
    let index = -1;
    const worked = await this.#edit((path, items) => {
      index = items.findIndex((other) => same(other, item));
      return index < 0 ? [] : [[[...path, index], null]];
    });
    if (message && worked && index >= 0) this.model.toast(message, () => void this.#insert(item, index));
  }

  moveUp(item: Item): Promise<boolean> {
    return this.#edit((path, items) => {
      const index = items.findIndex((other) => same(other, item));
      return index < 1 ? [] : [[path, items.toSpliced(index, 1).toSpliced(index - 1, 0, item)]];
    });
  }

  #insert(item: Item, index: number): Promise<boolean> {
    return this.#edit((path, items) => [
      index < items.length ? [path, items.toSpliced(index, 0, item)] : [[...path, items.length], item],
    ]);
  }

  #edit(changes: (path: Path, items: readonly Item[]) => Change[]): Promise<boolean> {
    return this.model.edit((config) => {
      const { path, items } = this.locate(config);
      return path ? changes(path, items) : [];
    });
  }
}
