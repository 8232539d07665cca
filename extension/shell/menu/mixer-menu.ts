import St from 'gi://St';
import { ensureActorVisibleInScrollView } from 'resource:///org/gnome/shell/misc/animationUtils.js';
import { PopupMenuSection, type PopupMenu } from 'resource:///org/gnome/shell/ui/popupMenu.js';
import { _ } from '../../common/i18n.ts';
import { troublesOf, type Trouble } from '../../common/troubles.ts';
import { interceptEscape } from '../compat.ts';
import type { Context } from '../context.ts';
import { KeyedViews } from '../keyed-views.ts';
import { steady } from '../steady.ts';
import { column, hasPointer, heading } from '../widgets.ts';
import { Details } from './details.ts';
import { DrawerGroup } from './drawer.ts';
import { reportFailure } from './failure.ts';
import { Footer } from './footer.ts';
import type { MenuContext } from './menu-context.ts';
import { channelRowId, rowsOf } from './row-content.ts';
import { TroubleCard } from './trouble-card.ts';
import { VolumeRow, type RowContent } from './volume-row.ts';

/** The whole mixer: troubles, channels, applications without a channel, and the footer. */
export class MixerMenu {
  readonly #context: MenuContext;
  readonly #menu: PopupMenu;
  readonly #drawers: DrawerGroup;
  readonly #list = new PopupMenuSection();
  readonly #scroll = new St.ScrollView({
    style_class: 'pavu-list vfade',
    hscrollbar_policy: St.PolicyType.NEVER,
  });
  readonly #starting = heading(_('Starting…'));
  readonly #troubles: KeyedViews<Trouble>;
  readonly #rows: KeyedViews<RowContent, VolumeRow>;
  readonly #footer: Footer;
  #shown: RowContent[] = [];
  #isDestroyed = false;

  constructor(context: Context, menu: PopupMenu) {
    const { scope, client } = context;
    this.#context = {
      ...context,
      details: new Details(context, () => this.sync()),
      follow: (change) => void this.#follow(change).catch(reportFailure),
    };
    this.#menu = menu;
    this.#drawers = scope.own(new DrawerGroup((actor) => this.#revealDrawer(actor)));
    menu.box.add_style_class_name('pavu-menu');
    menu.box.set({ reactive: true, track_hover: true });

    this.#addScrollingList();
    this.#list.box.add_child(this.#starting);
    this.#troubles = this.#addTroubles();
    this.#rows = this.#addRows();
    this.#footer = new Footer(context, menu);

    interceptEscape(menu, () => this.#drawers.escape());
    menu.connect('open-state-changed', () => void this.#onOpenStateChanged());
    scope.connect(global.stage, 'notify::key-focus', () => this.#revealFocus());
    client.on('Levels', (levels) => {
      for (const [id, peak] of Object.entries(levels)) this.#rows.get(channelRowId(id))?.showPeak(peak);
    });
    scope.defer(() => (this.#isDestroyed = true));
  }

  /** While it is, nothing may move. */
  get isPointedAt(): boolean {
    return this.#menu.isOpen && hasPointer(this.#menu.box);
  }

  /** Does nothing while the menu is closed, which is when faders mostly move. */
  sync({ mayMove = !this.isPointedAt } = {}): void {
    if (this.#isDestroyed || !this.#menu.isOpen) return;
    const { client, state } = this.#context;
    const troubles = troublesOf(client, state.status);
    const hadFocus = this.#focusIsIn(this.#menu.actor);

    this.#starting.visible = !state.status && troubles.length === 0;
    this.#troubles.sync(troubles);
    this.#syncRows(mayMove);
    this.#footer.sync();

    if (hadFocus && !this.#focusIsIn(this.#menu.actor)) this.#menu.actor.grab_key_focus();
  }

  #syncRows(mayMove: boolean): void {
    const wanted = rowsOf(this.#context);
    const rows =
      mayMove || wanted.length === 0 || this.#shown.length === 0
        ? wanted
        : steady(this.#shown, wanted, {
            vacate: (row) => ({ ...row, gicon: undefined, sound: undefined }),
            mayGrow: hasPointer(this.#scroll),
          });
    this.#shown = rows;
    this.#rows.sync(
      rows.map((row, index) => (row.heading === rows[index - 1]?.heading ? { ...row, heading: '' } : row)),
    );
  }

  async #follow(change: Promise<unknown>): Promise<void> {
    await change;
    await this.#context.state.refresh();
    this.sync({ mayMove: true });
  }

  #addScrollingList(): void {
    const section = new PopupMenuSection();
    section.addMenuItem(this.#list);
    section.box.remove_child(this.#list.actor);
    this.#scroll.child = this.#list.actor;
    section.box.add_child(this.#scroll);
    this.#menu.addMenuItem(section);
    // The menu finds its sections among its children, where this one no longer is.
    this.#context.scope.defer(() => this.#list.destroy());
  }

  #addTroubles(): KeyedViews<Trouble> {
    const box = column({});
    this.#list.box.add_child(box);
    return new KeyedViews<Trouble>(() => {
      const card = new TroubleCard(this.#context, () => this.#menu.close());
      box.add_child(card.actor);
      return card;
    });
  }

  #addRows(): KeyedViews<RowContent, VolumeRow> {
    const section = new PopupMenuSection();
    this.#list.addMenuItem(section);
    return new KeyedViews<RowContent, VolumeRow>(({ id }) => {
      const row = new VolumeRow(`pavu-${id}`, this.#drawers);
      section.addMenuItem(row.section);
      return row;
    });
  }

  #onOpenStateChanged(): void {
    const { client, details } = this.#context;
    details.setWanted(this.#menu.isOpen);
    if (!this.#menu.isOpen) return;

    this.#drawers.close();
    this.sync({ mayMove: true });
    for (const { id } of this.#shown) this.#rows.get(id)?.showPeak(0);
    // Not every bus announces a newly installed service.
    if (client.presence === 'not-installed') void client.start();
  }

  #focusIsIn(actor: St.Widget): boolean {
    const focus = global.stage.get_key_focus();
    return Boolean(focus && actor.contains(focus));
  }

  /** Scrolls no further than it takes, and never so far that the drawer's own row is lost. */
  #revealDrawer(drawer: St.Widget): void {
    const { vadjustment } = this.#scroll;
    const { value, page_size: page } = vadjustment;
    const row = drawer.get_parent() ?? drawer;
    const top = row.get_transformed_position()[1] - this.#scroll.get_transformed_position()[1] + value;
    vadjustment.value = Math.min(top, Math.max(value, top + row.height - page));
  }

  #revealFocus(): void {
    const focus = global.stage.get_key_focus();
    if (focus && this.#focusIsIn(this.#list.actor)) ensureActorVisibleInScrollView(this.#scroll, focus);
  }
}
