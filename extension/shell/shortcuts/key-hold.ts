// Mutter reports a release only if the modifiers, and much else, are as they were at the press; GNOME 46 reports none.
// So once a release is in doubt, a hold lasts only for as long as its key is seen to repeat.
import Clutter from 'gi://Clutter';
import Gio from 'gi://Gio';
import * as Main from 'resource:///org/gnome/shell/ui/main.js';
import { Scope } from '../scope.ts';
import { Timer } from '../timer.ts';

/** Nothing announces a change of modifiers while an application has the keyboard. */
const POLL_MS = 15;
const LATENESS_MS = 250;
const LONGEST_REPEAT_MS = 2000;

const { SHIFT_MASK, CONTROL_MASK, MOD1_MASK, MOD3_MASK, MOD4_MASK, MOD5_MASK } = Clutter.ModifierType;
const MODIFIERS = SHIFT_MASK | CONTROL_MASK | MOD1_MASK | MOD3_MASK | MOD4_MASK | MOD5_MASK;

export type Ending = 'released' | 'lost';

/** Follows a shortcut from its press until it is let go, or can no longer be known to be down. */
export class KeyHold {
  readonly #scope = new Scope();
  readonly #poll = this.#scope.own(new Timer());
  readonly #nextRepeat = this.#scope.own(new Timer());
  readonly #keyboard = new Gio.Settings({ schema_id: 'org.gnome.desktop.peripherals.keyboard' });
  readonly #mode: unknown = Main.actionMode;
  readonly #modifiers: number;
  #expectsRelease: boolean;

  constructor(
    press: Clutter.Event | null,
    isReleaseReported: boolean,
    readonly onEnded: (how: Ending) => void,
  ) {
    this.#modifiers = (press?.get_state() ?? 0) & MODIFIERS;
    this.#expectsRelease = isReleaseReported && press !== null;
    // The next window may inhibit shortcuts, and a window that is dragged takes the keys.
    for (const signal of ['notify::focus-window', 'grab-op-begin'])
      this.#scope.connect(global.display, signal, () => (this.#expectsRelease = false));
    this.#awaitRepeat('delay');
    this.#poll.start(POLL_MS, () => this.#check());
  }

  repeated(): void {
    this.#awaitRepeat('repeat-interval');
  }

  end(how: Ending): void {
    this.#scope.destroy();
    this.onEnded(how);
  }

  #awaitRepeat(setting: string): void {
    const wait = Math.min(this.#keyboard.get_uint(setting), LONGEST_REPEAT_MS);
    this.#nextRepeat.start(wait + LATENESS_MS, () => undefined);
  }

  #check(): void {
    const modifiers = global.get_pointer()[2] & MODIFIERS;
    if (modifiers !== this.#modifiers || Main.actionMode !== this.#mode) this.#expectsRelease = false;

    if (this.#modifiers & ~modifiers) this.end('released');
    else if (!this.#expectsRelease && !this.#nextRepeat.isRunning) this.end('lost');
    else this.#poll.start(POLL_MS, () => this.#check());
  }
}
