import type Adw from 'gi://Adw';
import type Gtk from 'gi://Gtk';
import type { ChannelId } from '../../../schemas/channels.ts';
import { _ } from '../../common/i18n.ts';
import { channelChoices } from '../actions/action-rows.ts';
import type { Binding, Model } from '../model.ts';
import { comboRow } from '../widgets/bound-rows.ts';
import type { Choice } from '../widgets/choice-row.ts';
import { RowList } from '../widgets/row-list.ts';

/** The channel of each slider or strip; '' leaves one unused. */
export type ChannelOrder = readonly (ChannelId | '')[];

export function channelOrderList(
  model: Model,
  order: Binding<ChannelOrder>,
  titleOf: (position: number) => string,
): Gtk.ListBox {
  const choices: Choice<ChannelId | ''>[] = [['', _('Unused')], ...channelChoices()];
  const createRow = (index: number): Adw.ComboRow =>
    comboRow(model, { title: titleOf(index + 1) }, () => choices, {
      get: (config) => order.get(config)[index] ?? '',
      changes: (channel, config) => order.changes(order.get(config).toSpliced(index, 1, channel), config),
    });

  const list = new RowList(createRow);
  model.followConfig(list.widget, (config) => list.show([...order.get(config).keys()]));
  return list.widget;
}
