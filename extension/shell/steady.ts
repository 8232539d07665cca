interface Holding<Item> {
  /** What takes the place of an item that has gone. */
  vacate: (item: Item) => Item;
  /** Whether new items may join at the end. If not, they wait. */
  mayGrow: boolean;
}

/** The wanted items, arranged so that none of those shown changes its place. */
export function steady<Item extends { id: string }>(
  shown: readonly Item[],
  wanted: readonly Item[],
  { vacate, mayGrow }: Holding<Item>,
): Item[] {
  const kept = shown.map((old) => wanted.find(({ id }) => id === old.id) ?? vacate(old));
  const added = wanted.filter(({ id }) => !shown.some((old) => old.id === id));
  return mayGrow ? [...kept, ...added] : kept;
}
