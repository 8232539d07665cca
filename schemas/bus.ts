// The names on the bus, and the a{sv} records that the introspection file beside this one refers to.
import type { ChannelId, ChannelState } from './channels.ts';

export const BUS_NAME = 'org.gnome.Shell.Extensions.PavuDesk';
export const OBJECT_PATH = '/org/gnome/Shell/Extensions/PavuDesk';
export const SCRIPT_INTERFACE = 'org.gnome.Shell.Extensions.PavuDesk1';
export const SHELL_INTERFACE = 'org.gnome.Shell.Extensions.PavuDesk1.Shell';
export const ERROR_PREFIX = 'org.gnome.Shell.Extensions.PavuDesk1.Error.';

/** The set of assignments at the top of the config file. */
export const DEFAULT_PROFILE = 'default';

export type ErrorName =
  | 'UnknownChannel'
  | 'UnknownApplication'
  | 'UnknownDevice'
  | 'UnknownProfile'
  | 'InvalidValue'
  | 'NoSoundServer'
  | 'ConfigBroken'
  | 'ConfigNotWritten'
  | 'Cancelled'
  | 'Failed';

/** What it takes to name something and find its icon. */
export interface Appearance {
  name: string;
  /** An icon name, or an absolute path. */
  icon: string;
  /** A `guess` stands in for an icon that is missing or generic: a desktop entry is the better source. */
  iconSource: 'mapping' | 'stream' | 'guess' | 'device';
  /** The key under which `SetIcon` stores pixels. */
  iconKey: string;
  /** Likely desktop entry ids (without `.desktop`), window classes or program names, the best first. */
  desktopHints: string[];
  /** `#rrggbb`, for a lettered tile. */
  colour: string;
}

export interface ChannelApp extends Appearance {
  id: string;
}

export interface ChannelInfo {
  id: ChannelId;
  state: ChannelState;
  /** 1 is 100%. An application's own volume multiplies it. Until it is set, it is that of the loudest stream. */
  volume: number;
  maxVolume: number;
  inSync: boolean;
  /** The volume at which a physical fader stands; one that is out of sync, if any is. Absent without a fader. */
  fader?: number;
  /** As in the config; `rules` where only rules fill the channel, and `output` for main. */
  target: string;
  /** On a crossfade: the channel heard alone at the bottom, and the one at the top. `volume` is then its position. */
  between?: ChannelId[];
  /** Where its applications play, as in the config. Absent for the default output. */
  output?: string;
  apps: ChannelApp[];
  /** The leading application or the device. Absent while the channel is inactive. */
  shows?: Appearance;
}

/** The streams of one application that share a channel. */
export interface ApplicationInfo extends ChannelApp {
  /** Empty without a channel. */
  channel: ChannelId | '';
  placedBy: 'apps' | 'property-matches' | 'focus' | 'auto' | 'rest' | 'nothing';
  /** Why it is where it is, in an English sentence. */
  reason: string;
  /** Event sounds, speech and plumbing, which only a rule takes. */
  background: boolean;
  playing: boolean;
  volume: number;
  muted: boolean;
  /** The name of the output that it plays on; empty without one. */
  output: string;
  /** The output chosen for it, as against for its channel; empty without one. */
  route: string;
  /** Why it is not on the chosen output, in an English sentence; else empty. */
  routeError: string;
  /** Entries of `apps` that would match. */
  names: string[];
  /** The properties of each stream, with those of its client beneath. */
  streams: Record<string, string>[];
}

/** The output chosen for a channel of the active profile, or for an application, running or not. */
export interface RouteInfo {
  kind: 'channel' | 'application';
  /** A channel's id, or an application's. */
  target: string;
  output: string;
  /** False while the output is unplugged. */
  isPresent: boolean;
  /** As `routeError` of an application. */
  error: string;
}

/** A socket or a built-in part of a sound card. */
export interface DevicePortInfo {
  name: string;
  description: string;
  /** False only if the card knows that nothing is plugged in. */
  isAvailable: boolean;
}

export interface DeviceInfo {
  name: string;
  description: string;
  direction: 'output' | 'input';
  icon: string;
  /** The active port's name; empty without one. */
  port: string;
  ports: DevicePortInfo[];
  isDefault: boolean;
  /** `DevicesChanged` is sent for this and `muted` only on the default input, while no channel has it. */
  volume: number;
  muted: boolean;
}

export interface DeskInfo {
  id: string;
  kind: 'pavu' | 'virtual' | 'deej' | 'midi';
  name: string;
  state: 'connected' | 'absent' | 'no-permission' | 'busy' | 'failed';
  /** The cause and its remedy, in English; empty while connected. */
  detail: string;
}

export interface StatusInfo {
  version: string;
  /** Name and version; empty while there is none. */
  soundServer: string;
  soundError: string;
  configPath: string;
  /** `FILE:LINE: cause`; empty while the file is good. */
  configError: string;
  configWarnings: string[];
  /** Configured controllers always; a Pavu desk only while it is plugged in. */
  desks: DeskInfo[];
  profile: string;
  /** `default` first. */
  profiles: string[];
}

/** The focused window. Every field is optional. */
export interface FocusInfo {
  /** Signature `u`. */
  pid?: number;
  /** The desktop entry's id, without `.desktop`. */
  appId?: string;
  sandboxId?: string;
  wmClass?: string;
}

export interface PortInfo {
  /** The value for a controller's `port`. */
  port: string;
  label: string;
}
