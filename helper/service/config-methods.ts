import { DEFAULT_PROFILE } from '../../schemas/bus.ts';
import { LIMITS } from '../../schemas/limits.ts';
import type { Methods } from '../bus/service.ts';
import { messageOf, UserError } from '../common/errors.ts';
import { createProfileEdits, deleteProfileEdits, profileNamed } from '../config/assignments.ts';
import { PatternSet } from '../config/patterns.ts';
import { fits } from '../mixer/rules.ts';
import type { PropertyRule } from '../mixer/settings.ts';
import { configPathOf, configValueOf, shortText } from './arguments.ts';
import { assign } from './assign.ts';
import type { Helper } from './helper.ts';

export function configMethods(helper: Helper): Methods {
  const { mixer, config } = helper;
  return {
    Assign: (name: string, channel: string) => assign(helper, name, channel),

    MatchProperties: async (table: Record<string, string>) => {
      const entries = Object.entries(table);
      if (entries.length > LIMITS.propertiesPerRule) {
        throw new UserError('InvalidValue', `A rule may have up to ${LIMITS.propertiesPerRule} properties.`);
      }
      const patterns = new PatternSet();
      const rule: PropertyRule[number][] = [];
      for (const [key, pattern] of entries) {
        const { test } = await patterns.add(shortText(pattern, 'A pattern')).catch((error: unknown) => {
          throw new UserError('InvalidValue', messageOf(error));
        });
        rule.push([key, test]);
      }
      const fitting = [...mixer.streams.values()].filter(({ origin }) => fits(rule, origin.properties));
      return [...new Set(fitting.map(({ identity }) => identity.id))];
    },

    GetConfig: () => JSON.stringify(config.current.config),
    SetConfigValue: (path: string[], json: string) => {
      const edit = { path: configPathOf(path), value: configValueOf(json) };
      return config.edit(() => [edit]);
    },

    SwitchProfile: (name: string) => helper.switchProfile(profileNamed(config.current.config, name)),
    CreateProfile: (name: string) => config.edit((now) => createProfileEdits(now, name, helper.profile)),
    DeleteProfile: async (name: string) => {
      const active = helper.profile;
      await config.edit((now) => deleteProfileEdits(now, name));
      if (helper.profile !== active) helper.switchProfile(DEFAULT_PROFILE);
    },
  };
}
