// Everything that differs between Shell versions.
import Clutter from 'gi://Clutter';
import type Gio from 'gi://Gio';
import * as Main from 'resource:///org/gnome/shell/ui/main.js';
import type { PopupMenu } from 'resource:///org/gnome/shell/ui/popupMenu.js';

type OsdContent = [icon: Gio.Icon, label: string, level: number | null, maxLevel: number];

interface OsdManager {
  /** Since 49. */
  showAll?(...content: OsdContent): void;
  show(monitor: number, ...content: OsdContent): void;
}

const ALL_MONITORS = -1;

export function showOsd(...content: OsdContent): void {
  const manager = Main.osdWindowManager as OsdManager;
  if (manager.showAll) manager.showAll(...content);
  else manager.show(ALL_MONITORS, ...content);
}

/** Since 50 a gesture opens a panel button's menu, and it acts before the button's children see the press. */
export function leaveMiddleClicksToChildren(button: Clutter.Actor): void {
  for (const action of button.get_actions()) {
    if (action instanceof Clutter.Gesture)
      action.connect('may-recognize', () => !isMiddleClick(action.get_point_event(-1)));
  }
}

export function isMiddleClick(event: Clutter.Event): boolean {
  return event.type() === Clutter.EventType.BUTTON_PRESS && event.get_button() === Clutter.BUTTON_MIDDLE;
}

/**
 * Keeps the menu open if `handle` returns true. The Shell takes Escape before anything in the menu sees it, since 51
 * with a controller and before that with a signal, but each of them calls `close`.
 */
export function interceptEscape(menu: PopupMenu, handle: () => boolean): void {
  const close = menu.close.bind(menu);
  menu.close = (...args): void => {
    const event = Clutter.get_current_event() as Clutter.Event | null;
    const isEscape =
      event?.type() === Clutter.EventType.KEY_PRESS && event.get_key_symbol() === Clutter.KEY_Escape;
    if (!(isEscape && menu.isOpen && handle())) close(...args);
  };
}

/** The Shell's slider misses the end of a drag when it is hidden, and then follows a pointer that only passes. */
export function endDrag(slider: { _endDragging?(): unknown; _onPanEnd?(): unknown }): void {
  slider._endDragging?.();
  slider._onPanEnd?.();
}

/**
 * Since 51 controllers take a slider's scroll events, and step from where the user last left it: after a change
 * from elsewhere, one step down can go far up.
 */
export function dropScrollControllers(slider: Clutter.Actor): void {
  const { ScrollController } = Clutter as { ScrollController?: typeof Clutter.Action };
  for (const action of slider.get_actions()) {
    if (ScrollController && action instanceof ScrollController) slider.remove_action(action);
  }
}
