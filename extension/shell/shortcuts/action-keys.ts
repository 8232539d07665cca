import Clutter from 'gi://Clutter';
import GLib from 'gi://GLib';
import GObject from 'gi://GObject';
import Meta from 'gi://Meta';
import Shell from 'gi://Shell';
import * as Main from 'resource:///org/gnome/shell/ui/main.js';
import { traitsOf, type CallableActionName } from '../../../schemas/actions.ts';
import { logFailure } from '../../common/helper-error.ts';
import { _, format } from '../../common/i18n.ts';
import { ACTION_SHORTCUTS, actionShortcuts, isCallable } from '../../common/shortcuts.ts';
import type { Context } from '../context.ts';
import { Scope } from '../scope.ts';
import { Timer } from '../timer.ts';
import { assignFocused, showFailure, showWarning } from './feedback.ts';
import { KeyHold } from './key-hold.ts';

/** At the keyboard's own rate, a held key would go from silence to full volume in under a second. */
const REPEAT_MS = 150;

const RELEASE_SIGNAL = 'accelerator-deactivated';
const NOT_GRABBED: number = Meta.KeyBindingAction.NONE;

type Request = readonly [action: CallableActionName, argument: string];

/** The shortcuts of `action-shortcuts`, which go to the helper's table of actions. */
export class ActionKeys {
  readonly #scope = new Scope();
  readonly #pause = this.#scope.own(new Timer());
  /** Since 47. */
  readonly #isReleaseReported = GObject.signal_lookup(RELEASE_SIGNAL, Meta.Display.$gtype) !== 0;
  readonly #grabs = new Map<number, Request>();
  /** After bindings are added, Mutter rebuilds its table when it is idle, and forgets which keys are down. */
  #untilRebuilt = GLib.idle_add(GLib.PRIORITY_LOW, () => {
    this.#untilRebuilt = 0;
    return GLib.SOURCE_REMOVE;
  });
  #taken: string[] = [];
  #held: { grab: number; hold: KeyHold } | undefined;

  constructor(readonly context: Context) {
    this.#listen('accelerator-activated', (grab) => this.#onPressed(grab));
    if (this.#isReleaseReported) this.#listen(RELEASE_SIGNAL, (grab) => this.#onReleased(grab));
    this.#scope.connect(context.settings, `changed::${ACTION_SHORTCUTS}`, () => this.#onChanged());
    this.#grabAll();
  }

  destroy(): void {
    if (this.#untilRebuilt) GLib.source_remove(this.#untilRebuilt);
    this.#ungrabAll();
    this.#scope.destroy();
  }

  #listen(signal: string, handler: (grab: number) => void): void {
    const id = global.display.connect(signal, (_display: unknown, grab: number) => handler(grab));
    this.#scope.defer(() => global.display.disconnect(id));
  }

  /** The preferences cannot see the shortcuts of other extensions, so it is said here that one is taken. */
  #onChanged(): void {
    const before = this.#taken;
    this.#ungrabAll();
    this.#grabAll();
    const keys = this.#taken.find((other) => !before.includes(other));
    if (keys) showWarning(format(_('The shortcut %s is not available'), keys));
  }

  #grabAll(): void {
    const flags = this.#isReleaseReported ? Meta.KeyBindingFlags.TRIGGER_RELEASE : Meta.KeyBindingFlags.NONE;
    this.#taken = [];
    for (const [keys, action, argument] of actionShortcuts(this.context.settings)) {
      if (!keys || !isCallable(action)) continue;
      const grab = global.display.grab_accelerator(keys, flags);
      if (grab === NOT_GRABBED) {
        this.#taken.push(keys);
        continue;
      }
      this.#grabs.set(grab, [action, argument]);
      Main.wm.allowKeybinding(Meta.external_binding_name_for_action(grab), Shell.ActionMode.ALL);
    }
  }

  #ungrabAll(): void {
    this.#held?.hold.end('lost');
    for (const grab of this.#grabs.keys()) {
      global.display.ungrab_accelerator(grab);
      Main.wm.allowKeybinding(Meta.external_binding_name_for_action(grab), Shell.ActionMode.NONE);
    }
    this.#grabs.clear();
  }

  #onPressed(grab: number): void {
    const request = this.#grabs.get(grab);
    if (!request) return;
    const [action, argument] = request;
    const { whileHeld } = traitsOf(action);
    const event = Clutter.get_current_event() as Clutter.Event | null;
    if (whileHeld === 'lasts') return this.#hold(grab, request, event);

    // Each click of a knob is a press of its own, and counts however fast it comes.
    const isRepeat = ((event?.get_flags() ?? 0) & Clutter.EventFlags.FLAG_REPEATED) !== 0;
    if (isRepeat && (whileHeld !== 'repeats' || this.#pause.isRunning)) return;
    this.#pause.start(REPEAT_MS, () => undefined);
    if (action === 'assign-focused') void assignFocused(this.context, argument);
    else this.context.client.call('DoAction', ...request).catch(showFailure);
  }

  #onReleased(grab: number): void {
    if (this.#held?.grab === grab) this.#held.hold.end('released');
  }

  #hold(grab: number, request: Request, event: Clutter.Event | null): void {
    if (this.#held?.grab === grab) return this.#held.hold.repeated();
    this.#held?.hold.end('lost');

    const { client } = this.context;
    client.call('PressAction', ...request).catch(showFailure);
    const hold = new KeyHold(event, this.#isReleaseReported && !this.#untilRebuilt, (how) => {
      this.#held = undefined;
      const ending = how === 'lost' ? client.call('CancelActions') : client.call('ReleaseAction', ...request);
      ending.catch(logFailure);
    });
    this.#held = { grab, hold };
  }
}
