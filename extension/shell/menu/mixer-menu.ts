import St from 'gi://St';
import { ensureActorVisibleInScrollView } from 'resource:///org/gnome/shell/misc/animationUtils.js';
import { PopupMenuSection, type PopupMenu } from 'resource:///org/gnome/shell/ui/popupMenu.js';
import type { ChannelId } from '../../../schemas/channels.ts';
import { logFailure } from '../../common/helper-error.ts';
import { _ } from '../../common/i18n.ts';
import { troublesOf, type Trouble } from '../../common/troubles.ts';
import type { Context } from '../context.ts';
import { KeyedViews } from '../keyed-views.ts';
import { column, heading } from '../widgets.ts';
import { DrawerGroup } from './drawer.ts';
import { Footer } from './footer.ts';
import { applicationRow, channelRow } from './row-content.ts';
import { TroubleCard } from './trouble-card.ts';
import { VolumeRow, type RowActions, type RowContent } from './volume-row.ts';

/** The whole mixer: troubles, channels, applications without a channel, and the footer. */
export class MixerMenu {
  readonly #context: Context;
  readonly #menu: PopupMenu;
  readonly #drawers: DrawerGroup;
  readonly #list = new PopupMenuSection();
  readonly #scroll = new St.ScrollView({
    style_class: 'pavu-list vfade',
    hscrollbar_policy: St.PolicyType.NEVER,
  });
  readonly #starting = heading(_('Starting…'));
  readonly #othersHeading = heading(_('Without a Channel'));
  readonly #troubles: KeyedViews<Trouble>;
  readonly #channels: KeyedViews<RowContent, VolumeRow>;
  readonly #others: KeyedViews<RowContent, VolumeRow>;
  readonly #footer: Footer;

  constructor(context: Context, menu: PopupMenu) {
    const { scope, client } = context;
    this.#context = context;
    this.#menu = menu;
    this.#drawers = scope.own(new DrawerGroup((actor) => this.#revealDrawer(actor)));
    menu.box.add_style_class_name('pavu-menu');

    this.#addScrollingList();
    this.#list.box.add_child(this.#starting);
    this.#troubles = this.#addTroubles();
    this.#channels = this.#addRows('channel', (id) => ({
      setVolume: (volume) => client.call('SetVolume', id as ChannelId, volume),
      unmute: () => client.call('SetMute', id as ChannelId, false),
      toggleMute: () => client.call('ToggleMute', id as ChannelId),
    }));
    this.#list.box.add_child(this.#othersHeading);
    this.#others = this.#addRows('application', (id) => ({
      setVolume: (volume) => client.call('SetApplicationVolume', id, volume),
      unmute: () => client.call('SetApplicationMute', id, false),
      toggleMute: () => client.call('ToggleApplicationMute', id),
    }));
    this.#footer = new Footer(context, menu);

    menu.connect('open-state-changed', () => void this.#onOpenStateChanged());
    scope.connect(global.stage, 'notify::key-focus', () => this.#revealFocus());
    client.on('presence', () => menu.isOpen && this.#requestLevels());
    client.on('Levels', (levels) => {
      for (const [id, peak] of Object.entries(levels)) this.#channels.get(id)?.showPeak(peak);
    });
  }

  /** Does nothing while the menu is closed, which is when faders mostly move. */
  sync(): void {
    if (!this.#menu.isOpen) return;
    const context = this.#context;
    const { channels, applications, status } = context.state;
    const troubles = troublesOf(context.client, status);
    const others = applications.filter(({ channel, background }) => !channel && !background);
    const hadFocus = this.#focusIsIn(this.#menu.actor);

    this.#starting.visible = !status && troubles.length === 0;
    this.#troubles.sync(troubles);
    this.#channels.sync(status?.soundServer ? channels.map((channel) => channelRow(context, channel)) : []);
    this.#othersHeading.visible = others.length > 0;
    this.#others.sync(others.map((application) => applicationRow(context, application)));
    this.#footer.sync();

    if (hadFocus && !this.#focusIsIn(this.#menu.actor)) this.#menu.actor.grab_key_focus();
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

  #addRows(kind: string, actionsOf: (id: string) => RowActions): KeyedViews<RowContent, VolumeRow> {
    const section = new PopupMenuSection();
    this.#list.addMenuItem(section);
    return new KeyedViews<RowContent, VolumeRow>(({ id }) => {
      const row = new VolumeRow(`pavu-${kind}-${id}`, this.#drawers, actionsOf(id));
      section.addMenuItem(row.section);
      return row;
    });
  }

  #onOpenStateChanged(): void {
    const { client, state } = this.#context;
    this.#requestLevels();
    if (!this.#menu.isOpen) return;

    this.#drawers.close();
    this.sync();
    for (const { id } of state.channels) this.#channels.get(id)?.showPeak(0);
    // Not every bus announces a newly installed service.
    if (client.presence === 'not-installed') void client.start();
  }

  #requestLevels(): void {
    const { client } = this.#context;
    if (client.presence === 'running')
      client.call(this.#menu.isOpen ? 'StartLevels' : 'StopLevels').catch(logFailure);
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
