// Entries of channel tables that are valid, and can never take effect as they were meant.
import { NUMBERED_CHANNEL_IDS } from '../../../schemas/channels.ts';
import type { Config } from '../../../schemas/config.ts';
import { piecesOfList } from '../../input/names.ts';
import { nearest } from '../../input/nearest.ts';
import { readNonApplication } from '../../input/target.ts';
import { quoted } from '../../input/text.ts';
import { matchKey } from '../../mixer/names.ts';
import type { KeyPath, Remark } from '../error.ts';
import { assignmentOf, assignmentPath, profileNames } from '../profiles.ts';

const USUAL_PROPERTIES = [
  'application.name',
  'application.id',
  'application.icon_name',
  'application.process.binary',
  'media.name',
  'media.role',
  'node.name',
];

const SHORTENED_PROPERTIES = new Map([
  ...['name', 'app', 'application', 'app.name'].map((key) => [key, 'application.name'] as const),
  ...['process', 'application.binary', 'application.process'].map(
    (key) => [key, 'application.process.binary'] as const,
  ),
]);

function appFault(name: string): string | undefined {
  const target = readNonApplication(name);
  if (target === 'main')
    return `${quoted(name)} is taken as an application; the default output is always on main`;
  if (target) return `${quoted(name)} is taken as an application; write target = ${quoted(target)} instead`;
  if (/^system([ _-]sounds?)?$/i.test(name))
    return `${quoted(name)} is taken as an application; for system sounds write property-matches = [{ "media.role" = "event" }]`;
  if (/^(\*|all|everything)$/i.test(name.trim()))
    return `${quoted(name)} is taken as a name; for all other applications write target = "rest"`;
  if (/^1?\d$/.test(name))
    return `${quoted(name)} is taken as an application, not as a channel; write a name such as "firefox"`;
  if (name.trim() === '') return 'an empty name matches nothing; remove it';
  if (/\*(?!\*)|^\^|\$$/.test(name))
    return 'a name has no wildcards; write it whole, or as a pattern in property-matches';

  const pieces = /^[^\s\p{Lu}]+ ?(and |[&+/]) ?[^\s\p{Lu}+]+$/u.test(name)
    ? name.split(/ and |\s*[&+/]\s*/)
    : piecesOfList(name);
  if (pieces.length < 2 || /\d,\d/.test(name)) return undefined;
  return `${quoted(name)} is taken as one name; write each of several in its own quotes, as in [${pieces.map(quoted).join(', ')}], or one without its comma or sign`;
}

export function* propertyOddities(table: Record<string, string>, path: KeyPath): Generator<Remark> {
  const keys = Object.keys(table);
  if (keys.length === 0) yield { path, message: 'an empty table matches nothing' };
  for (const key of keys) {
    if (USUAL_PROPERTIES.includes(key)) continue;
    // Real properties lie close together, as node.rate and node.name do.
    const mostSlips = key.includes('.') ? 1 : undefined;
    const meant = SHORTENED_PROPERTIES.get(key.toLowerCase()) ?? nearest(key, USUAL_PROPERTIES, mostSlips);
    if (meant)
      yield { path: [...path, key], message: `no stream has this property; did you mean "${meant}"?` };
    else if (!key.includes('.'))
      yield { path: [...path, key], message: 'streams have no such property; `pavu-desk apps` shows theirs' };
  }
}

function* profileOddities(config: Config, profile: string): Generator<Remark> {
  const owners = new Map<string, string>();
  /** The lower channel that has this already, if there is one. */
  const rival = (claim: string, id: string): string | undefined => {
    if (!owners.has(claim)) owners.set(claim, id);
    return owners.get(claim) === id ? undefined : owners.get(claim);
  };

  for (const id of NUMBERED_CHANNEL_IDS) {
    const { apps = [], 'property-matches': tables = [], target } = assignmentOf(config, profile, id) ?? {};
    const path = assignmentPath(profile, id);
    for (const [index, name] of apps.entries()) {
      const owner = rival(`app ${matchKey(name)}`, id);
      const message =
        appFault(name) ??
        (owner && `${quoted(name)} stays on channel ${owner}, which lists it too; remove one of the two`);
      if (message) yield { path: [...path, 'apps', index], message };
    }
    for (const [index, table] of tables.entries()) {
      const place = [...path, 'property-matches', index];
      yield* propertyOddities(table, place);
      const owner = rival(`rule ${JSON.stringify(table)}`, id);
      if (owner)
        yield {
          path: place,
          message: `channel ${owner} has the same rule, and comes first; remove one of the two`,
        };
    }
    const owner = target === 'rest' || target === 'focused' ? rival(target, id) : undefined;
    if (owner)
      yield {
        path: [...path, 'target'],
        message: `only channel ${owner} gets "${target}"; write target = "rules" to keep this one empty`,
      };
  }
}

export function* assignmentOddities(config: Config): Generator<Remark> {
  for (const profile of profileNames(config)) yield* profileOddities(config, profile);
}
