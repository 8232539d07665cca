import type { Appearance } from '../../schemas/bus.ts';
import type { Identity } from './identity.ts';
import { withoutPackaging } from './names.ts';
import { fits } from './rules.ts';
import type { IconMapping } from './settings.ts';
import type { SoundDevice, StreamOrigin } from './sound.ts';

// prettier-ignore
const TILE_COLOURS = [
  '#3584e4', '#2190a4', '#3a944a', '#c88800', '#ed5b00', '#e62d42', '#d56199', '#9141ac',
  '#1a5fb4', '#26a269', '#a51d2d', '#613583', '#986a44', '#5e6ad2', '#7d9c1c', '#c0392b',
] as const;
const DEVICE_COLOUR = '#6f8396';

const CATEGORY_ICON = /^(applications?-|audio-x-generic|multimedia-player$)/;
const ENGINE_ICON = /^(chromium|electron|wine)(-browser)?$/;

function colourOf(id: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < id.length; index++) hash = Math.imul(hash ^ id.charCodeAt(index), 0x01000193);
  return TILE_COLOURS[(hash >>> 16) % TILE_COLOURS.length] ?? DEVICE_COLOUR;
}

function ownIcon(identity: Identity, { properties }: StreamOrigin): string | undefined {
  const icon =
    properties.get('application.icon_name') ??
    properties.get('window.icon_name') ??
    properties.get('media.icon_name');
  if (!icon || CATEGORY_ICON.test(icon)) return undefined;
  const engine = ENGINE_ICON.exec(icon)?.[1];
  return engine && !identity.keys.has(engine) ? undefined : icon;
}

export function streamAppearance(
  identity: Identity,
  origin: StreamOrigin,
  mappings: readonly IconMapping[],
): Appearance {
  const steamAppId = origin.process?.steamAppId;
  const mapped = mappings.find(({ rule }) => fits(rule, origin.properties))?.icon;
  const own = ownIcon(identity, origin);
  const icon =
    mapped || own || (steamAppId ? `steam_icon_${steamAppId}` : (identity.sandboxId ?? identity.id));
  const hints = [
    steamAppId && `steam_app_${steamAppId}`,
    identity.sandboxId,
    origin.properties.get('application.id'),
    ...identity.aliases.flatMap((alias) => [alias, withoutPackaging(alias)]),
    identity.id,
  ];
  return {
    name: identity.name,
    icon,
    iconSource: mapped ? 'mapping' : own ? 'stream' : 'guess',
    iconKey: `app/${identity.id}/${icon}`,
    desktopHints: [...new Set(hints.filter((hint): hint is string => Boolean(hint)))],
    colour: colourOf(identity.id),
  };
}

export const CROSSFADE_APPEARANCE: Appearance = {
  name: 'Crossfade',
  icon: 'media-playlist-shuffle-symbolic',
  iconSource: 'device',
  iconKey: 'crossfade',
  desktopHints: [],
  colour: DEVICE_COLOUR,
};

export function deviceAppearance(device: SoundDevice): Appearance {
  return {
    name: device.description,
    icon: device.icon,
    iconSource: 'device',
    iconKey: `${device.direction}/${device.name}/${device.icon}`,
    desktopHints: [],
    colour: DEVICE_COLOUR,
  };
}
