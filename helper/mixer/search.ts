// Whether a name that a person wrote finds an application.
import type { ApplicationInfo } from '../../schemas/bus.ts';
import { anyVersionKey, everydayName, matchKey, matchKeys, withoutEdition, withoutVersion } from './names.ts';
import type { Properties } from './sound.ts';
import { binaryOf, present } from './stated-names.ts';

export interface Findable {
  id: string;
  /** Of its own names. */
  keys: ReadonlySet<string>;
  /** Of names that count only where none of its own does: everyday names, and those of its engine or loader. */
  looseKeys: () => ReadonlySet<string>;
}

export const FITS = ['own', 'loose'] as const;
export type Fit = (typeof FITS)[number];

/** Every Electron application calls its streams Chromium, but whoever writes that means the browser. */
const BROWSER_ENGINE = /^chrom(e|ium)$/;

/** What other mixers show for a stream. */
function labelsOf(properties: Properties): string[] {
  const loopbackSource = /^Loopback from (.+)/.exec(properties.get('media.name') ?? '')?.[1];
  const name = properties.get('application.name');
  const nameless = name ? [] : ['node.description', 'device.description', 'node.name', 'media.name'];
  return present(name, binaryOf(properties), loopbackSource, ...nameless.map((key) => properties.get(key)));
}

export function keysOf(
  names: readonly string[],
  owners: readonly string[],
  streams: readonly Properties[],
): Omit<Findable, 'id'> {
  let looseKeys: ReadonlySet<string> | undefined;
  const findLooseKeys = (): Set<string> => {
    const own = [...owners, ...names];
    const all = [
      ...own,
      ...streams.flatMap(labelsOf).filter((label) => !BROWSER_ENGINE.test(matchKey(label))),
    ];
    const spellings = [
      ...all,
      ...all.map(withoutVersion),
      ...own.map(everydayName),
      ...own.map(withoutEdition),
    ];
    const versioned = all.filter((name) => withoutVersion(name) !== name);
    return new Set([...spellings.map(matchKey), ...versioned.map(anyVersionKey)]);
  };
  return {
    keys: new Set(names.flatMap((name) => [name, withoutVersion(name)]).map(matchKey)),
    // A new stream that a rule names does not wait for these.
    looseKeys: () => (looseKeys ??= findLooseKeys()),
  };
}

/** Prepares a name for trying on many applications. */
export function searchFor(name: string): (application: Findable, fit: Fit) => boolean {
  const keys = matchKeys(name);
  const looseKeys = [...keys, matchKey(everydayName(name)), anyVersionKey(name)].filter(Boolean);
  return (application, fit) =>
    fit === 'own'
      ? keys.some((key) => application.keys.has(key))
      : looseKeys.some((key) => application.looseKeys().has(key));
}

export function goesBy(application: Findable, name: string): boolean {
  const finds = searchFor(name);
  return FITS.some((fit) => finds(application, fit));
}

/** Everything of the applications that a name fits best: by id, else by a name of their own, else loosely. */
export function findNamed<Item>(
  name: string,
  items: readonly Item[],
  findable: (item: Item) => Findable,
): Item[] {
  const finds = searchFor(name);
  const applications = items.map(findable);
  const tests = [
    ({ id }: Findable) => id === name,
    ...FITS.map((fit) => (each: Findable) => finds(each, fit)),
  ];
  const best = tests.find((test) => applications.some(test));
  const ids = new Set(best && applications.filter(best).map(({ id }) => id));
  return items.filter((_, index) => ids.has(applications[index]?.id ?? ''));
}

/** For a client, which has only what the helper lists. */
export function findableOf({ id, names, streams }: ApplicationInfo): Findable {
  const properties = streams.map((stream) => new Map(Object.entries(stream)));
  return { id, ...keysOf(names, [], properties) };
}
