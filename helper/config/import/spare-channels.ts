import type { NumberedChannelId } from '../../../schemas/channels.ts';
import type { Config } from '../../../schemas/config.ts';
import type { Edit } from '../edit.ts';
import { numberedChannels, targetOf } from '../settings.ts';

/** The channels that an import does not fill, and that would take applications with no rule for them. */
export function spareChannels(
  config: Config,
  filled: readonly string[],
  targets: readonly string[],
): NumberedChannelId[] {
  return numberedChannels(config).filter(
    (id) => !filled.includes(id) && targets.includes(targetOf(config[`channel-${id}`])),
  );
}

export const closingEdit = (id: string): Edit => ({ path: [`channel-${id}`, 'target'], value: 'rules' });
