import { DEFAULT_PROFILE } from '../../../schemas/bus.ts';
import type { Config } from '../../../schemas/config.ts';
import type { Remark } from '../error.ts';
import { assignmentOddities, propertyOddities } from './assignments.ts';
import { controllerOddities } from './controllers.ts';
import { routingOddities } from './routing.ts';

/** What a valid config holds that can never take effect. */
export function* oddities(config: Config): Generator<Remark> {
  if (config.connection?.['sudo-hack'] !== undefined)
    yield {
      path: ['connection', 'sudo-hack'],
      message: 'ignored; `pavu-desk install --udev` grants access instead',
    };
  if (Object.hasOwn(config.profiles, DEFAULT_PROFILE))
    yield {
      path: ['profiles', DEFAULT_PROFILE],
      message: 'ignored; this profile is the channel tables at the top',
    };
  yield* controllerOddities(config);
  yield* assignmentOddities(config);
  yield* routingOddities(config);
  for (const [index, mapping] of config['icon-mappings'].entries())
    yield* propertyOddities(mapping['property-matches'], ['icon-mappings', index, 'property-matches']);
}
