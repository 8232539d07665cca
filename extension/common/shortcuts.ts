// The keyboard shortcuts as GSettings holds them.
import type Gio from 'gi://Gio';
import { CALLABLE_ACTION_NAMES, type CallableActionName } from '../../schemas/actions.ts';

export const ACTION_SHORTCUTS = 'action-shortcuts';

/** The action is any text, as anyone can write to GSettings. The argument is empty for an action without one. */
export type ActionShortcut = [keys: string, action: string, argument: string];

export function actionShortcuts(settings: Gio.Settings): ActionShortcut[] {
  return settings.get_value(ACTION_SHORTCUTS).recursiveUnpack() as ActionShortcut[];
}

export function isCallable(action: string): action is CallableActionName {
  return (CALLABLE_ACTION_NAMES as string[]).includes(action);
}

/** The same for every spelling of one shortcut, such as `<Primary><Shift>M` and `<Shift><Control>m`. */
export function canonicalKeys(keys: string): string {
  const parts = keys
    .toLowerCase()
    .replace(/<(primary|ctrl|ctl)>/g, '<control>')
    .replace('<mod1>', '<alt>')
    .replace('<mod4>', '<super>')
    .replace('xf86', '')
    .split(/(?<=>)/);
  return parts.sort().join('');
}
