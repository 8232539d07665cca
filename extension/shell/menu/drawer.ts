import Atk from 'gi://Atk';
import Clutter from 'gi://Clutter';
import St from 'gi://St';
import { PopupMenuSection } from 'resource:///org/gnome/shell/ui/popupMenu.js';
import { listLabel } from '../../common/labels.ts';
import { ActorView } from '../actor-view.ts';
import { KeyedViews } from '../keyed-views.ts';
import { Timer } from '../timer.ts';
import { CENTRED, heading, OPAQUE } from '../widgets.ts';
import { choiceList, type Choice } from './choice-list.ts';
import { MediaButtons, type Media } from './media-buttons.ts';

export interface ChoiceGroup {
  id: string;
  heading: string;
  /** Asked only while the drawer is open. */
  choices: () => Choice[];
}

export interface DrawerContent {
  media?: Media | undefined;
  /** Without any, the row has no drawer. */
  groups: ChoiceGroup[];
}

class ChoiceGroupView extends ActorView<ChoiceGroup> {
  readonly section = new PopupMenuSection();
  readonly actor = this.section.actor;
  readonly #heading = heading();
  readonly #choices: KeyedViews<Choice>;

  constructor(afterChoice: (byKeyboard: boolean) => void) {
    super();
    const list = new PopupMenuSection();
    this.#choices = choiceList(list, afterChoice);
    this.actor.add_child(this.#heading);
    this.section.addMenuItem(list);
  }

  sync({ heading, choices }: ChoiceGroup): void {
    this.#heading.text = heading;
    this.#choices.sync(choices());
  }

  override destroy(): void {
    this.section.destroy();
  }
}

const SLIDE = { duration: 250, mode: Clutter.AnimationMode.EASE_OUT_EXPO };

/** Lets one drawer be open at a time. */
export class DrawerGroup {
  readonly #sliding = new Timer();
  #open: Drawer | undefined;

  constructor(private readonly onSlidOut: (drawer: St.Widget) => void) {}

  toggle(drawer: Drawer): void {
    const wasOpen = this.#open === drawer;
    this.close();
    if (wasOpen) return;
    this.#open = drawer;
    drawer.setOpen(true);
    this.#sliding.start(SLIDE.duration, () => this.#open && this.onSlidOut(this.#open.section.actor));
  }

  close(): void {
    this.#open?.setOpen(false);
    this.#open = undefined;
  }

  /** Returns whether there was a drawer to close. */
  escape(): boolean {
    if (!this.#open) return false;
    this.#open.button.grab_key_focus();
    this.close();
    return true;
  }

  forget(drawer: Drawer): void {
    if (this.#open === drawer) this.#open = undefined;
  }

  destroy(): void {
    this.#sliding.destroy();
  }
}

/** Choices that slide out beneath a row. The Shell's submenu scrolls by itself, so it cannot be in a list that does. */
export class Drawer {
  readonly section = new PopupMenuSection();
  readonly button = new St.Button({
    style_class: 'icon-button flat pavu-button pavu-drawer-button',
    icon_name: 'pan-down-symbolic',
    can_focus: true,
    ...CENTRED,
  });
  readonly #media = new MediaButtons();
  readonly #groups: KeyedViews<ChoiceGroup>;
  #content: DrawerContent = { groups: [] };

  constructor(group: DrawerGroup) {
    const list = new PopupMenuSection();
    this.#groups = new KeyedViews<ChoiceGroup>(() => {
      const view = new ChoiceGroupView((byKeyboard) => {
        if (byKeyboard) this.button.grab_key_focus();
        group.close();
      });
      list.addMenuItem(view.section);
      return view;
    });
    const { actor } = this.section;
    actor.add_child(this.#media.actor);
    this.section.addMenuItem(list);
    actor.add_style_class_name('popup-sub-menu pavu-drawer');
    actor.set({ visible: false, clip_to_allocation: true });

    this.button.add_accessible_state(Atk.StateType.EXPANDABLE);
    this.button.connect('clicked', () => group.toggle(this));
    this.button.connect('destroy', () => group.forget(this));
  }

  sync(content: DrawerContent, owner: string): void {
    this.#content = content;
    const headings = content.groups.map((group) => group.heading);
    const hasContent = headings.length > 0;
    // Without content the button keeps its place, so that the rows stay aligned.
    this.button.set({
      opacity: hasContent ? OPAQUE : 0,
      reactive: hasContent,
      can_focus: hasContent,
      accessible_name: hasContent ? `${owner}: ${listLabel(headings)}` : '',
    });
    if (this.button.checked) this.#fill();
  }

  setOpen(isOpen: boolean): void {
    const { actor } = this.section;
    this.button.set({ checked: isOpen, icon_name: isOpen ? 'pan-up-symbolic' : 'pan-down-symbolic' });
    actor.remove_all_transitions();
    if (!isOpen) {
      this.button.remove_accessible_state(Atk.StateType.EXPANDED);
      actor.ease({ height: 0, ...SLIDE, onComplete: () => actor.hide() });
      return;
    }
    this.button.add_accessible_state(Atk.StateType.EXPANDED);
    this.#fill();
    actor.set({ visible: true, height: -1 });
    const [, height] = actor.get_preferred_height(-1);
    actor.height = 0;
    actor.ease({ height, ...SLIDE, onComplete: () => actor.set_height(-1) });
  }

  #fill(): void {
    this.#media.sync(this.#content.media);
    this.#groups.sync(this.#content.groups);
  }
}
