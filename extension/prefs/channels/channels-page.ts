import type Adw from 'gi://Adw';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk';
import type { ChannelId } from '../../../schemas/channels.ts';
import type { Config } from '../../../schemas/config.ts';
import { _ } from '../../common/i18n.ts';
import { describeApplication, runningApplication } from '../applications.ts';
import { channelLabel, listLabel } from '../../common/labels.ts';
import type { Model } from '../model.ts';
import { configPage } from '../pages.ts';
import { propertiesLabel } from '../rules/conditions.ts';
import { RowList } from '../widgets/row-list.ts';
import { actionRow, group, iconImage, linkRow } from '../widgets/rows.ts';
import { AssignmentTable, hasRules } from './assignment.ts';
import { addChannelRow } from './channel-count.ts';
import { openChannel } from './channel-page.ts';
import { profilesGroup } from './profiles-group.ts';
import { CROSSFADE, RULES_ONLY, targetLabel, targetOf } from './targets.ts';

const ICONS_PER_ROW = 4;

function summary(model: Model, config: Config, id: ChannelId): string {
  if (id === 'main') {
    const output = model.state.devices.find(
      ({ direction, isDefault }) => isDefault && direction === 'output',
    );
    return output?.description ?? _('The default output');
  }
  const assignment = new AssignmentTable(id, model.profile).read(config);
  const target = targetOf(assignment);
  return listLabel([
    ...(target === RULES_ONLY && hasRules(assignment) ? [] : [targetLabel(model, target)]),
    ...(target === CROSSFADE ? (assignment.between ?? []).map(channelLabel) : []),
    ...assignment.apps.map((entry) => describeApplication(model, entry).name),
    ...assignment['property-matches'].map(propertiesLabel),
  ]);
}

function channelRow(model: Model, id: ChannelId): Adw.ActionRow {
  const images = Array.from({ length: ICONS_PER_ROW }, () => iconImage(undefined, 24));
  const icons = new Gtk.Box({ spacing: 6, margin_end: 6 });
  for (const image of images) icons.append(image);

  const row = linkRow({ title: channelLabel(id) }, () => openChannel(model, id), icons);
  model.followConfig(row, (config) => {
    row.subtitle = summary(model, config, id);
    const applications = model.state.applications.filter(({ channel }) => channel === id);
    for (const [index, image] of images.entries()) {
      const app = applications[index];
      image.visible = app !== undefined;
      if (app) image.set({ gicon: runningApplication(model, app).icon, tooltip_text: app.name });
    }
  });
  return row;
}

function warningsGroup(model: Model): Adw.PreferencesGroup {
  const list = new RowList((title: string) => Object.assign(actionRow({ title }), { title_lines: 0 }));
  const warnings = group({ title: _('Notes on the Config File') }, list.widget);
  model.follow(warnings, () => {
    const { configWarnings = [], configPath = '' } = model.state.status ?? {};
    list.show(
      configWarnings.map((text) => text.replace(configPath, () => GLib.path_get_basename(configPath))),
    );
    warnings.visible = list.widget.visible;
  });
  return warnings;
}

export function channelsPage(model: Model): Adw.PreferencesPage {
  const list = new RowList((id: ChannelId) => channelRow(model, id), [addChannelRow(model)]);
  model.follow(list.widget, () => list.show(model.channelIds));

  const page = configPage(model, { title: _('Channels'), icon_name: 'audio-speakers-symbolic' }, [
    profilesGroup(model),
    group({ title: _('Channels') }, list.widget),
  ]);
  page.add(warningsGroup(model));
  return page;
}
