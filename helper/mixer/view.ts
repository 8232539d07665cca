// The mixer as others see it.
import type { Appearance, ApplicationInfo, ChannelInfo, DeviceInfo } from '../../schemas/bus.ts';
import { CROSSFADE_APPEARANCE } from './appearance.ts';
import type { Channel } from './channel.ts';
import { Stream } from './members.ts';
import type { Mixer } from './mixer.ts';
import { idOf } from './names.ts';

/** Hides the server's units, which are finer than this: 0.3 reads back as 0.3. */
const rounded = (volume: number): number => Math.round(volume * 10_000) / 10_000;

/** A device, else an application that plays; a system sound only if there is nothing else. */
export function leaderOf({ members, settings, state }: Channel): Appearance | undefined {
  if (settings.between && state !== 'inactive') return CROSSFADE_APPEARANCE;
  const leader =
    members.find(
      (member) => !(member instanceof Stream) || (member.playing && !member.identity.background),
    ) ??
    members.find((member) => member instanceof Stream && !member.identity.background) ??
    members[0];
  return leader?.appearance;
}

export function describeChannel(channel: Channel): ChannelInfo {
  const { id, state, settings, members, faders } = channel;
  const apps = new Map<string, Stream>();
  for (const member of members) {
    if (member instanceof Stream && !apps.has(member.identity.id)) apps.set(member.identity.id, member);
  }
  const strayFader = [...faders].findLast(([desk]) => !channel.isInSync(desk));
  const position = (strayFader ?? [...faders].at(-1))?.[1];
  const shows = leaderOf(channel);
  return {
    id,
    state,
    volume: rounded(channel.shownVolume ?? Math.min(1, settings.maxVolume)),
    maxVolume: settings.maxVolume,
    inSync: !strayFader,
    ...(position !== undefined && { fader: rounded(position * settings.maxVolume) }),
    target: settings.target,
    ...(settings.between && { between: [...settings.between] }),
    ...(settings.output && { output: settings.output }),
    apps: [...apps].map(([app, { appearance }]) => ({ id: app, ...appearance })),
    ...(shows && { shows }),
  };
}

function reasonFor({ place, identity }: Stream): string {
  if (place?.placedBy === 'apps') return `Channel ${place.channel} lists "${place.rule}" in its apps.`;
  if (place?.placedBy === 'property-matches')
    return `A property rule of channel ${place.channel} fits (${place.rule}).`;
  if (place?.placedBy === 'focus') return `Channel ${place.channel} follows the focused application.`;
  if (place?.placedBy === 'auto') return `No rule names it, so it has auto channel ${place.channel}.`;
  if (place)
    return `No rule names it and no auto channel is free, so channel ${place.channel} takes it with the rest.`;
  if (identity.background) return 'Only a rule takes event sounds, speech and plumbing.';
  return 'No rule names it, no auto channel is free, and no channel takes the rest.';
}

/** Empty unless we sent it to an output, and it is not there. */
export function routeErrorOf({ routes }: Mixer, stream: Stream): string {
  const fault = routes.faultOf(stream);
  return fault ? `${stream.identity.name} cannot be moved: ${fault}.` : '';
}

export function describeApplications(mixer: Mixer): ApplicationInfo[] {
  const groups = new Map<string, ApplicationInfo>();
  for (const stream of mixer.streams.values()) {
    const { identity, place } = stream;
    const key = `${place?.channel} ${identity.background} ${identity.id}`;
    const app = groups.get(key) ?? {
      id: identity.id,
      ...stream.appearance,
      channel: place?.channel ?? '',
      placedBy: place?.placedBy ?? 'nothing',
      reason: reasonFor(stream),
      background: identity.background,
      playing: false,
      volume: 0,
      muted: true,
      output: '',
      route: mixer.routes.routeOf(identity)?.output ?? '',
      routeError: '',
      names: [...new Set(identity.aliases.map((alias) => (/\..+\./.test(alias) ? alias : idOf(alias))))],
      streams: [],
    };
    app.playing ||= stream.playing;
    app.volume = Math.max(app.volume, rounded(stream.shownVolume));
    app.muted &&= stream.confirmedMuted;
    app.output ||= mixer.devices.get(stream.output)?.info.name ?? '';
    app.routeError ||= routeErrorOf(mixer, stream);
    app.streams.push(Object.fromEntries(stream.origin.properties));
    groups.set(key, app);
  }
  return [...groups.values()];
}

export function describeDevices({ devices, defaults }: Mixer): DeviceInfo[] {
  return [...devices.values()]
    .filter(({ info }) => !info.isMonitor)
    .map(({ info: { name, description, direction, icon, port, ports }, volume, confirmedMuted }) => ({
      name,
      description,
      direction,
      icon,
      port,
      ports: [...ports],
      isDefault: defaults[direction] === name,
      volume: rounded(volume),
      muted: confirmedMuted,
    }));
}
