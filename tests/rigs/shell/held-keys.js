// Runs inside the Shell: a keyboard whose keys go down and come up one at a time, and repeat in between.
/* global global */
import Clutter from 'gi://Clutter';
import GLib from 'gi://GLib';
import { frame } from './input.js';

const seat = global.stage.context.get_backend().get_default_seat();
const keyboard = seat.create_virtual_device(Clutter.InputDeviceType.KEYBOARD_DEVICE);

export async function set(state, names) {
  for (const name of names)
    keyboard.notify_keyval(GLib.get_monotonic_time(), Clutter[`KEY_${name}`], Clutter.KeyState[state]);
  await frame();
}

/** Resolves once the key that is down has repeated so often. */
export function repeats(count) {
  return new Promise((resolve) => {
    const id = global.display.connect('accelerator-activated', () => {
      if (--count === 0) resolve(global.display.disconnect(id));
    });
  });
}
