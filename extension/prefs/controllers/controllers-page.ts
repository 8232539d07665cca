import type Adw from 'gi://Adw';
import type { DeskInfo } from '../../../schemas/bus.ts';
import type { ControllerConfig } from '../../../schemas/config-controllers.ts';
import type { Config } from '../../../schemas/config.ts';
import { controllerId, withPorts } from '../../../schemas/controllers.ts';
import { _ } from '../../common/i18n.ts';
import { troublesOf } from '../../common/troubles.ts';
import { topLevel, type Model } from '../model.ts';
import { configPage } from '../pages.ts';
import { remedyButton } from '../trouble.ts';
import { comboRow, inPercent, spinRow } from '../widgets/bound-rows.ts';
import type { Choice } from '../widgets/choice-row.ts';
import { RowList } from '../widgets/row-list.ts';
import { actionRow, addRow, group, linkRow } from '../widgets/rows.ts';
import { openDeskButtons } from './buttons.ts';
import { kindLabel, openController } from './controller-page.ts';
import type { ControllerKind } from './controller.ts';
import { findDesk, showStatus, stateBadge } from './desk-status.ts';
import { pickPort } from './port-picker.ts';

function deskRow(model: Model, desk: DeskInfo | undefined): Adw.ActionRow {
  if (!desk)
    return actionRow({
      title: _('No Desk Connected'),
      subtitle: _('A desk works as soon as it is plugged in'),
    });

  const row = actionRow({ title: desk.name });
  showStatus(model, row, () => desk.id);
  const remedy = troublesOf(model.client, model.state.status).find(
    ({ id }) => id === `desk:${desk.id}`,
  )?.remedy;
  if (remedy) row.add_suffix(remedyButton(model, remedy));
  return row;
}

function deskGroup(model: Model): Adw.PreferencesGroup {
  const brightness = spinRow(
    model,
    { title: _('Screen Brightness'), subtitle: _('In percent') },
    { lower: 0, upper: 100, step: 10 },
    inPercent(topLevel('backlight')),
  );
  const buttons = linkRow({ title: _('Buttons') }, () => openDeskButtons(model));
  const list = new RowList((desk: DeskInfo | undefined) => deskRow(model, desk), [brightness, buttons]);
  model.follow(list.widget, () => {
    const desks = model.state.status?.desks.filter(({ kind }) => kind === 'pavu' || kind === 'virtual') ?? [];
    list.show(desks.length > 0 ? desks : [undefined]);
  });
  return group({ title: _('Desk') }, list.widget);
}

function controllerRow(model: Model, entry: ControllerConfig): Adw.ActionRow {
  const id = controllerId(entry);
  const texts = { title: kindLabel(entry.kind), subtitle: entry.port };
  const row = linkRow(
    texts,
    () => openController(model, id),
    stateBadge(model, () => id),
  );
  model.follow(row, () => {
    const name = findDesk(model, id)?.name;
    row.title = name && name !== entry.port ? name : texts.title;
  });
  return row;
}

function addController(model: Model, kind: ControllerKind): void {
  const add = async (port: string): Promise<void> => {
    await model.edit((config) => [[['controllers', config.controllers.length], { kind, port }]]);
    openController(model, controllerId({ kind, port }));
  };
  pickPort(model, kind, (port) => void add(port));
}

function controllersGroup(model: Model): Adw.PreferencesGroup {
  const additions = [
    addRow(_('Add MIDI Controller…'), () => addController(model, 'midi')),
    addRow(_('Add deej Controller…'), () => addController(model, 'deej')),
  ];
  const list = new RowList((entry: ControllerConfig) => controllerRow(model, entry), additions, controllerId);
  model.followConfig(list.widget, (config) => list.show(withPorts(config.controllers)));
  return group({ title: _('Other Controllers') }, list.widget);
}

function takeoverGroup(model: Model): Adw.PreferencesGroup {
  const choices: Choice<Config['takeover']>[] = [
    ['scale', _('Scale')],
    ['pickup', _('Pick Up')],
    ['jump', _('Jump')],
  ];
  const explanations: Record<Config['takeover'], string> = {
    scale: _('The volume moves with the fader, and they meet at the end'),
    pickup: _('The volume waits until the fader passes it'),
    jump: _('The volume jumps to the fader'),
  };
  const row = comboRow(model, { title: _('Takeover') }, () => choices, topLevel('takeover'));
  model.followConfig(row, (config) => (row.subtitle = explanations[config.takeover]));
  return group(
    { title: _('Faders'), description: _('What a fader does after the volume was changed elsewhere') },
    row,
  );
}

export function controllersPage(model: Model): Adw.PreferencesPage {
  return configPage(model, { title: _('Controllers'), icon_name: 'input-dialpad-symbolic' }, [
    deskGroup(model),
    controllersGroup(model),
    takeoverGroup(model),
  ]);
}
