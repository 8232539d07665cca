import St from 'gi://St';
import {
  PopupSeparatorMenuItem,
  PopupSubMenuMenuItem,
  type PopupMenu,
} from 'resource:///org/gnome/shell/ui/popupMenu.js';
import type { DeskInfo } from '../../../schemas/bus.ts';
import { _, format } from '../../common/i18n.ts';
import { profileLabel } from '../../common/labels.ts';
import { oneLine } from '../../common/text.ts';
import { ActorView } from '../actor-view.ts';
import type { Context } from '../context.ts';
import { KeyedViews } from '../keyed-views.ts';
import { showPreferences } from '../preferences.ts';
import { column, DIM, LEADING, row } from '../widgets.ts';
import { deskState } from '../wording.ts';
import { choiceList, type Choice } from './choice-list.ts';
import { reportFailure } from './failure.ts';

class DeskLine extends ActorView<DeskInfo> {
  readonly #name = new St.Label(LEADING);
  readonly #state = new St.Label({ style_class: 'pavu-hint' });
  readonly actor = row({ style_class: 'pavu-desk-line', opacity: DIM }, this.#name, this.#state);

  sync(desk: DeskInfo): void {
    this.#name.text = oneLine(desk.name);
    this.#state.text = deskState(desk);
  }
}

/** The part of the menu that never scrolls away: desks, profiles and the way to the preferences. */
export class Footer {
  readonly #context: Context;
  readonly #deskBox = column({ name: 'pavu-desks' });
  readonly #desks = new KeyedViews<DeskInfo>(() => {
    const line = new DeskLine();
    this.#deskBox.add_child(line.actor);
    return line;
  });
  readonly #profileItem = new PopupSubMenuMenuItem('');
  readonly #profiles: KeyedViews<Choice>;

  constructor(context: Context, menu: PopupMenu) {
    this.#context = context;
    this.#profileItem.name = 'pavu-profile';
    this.#profiles = choiceList(this.#profileItem.menu, () => {
      this.#profileItem.grab_key_focus();
      this.#profileItem.setSubmenuShown(false);
    });

    menu.addMenuItem(new PopupSeparatorMenuItem());
    menu.box.add_child(this.#deskBox);
    menu.addMenuItem(this.#profileItem);
    menu.addAction(_('Mixer Settings'), () => showPreferences(context));
  }

  sync(): void {
    const { client, state } = this.#context;
    const { desks = [], profiles = [], profile = '' } = state.status ?? {};

    this.#desks.sync(desks);
    this.#profileItem.visible = profiles.length > 1;
    if (!this.#profileItem.visible) this.#profileItem.setSubmenuShown(false);
    this.#profileItem.label.text = format(_('Profile: %s'), profileLabel(profile));
    this.#profiles.sync(
      profiles.map((name) => ({
        id: name,
        label: profileLabel(name),
        isChosen: name === profile,
        choose: () => void client.call('SwitchProfile', name).catch(reportFailure),
      })),
    );
  }
}
