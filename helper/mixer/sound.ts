// What the mixer is told about the sound server, and what it asks of it. A volume of 1 is 100%.

export const VOLUME_UNITS = 65536;

export type Properties = ReadonlyMap<string, string>;

export interface Level {
  /** On the loudest audio channel. While a write is on its way, this and `muted` give what was written. */
  volume: number;
  muted: boolean;
  /** What the server last said. */
  confirmedMuted: boolean;
}

export interface ProcessInfo {
  pid: number;
  /** The parent first. */
  ancestors: readonly number[];
  /** The command lines of its ancestors, the parent first. Read on first use. */
  ancestorCommands?: readonly (readonly string[])[];
  /** Empty if the process may not be the one that the stream names. */
  command: readonly string[];
  /** Its working directory. */
  folder?: string;
  /** The application that its systemd scope is named after, which may only have launched it. */
  scopeApp?: string;
  steamAppId?: string;
}

export interface StreamOrigin {
  /** With those of its client beneath, and none empty. */
  properties: Properties;
  process?: ProcessInfo;
  /** Made by a module of the server, and by no client. */
  ownedByServer: boolean;
  /** Its program records the default output, which is virtual, and plays on another. */
  relaysMix?: boolean;
}

export interface SoundStream extends Level {
  key: string;
  /** The same object for as long as nothing in it changes. */
  origin: StreamOrigin;
  playing: boolean;
  /** The key of the device that it plays on. */
  output: string;
  /** The server takes no volume for it, as in passthrough, so `volume` is a dummy. Its mute still works. */
  hasFixedVolume: boolean;
}

/** A socket or a built-in part of a sound card, such as its speakers or its headphone jack. */
export interface Port {
  name: string;
  description: string;
  /** False only if the card knows that nothing is plugged in. */
  isAvailable: boolean;
}

export interface SoundDevice extends Level {
  key: string;
  direction: 'output' | 'input';
  name: string;
  description: string;
  icon: string;
  /** An input that only repeats what an output plays. */
  isMonitor: boolean;
  /** The same array for as long as nothing in it changes. */
  ports: readonly Port[];
  /** The active port's name, or empty. Each port has a level of its own, and a new port comes with its level. */
  port: string;
  /** Held at full volume for a passthrough stream. This changes together with the volume. */
  hasFixedVolume: boolean;
  /** PulseAudio's `flat-volumes`: its streams' volumes include its own, which rises to that of the loudest. */
  hasFlatVolumes: boolean;
}

/** Names of the default devices. */
export type Defaults = Readonly<Record<SoundDevice['direction'], string>>;

export interface SoundSnapshot {
  streams: readonly SoundStream[];
  devices: readonly SoundDevice[];
  defaults: Defaults;
}

/** A write that the server did not take. */
export interface Refusal {
  key: string;
  /** In lower case, such as "access denied". */
  reason: string;
}

export interface SoundCommands {
  setVolume(key: string, volume: number): void;
  setMute(key: string, muted: boolean): void;
  /** Sends a stream to the output with that key. */
  move(key: string, output: string): void;
}
