import type { ChannelId } from '../../schemas/channels.ts';
import type { Identity } from './identity.ts';
import { FITS, searchFor } from './search.ts';
import type { ChannelSettings, PropertyRule } from './settings.ts';
import type { Properties } from './sound.ts';

export interface RuleMatch {
  channel: ChannelId;
  placedBy: 'apps' | 'property-matches';
  /** The entry of `apps`, or the keys of the table. */
  rule: string;
}

export type RuleFinder = (identity: Identity, properties: Properties) => RuleMatch | undefined;

export function fits(rule: PropertyRule, properties: Properties): boolean {
  return (
    rule.length > 0 &&
    rule.every(([key, test]) => {
      const value = properties.get(key);
      return value !== undefined && test(value);
    })
  );
}

/** The lowest channel wins, but a loose name counts only if no other rule fits. */
export function ruleFinder(channels: readonly ChannelSettings[]): RuleFinder {
  const prepared = channels.map(({ id, apps, propertyRules }) => ({
    channel: id,
    apps: apps.map((name) => ({ name, finds: searchFor(name) })),
    propertyRules,
  }));

  return (identity, properties) => {
    for (const fit of FITS) {
      for (const { channel, apps, propertyRules } of prepared) {
        const app = apps.find(({ finds }) => finds(identity, fit));
        if (app) return { channel, placedBy: 'apps', rule: app.name };
        const table = fit === 'own' && propertyRules.find((rule) => fits(rule, properties));
        if (table)
          return { channel, placedBy: 'property-matches', rule: table.map(([key]) => key).join(', ') };
      }
    }
    return undefined;
  };
}
