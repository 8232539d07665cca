// Reads from a library's introspection data (.gir) what it gained after a given version.

export interface Library {
  /** The version that the data came from. */
  version: string;
  /** By name, with the version that brought it: `Type`, `Type.member`, `Type:property` or `Type::signal`. */
  since: Record<string, string>;
}

/** What GNOME 46 comes with. */
export const OLDEST = {
  Adw: '1.5',
  Gtk: '4.14',
  Gdk: '4.14',
  Gsk: '4.14',
  Pango: '1.52',
  GLib: '2.80',
  GObject: '2.80',
  Gio: '2.80',
};

const TAG = /<(\/?)([\w:-]+)((?:\s+[\w:-]+="[^"]*")*)\s*(\/?)>/g;

const MEMBER_PREFIX: Record<string, string> = {
  method: '.',
  function: '.',
  field: '.',
  member: '.',
  'virtual-method': '.vfunc_',
  constructor: '.',
  property: ':',
  'glib:signal': '::',
};

/** Compares major and minor version, as the last number brings no API. */
export function isNewer(version: string, other: string): boolean {
  const [[major = 0, minor = 0] = [], [otherMajor = 0, otherMinor = 0] = []] = [version, other].map((each) =>
    each.split('.', 2).map((part) => parseInt(part)),
  );
  return major > otherMajor || (major === otherMajor && minor > otherMinor);
}

interface Element {
  tag: string;
  name: string;
  version: string | undefined;
}

/** What stands directly in the namespace, each with what stands directly in it. */
function* declarations(gir: string): Generator<[outer: Element, inner?: Element]> {
  const open: Element[] = [];
  for (const [, closing, tag = '', attributes = '', empty] of gir.matchAll(TAG)) {
    if (closing) {
      open.pop();
      continue;
    }
    const attribute = (key: string): string | undefined =>
      new RegExp(`\\s${key}="(.*?)"`).exec(attributes)?.[1];
    const element = {
      tag,
      name: attribute('shadows') ?? attribute('name') ?? '',
      version: attribute('version'),
    };
    const [, namespace, outer, inner] = open;
    if (namespace && !inner && attribute('introspectable') !== '0')
      yield outer ? [outer, element] : [element];
    if (!empty) open.push(element);
  }
}

export function newerThan(oldest: string, gir: string): Library['since'] {
  const since: Library['since'] = {};
  const isNew = (version?: string): version is string => version !== undefined && isNewer(version, oldest);
  for (const [outer, inner] of declarations(gir)) {
    if (!inner) {
      if (isNew(outer.version)) since[outer.name] = outer.version;
      continue;
    }
    // A new class cannot be had without naming it, but an old class can gain a new interface.
    if (isNew(outer.version) && outer.tag !== 'interface') continue;
    const version = inner.version ?? outer.version;
    const name = inner.tag === 'member' ? inner.name.toUpperCase() : inner.name;
    if (inner.tag in MEMBER_PREFIX && isNew(version))
      since[`${outer.name}${MEMBER_PREFIX[inner.tag]}${name}`] = version;
  }
  return since;
}

/** The newest version that the data mentions. */
export function versionOf(gir: string): string {
  const versions = [...declarations(gir)].flatMap(([outer, inner]) => (inner ?? outer).version ?? []);
  return versions.reduce((newest, version) => (isNewer(version, newest) ? version : newest), '0.0');
}
