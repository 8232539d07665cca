import type Adw from 'gi://Adw';
import type { ControllerConfig } from '../../../schemas/config-controllers.ts';
import { controllerId, entriesOf } from '../../../schemas/controllers.ts';
import { confirmCommandLoss } from '../actions/entry-row.ts';
import { ConfigList } from '../config-list.ts';
import type { Model } from '../model.ts';
import { pushSubpage } from '../pages.ts';
import { actionRow, destructiveRow, group, iconButton } from '../widgets/rows.ts';
import { Controller, type ControllerKind } from './controller.ts';
import { deejGroups } from './deej-groups.ts';
import { showStatus } from './desk-status.ts';
import { midiGroups } from './midi-groups.ts';
import { pickPort } from './port-picker.ts';
import { _ } from '../../common/i18n.ts';

export function kindLabel(kind: ControllerKind): string {
  return kind === 'deej' ? _('deej Controller') : _('MIDI Controller');
}

function open<Entry extends ControllerConfig>(
  model: Model,
  entry: Entry,
  groupsOf: (model: Model, controller: Controller<Entry>) => Adw.PreferencesGroup[],
): void {
  const { kind } = entry;
  const controller = new Controller(entry);
  const status = actionRow({ title: _('Status') });
  showStatus(model, status, () => controllerId({ kind, port: controller.port }));

  const moveTo = (port: string): void =>
    void model.perform(async (config) => {
      await model.write(controller.change(config, 'port', port));
      controller.moveTo(port);
    });
  const port = actionRow({ title: _('Port') });
  port.add_css_class('property');
  port.add_suffix(
    iconButton('document-edit-symbolic', _('Change Port'), () => pickPort(model, kind, moveTo)),
  );
  model.follow(port, () => (port.subtitle = controller.port));

  const remove = destructiveRow(_('Remove Controller'), () => {
    const all = new ConfigList(model, (config) => ({ path: ['controllers'], items: config.controllers }));
    if (!model.config) return;
    const current = controller.read(model.config);
    if (entriesOf(current).some(({ action }) => action === 'command'))
      confirmCommandLoss(model, _('Remove Controller?'), () => void all.remove(current));
    else void all.remove(current, _('Controller removed'));
  });
  pushSubpage(model, {
    title: kindLabel(kind),
    groups: [group({}, status, port), ...groupsOf(model, controller), group({}, remove)],
    exists: (config) => controller.path(config) !== undefined,
  });
}

export function openController(model: Model, id: string): void {
  const entry = model.config?.controllers.find((other) => controllerId(other) === id);
  if (entry?.kind === 'deej') open(model, entry, deejGroups);
  else if (entry?.kind === 'midi') open(model, entry, midiGroups);
}
