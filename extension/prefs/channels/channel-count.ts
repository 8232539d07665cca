import type Adw from 'gi://Adw';
import { CHANNEL_IDS, NUMBERED_CHANNEL_IDS, type NumberedChannelId } from '../../../schemas/channels.ts';
import type { Config } from '../../../schemas/config.ts';
import { channelsUsedBy } from '../../../schemas/controllers.ts';
import { _, format } from '../../common/i18n.ts';
import { channelLabel } from '../../common/labels.ts';
import type { Change, Model } from '../model.ts';
import { confirmLoss } from '../widgets/confirm.ts';
import { addRow, destructiveRow, group } from '../widgets/rows.ts';
import { AssignmentTable } from './assignment.ts';

const FIXED_CHANNELS = 4;

export function addChannelRow(model: Model): Adw.ActionRow {
  const row = addRow(_('Add Channel'), () => {
    void model.edit((config) => {
      const count = Math.max(config.channels, model.channelIds.length - 1) + 1;
      return count < CHANNEL_IDS.length ? [[['channels'], count]] : [];
    });
  });
  model.follow(row, () => (row.visible = model.channelIds.length < CHANNEL_IDS.length));
  return row;
}

function tablesOf(model: Model, config: Config, id: NumberedChannelId): AssignmentTable[] {
  return model.profiles.map((name) => new AssignmentTable(id, name)).filter((table) => table.find(config));
}

function removeChannel(model: Model, id: NumberedChannelId): void {
  const removal = (config: Config): Change[] => [
    ...tablesOf(model, config, id).map(({ path }): Change => [path, null]),
    [['channels'], Number(id) - 1],
  ];
  const question = {
    heading: format(_('Remove %s?'), channelLabel(id)),
    body: _('Its applications, rules and volume settings are deleted from every profile.'),
    verb: _('_Remove'),
  };
  void model.perform(async (config) => {
    if (tablesOf(model, config, id).length === 0) await model.write(removal(config));
    else confirmLoss(model.window, question, () => void model.edit(removal));
  });
}

function obstacleToRemoving(model: Model, config: Config, id: NumberedChannelId): string {
  if (config.controllers.some((controller) => channelsUsedBy(controller).includes(id)))
    return _('A controller uses this channel, so it cannot be removed');
  const tables = NUMBERED_CHANNEL_IDS.flatMap((other) => tablesOf(model, config, other));
  const isFaded = tables.some((table) => table.read(config).between?.includes(id));
  return isFaded ? _('A crossfade uses this channel, so it cannot be removed') : '';
}

/** Channels are numbered without gaps, so only the last one can go. */
export function removeChannelGroup(model: Model, id: NumberedChannelId): Adw.PreferencesGroup {
  const row = destructiveRow(_('Remove Channel'), () => removeChannel(model, id));
  const removal = group({}, row);
  model.followConfig(removal, (config) => {
    const obstacle = obstacleToRemoving(model, config, id);
    removal.visible = Number(id) > FIXED_CHANNELS && id === model.channelIds.at(-1);
    removal.description = obstacle;
    row.sensitive = !obstacle;
  });
  return removal;
}
