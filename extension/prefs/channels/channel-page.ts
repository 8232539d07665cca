import type Adw from 'gi://Adw';
import { MAX_VOLUME, type ChannelId, type NumberedChannelId } from '../../../schemas/channels.ts';
import type { Config } from '../../../schemas/config.ts';
import { _, format } from '../../common/i18n.ts';
import { channelLabel, profileLabel } from '../../common/labels.ts';
import type { Binding, Model } from '../model.ts';
import { pushSubpage } from '../pages.ts';
import { inPercent, spinRow, switchRow } from '../widgets/bound-rows.ts';
import { group } from '../widgets/rows.ts';
import { applicationsGroup } from './applications-group.ts';
import { AssignmentTable, hasRules } from './assignment.ts';
import { removeChannelGroup } from './channel-count.ts';
import { rulesGroup } from './rules-group.ts';
import { CROSSFADE, sideRow, targetRow } from './targets.ts';

type Loudness = Config['channel-main'];

const DEFAULT_LOUDNESS: Loudness = { 'lock-volume': false, 'max-volume': 1 };

function volumeGroup(model: Model, id: ChannelId): Adw.PreferencesGroup {
  const setting = <Key extends keyof Loudness>(key: Key): Binding<Loudness[Key]> => ({
    get: (config) => (config[`channel-${id}`] ?? DEFAULT_LOUDNESS)[key],
    changes: (value) => [[[`channel-${id}`, key], value]],
  });
  const volume = group(
    { title: _('Volume') },
    spinRow(
      model,
      { title: _('Maximum Volume'), subtitle: _('Percent at the top of the fader') },
      { lower: 1, upper: MAX_VOLUME * 100, step: 5 },
      inPercent(setting('max-volume')),
    ),
    switchRow(
      model,
      { title: _('Lock Volume'), subtitle: _('Undo changes that are made elsewhere') },
      setting('lock-volume'),
    ),
  );
  model.follow(volume, () => {
    volume.description = model.profiles.length > 1 ? _('The same in every profile') : '';
  });
  return volume;
}

function numberedGroups(model: Model, id: NumberedChannelId): Adw.PreferencesGroup[] {
  const table = (): AssignmentTable => new AssignmentTable(id, model.profile);
  const members = [applicationsGroup(model, table), rulesGroup(model, table)];
  for (const part of members)
    model.followConfig(part, (config) => {
      const assignment = table().read(config);
      part.visible = assignment.target !== CROSSFADE || hasRules(assignment);
    });
  return [
    group({}, targetRow(model, table), sideRow(model, table, 0), sideRow(model, table, 1)),
    ...members,
    volumeGroup(model, id),
    removeChannelGroup(model, id),
  ];
}

export function openChannel(model: Model, id: ChannelId): void {
  pushSubpage(model, {
    title: channelLabel(id),
    subtitle: () =>
      id !== 'main' && model.profiles.length > 1 ? format(_('Profile: %s'), profileLabel(model.profile)) : '',
    groups: id === 'main' ? [volumeGroup(model, id)] : numberedGroups(model, id),
    exists: () => model.channelIds.includes(id),
  });
}
