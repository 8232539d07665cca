// The numbered buttons of a deej board or a Pavu desk.
import Adw from 'gi://Adw';
import Gtk from 'gi://Gtk';
import { CALLABLE_ACTION_NAMES, traitsOf, type CallableActionName } from '../../../schemas/actions.ts';
import { DESK_CHANNEL_IDS } from '../../../schemas/channels.ts';
import type { NumberedButton } from '../../../schemas/config-controllers.ts';
import { _, format } from '../../common/i18n.ts';
import { actionOf, blankAction } from '../actions/action-draft.ts';
import { ActionRows } from '../actions/action-rows.ts';
import { entryRow } from '../actions/entry-row.ts';
import { ConfigList, same } from '../config-list.ts';
import type { Model } from '../model.ts';
import { pushSubpage } from '../pages.ts';
import { FormDialog } from '../widgets/form-dialog.ts';
import { RowList } from '../widgets/row-list.ts';
import { addRow, group, plain } from '../widgets/rows.ts';

type Buttons = ConfigList<NumberedButton>;

interface Abilities {
  count: number;
  actions: readonly CallableActionName[];
}

function editButton(
  buttons: Buttons,
  { count, actions }: Abilities,
  original?: Exclude<NumberedButton, { action: 'command' }>,
): void {
  const { model } = buttons;
  const draft = { ...blankAction('play-pause', model.profile), ...original };
  const sync = (): void => {
    rows.sync();
    form.setState(actionOf(draft) !== undefined);
  };
  const rows = new ActionRows(model, draft, [...new Set([...actions, draft.action])], sync);
  const adjustment = new Gtk.Adjustment({ lower: 1, upper: count, step_increment: 1 });
  const number = plain(new Adw.SpinRow({ adjustment, numeric: true }), {
    title: _('Button'),
    subtitle: _('Counted from the left'),
  });
  number.value = original?.number ?? 1;

  const form = new FormDialog(model, {
    title: original ? _('Edit Button') : _('New Button'),
    isNew: !original,
    height: 340,
    save() {
      number.update();
      const button = { number: number.value, ...actionOf(draft) } as NumberedButton;
      return buttons.save(button, (other) => same(other, original));
    },
  });
  form.page.add(group({}, number));
  form.page.add(rows.group);
  model.follow(form.dialog, sync);
  form.present(number);
}

export function buttonsGroup(
  model: Model,
  abilities: Abilities,
  locate: Buttons['locate'],
): Adw.PreferencesGroup {
  const buttons = new ConfigList(model, locate);
  const createRow = (button: NumberedButton): Adw.ActionRow =>
    entryRow(buttons, button, {
      place: format(_('Button %s'), String(button.number)),
      removal: [_('Remove Button'), _('Button removed')],
      edit: (original) => editButton(buttons, abilities, original),
    });
  const list = new RowList(createRow, [addRow(_('Add Button…'), () => editButton(buttons, abilities))]);
  model.followConfig(list.widget, (config) => list.show(buttons.items(config)));
  const description = _('A button that is not listed mutes the channel of its fader');
  return group({ title: _('Buttons'), description }, list.widget);
}

export function openDeskButtons(model: Model): void {
  // A desk does not report that a button is let go.
  const actions = CALLABLE_ACTION_NAMES.filter((name) => traitsOf(name).whileHeld !== 'lasts');
  const buttons = buttonsGroup(model, { count: DESK_CHANNEL_IDS.length, actions }, ({ controllers }) => {
    const desk = controllers.find((controller) => controller.kind === 'pavu');
    const path = ['controllers', desk ? controllers.indexOf(desk) : controllers.length];
    return {
      path: [...path, 'buttons'],
      items: desk?.buttons ?? [],
      table: desk ? undefined : [path, { kind: 'pavu' }],
    };
  });
  pushSubpage(model, { title: _('Desk'), groups: [buttons], exists: () => true });
}
