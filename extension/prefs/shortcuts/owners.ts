// What has a shortcut already: the mixer itself, or GNOME.
import Gio from 'gi://Gio';
import { NUMBERED_CHANNEL_IDS } from '../../../schemas/channels.ts';
import { _ } from '../../common/i18n.ts';
import { assignFocusedKey, TOGGLE_MENU } from '../../common/settings.ts';
import { actionShortcuts, canonicalKeys, type ActionShortcut } from '../../common/shortcuts.ts';
import { oneLine } from '../../common/text.ts';
import { actionLabel } from '../actions/labels.ts';
import type { Model } from '../model.ts';

const MEDIA_KEYS = 'org.gnome.settings-daemon.plugins.media-keys';
const CUSTOM_LIST = 'custom-keybindings';
const GNOME_SCHEMAS = [
  'org.gnome.desktop.wm.keybindings',
  'org.gnome.mutter.keybindings',
  'org.gnome.mutter.wayland.keybindings',
  'org.gnome.shell.keybindings',
  MEDIA_KEYS,
];

interface Use {
  id: string;
  keys: string;
  title: string;
}

export const idOf = (shortcut: ActionShortcut): string => JSON.stringify(shortcut);

/** Those with a key of their own in GSettings, and their titles. */
export function fixedShortcuts(): Map<string, string> {
  const assignments = NUMBERED_CHANNEL_IDS.map(
    (id) => [assignFocusedKey(id), actionLabel('assign-focused', id)] as const,
  );
  return new Map([[TOGGLE_MENU, _('Open the Mixer')], ...assignments]);
}

export function ownShortcuts({ settings }: Model): Use[] {
  return [
    ...[...fixedShortcuts()].flatMap(([id, title]) =>
      settings.get_strv(id).map((keys) => ({ id, keys, title })),
    ),
    ...actionShortcuts(settings).map((shortcut) => {
      const [keys, action, argument] = shortcut;
      return { id: idOf(shortcut), keys, title: actionLabel(action, argument) };
    }),
  ];
}

function customShortcut(path: string): Use {
  const settings = new Gio.Settings({ schema_id: `${MEDIA_KEYS}.custom-keybinding`, path });
  return { id: path, keys: settings.get_string('binding'), title: settings.get_string('name') };
}

function gnomeShortcuts(schemaId: string): Use[] {
  const schema = Gio.SettingsSchemaSource.get_default()?.lookup(schemaId, true);
  if (!schema) return [];
  const settings = new Gio.Settings({ settings_schema: schema });
  return schema.list_keys().flatMap((name) => {
    const key = schema.get_key(name);
    if (key.get_value_type().dup_string() !== 'as') return [];
    const values = settings.get_strv(name);
    // GSettings ends the process for a path of any other form.
    if (name === CUSTOM_LIST) return values.filter((path) => /^(\/[^/]+)+\/$/.test(path)).map(customShortcut);
    return values.map((keys) => ({ id: `${schemaId} ${name}`, keys, title: key.get_summary() || name }));
  });
}

/** The title of what has these keys, other than the shortcut `exceptId`. */
export function ownerOf(model: Model, keys: string, exceptId = ''): string | undefined {
  const owner = [...ownShortcuts(model), ...GNOME_SCHEMAS.flatMap(gnomeShortcuts)].find(
    (use) => use.id !== exceptId && canonicalKeys(use.keys) === canonicalKeys(keys),
  );
  return keys && owner ? oneLine(owner.title) : undefined;
}
