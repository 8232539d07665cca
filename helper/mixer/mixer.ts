import type { FocusInfo } from '../../schemas/bus.ts';
import { MAX_VOLUME, type ChannelId } from '../../schemas/channels.ts';
import { Channel, type RememberedVolume } from './channel.ts';
import type { Control } from './control.ts';
import { Crossfade, type RememberedCrossfade } from './crossfade.ts';
import { Fades } from './fades.ts';
import { streamOfWindow } from './focus.ts';
import type { Identity } from './identity.ts';
import { Device, Stream, type Classifier } from './members.ts';
import { Mutes, type SavedMute } from './mutes.ts';
import { Placement } from './placement.ts';
import { Routes, type RouteMemory } from './routes.ts';
import { ruleFinder } from './rules.ts';
import { Seats, type RememberedSeat } from './seats.ts';
import type { ChannelSettings, MixerSettings } from './settings.ts';
import type { Defaults, SoundCommands, SoundDevice, SoundSnapshot, SoundStream } from './sound.ts';
import { deviceFor } from './targets.ts';
import { Volumes, type Surroundings, type VolumeMemory } from './volumes.ts';

/** What is learnt while running, and worth keeping across restarts. */
export interface MixerMemory extends VolumeMemory, RouteMemory {
  seats: readonly RememberedSeat[];
  mutes: readonly SavedMute[];
  channels: readonly RememberedVolume[];
  crossfades: readonly RememberedCrossfade[];
}

/** Gets the channel whose volume a stream that has just opened takes, if there is one. */
type GiveVolume = (channel: Channel | undefined) => void;

const NO_SOUND: SoundSnapshot = { streams: [], devices: [], defaults: { output: '', input: '' } };

function configured(before: Channel | undefined, settings: ChannelSettings): Channel {
  if (before && before.settings.between?.join() === settings.between?.join()) {
    before.configure(settings);
    return before;
  }
  const channel = settings.between ? new Crossfade(settings) : new Channel(settings);
  for (const [desk, position] of before?.faders ?? []) channel.placeFader(desk, position);
  return channel;
}

/** All policy. Events come in with the time; writes go out through `commands` before a method returns. */
export class Mixer {
  readonly streams = new Map<string, Stream>();
  readonly devices = new Map<string, Device>();
  channels = new Map<ChannelId, Channel>();
  defaults = NO_SOUND.defaults;
  readonly routes: Routes;
  readonly fades: Fades;

  #settings!: MixerSettings;
  #classifier!: Classifier;
  readonly #placement: Placement;
  readonly #mutes: Mutes;
  readonly #volumes: Volumes;

  constructor(
    settings: MixerSettings,
    memory: Partial<MixerMemory>,
    private readonly commands: SoundCommands,
  ) {
    this.#placement = new Placement(new Seats(memory.seats ?? []));
    this.#mutes = new Mutes(memory.mutes ?? []);
    const around: Surroundings = {
      controls: () => this.#controls,
      channelsOf: (control) => this.#channelsOf(control),
      outputOf: (stream) => this.devices.get(stream.output),
    };
    this.#volumes = new Volumes(memory, around);
    this.fades = new Fades(memory.crossfades ?? [], this.#volumes.saved, around);
    this.routes = new Routes(memory, this, commands);
    this.configure(settings, 0);
    for (const volume of memory.channels ?? []) this.channels.get(volume.channel)?.recall(volume);
  }

  get memory(): MixerMemory {
    return {
      seats: this.#placement.seats.remember(),
      mutes: this.#mutes.memory,
      channels: [...this.channels.values()].flatMap(({ memory }) => memory ?? []),
      crossfades: this.fades.memory,
      ...this.#volumes.memory,
      ...this.routes.memory,
    };
  }

  /** When `wake` has something to do. */
  get wakeAt(): number | undefined {
    let soonest = this.#placement.seats.wakeAt ?? Infinity;
    for (const { dueAt } of this.#controls) soonest = Math.min(soonest, dueAt ?? Infinity);
    return soonest === Infinity ? undefined : soonest;
  }

  get window(): FocusInfo {
    return this.#placement.window;
  }

  get focusedStream(): Stream | undefined {
    return streamOfWindow(this.window, this.streams.values());
  }

  get #controls(): Control[] {
    return [...this.streams.values(), ...this.devices.values()];
  }

  configure(settings: MixerSettings, now: number): void {
    this.#takeSettings(settings);
    this.#place(now);
  }

  #takeSettings(settings: MixerSettings): void {
    this.#settings = settings;
    this.#classifier = {
      findRule: ruleFinder(settings.channels),
      iconMappings: settings.iconMappings,
      openIdentities: () => this.#identities(),
    };
    this.channels = new Map(
      settings.channels.map((each) => [each.id, configured(this.channels.get(each.id), each)]),
    );
    this.fades.configure(this.channels);
    for (const stream of this.streams.values()) stream.classify(stream.origin, this.#classifier);
  }

  wake(now: number): void {
    for (const control of this.#controls)
      if ((control.dueAt ?? Infinity) <= now) this.#volumes.due(control, now);
    this.#place(now);
  }

  /** To be called at intervals longer than the server takes to save a volume, for as long as it returns true. */
  fadeTrails(): boolean {
    const wasSliding = this.fades.pause();
    return this.#controls.filter(({ trail }) => trail.fade()).length > 0 || wasSliding;
  }

  setFocus(window: FocusInfo, now: number): void {
    this.#placement.window = window;
    this.#place(now);
  }

  /** Takes everything as it is found. */
  connectSound({ streams, devices, defaults }: SoundSnapshot, now: number): void {
    for (const channel of this.channels.values()) channel.holdVolume();
    this.#volumes.saved.disconnected();
    this.streams.clear();
    this.devices.clear();
    this.defaults = defaults;
    for (const device of devices) this.#addDevice(device, -Infinity);
    for (const sound of streams) {
      const stream = new Stream(sound, -Infinity, this.#classifier, this.commands);
      this.streams.set(sound.key, stream);
      this.#volumes.found(stream);
    }

    const placing = this.#placement.decide([...this.streams.values()], this.#settings.channels, now);
    for (const stream of this.streams.values()) {
      stream.place = placing.placeOf(stream);
      this.#mutes.found(stream);
    }
    this.#fillChannels(now);
    this.fades.found();
    for (const channel of this.channels.values()) {
      channel.refresh();
      channel.holdVolume();
    }
    this.routes.update(now);
  }

  loseSound(now: number): void {
    this.connectSound(NO_SOUND, now);
  }

  /** A new stream may call for another profile, whose settings it then needs before it gets its volume. */
  updateStream(sound: SoundStream, now: number, newSettings?: () => MixerSettings | undefined): void {
    const stream = this.streams.get(sound.key);
    if (!stream) {
      const opened = new Stream(sound, now, this.#classifier, this.commands);
      this.streams.set(sound.key, opened);
      const settings = newSettings?.();
      if (settings) this.#takeSettings(settings);
      return this.#place(now, opened, (channel) => this.#volumes.opened(opened, channel, now));
    }

    const beganToPlay = sound.playing && !stream.playing;
    const isPlacedAlike = sound.origin === stream.origin && sound.playing === stream.playing;
    const hasMoved = sound.output !== stream.output;
    stream.output = sound.output;
    stream.playing = sound.playing;
    if (beganToPlay) stream.playingSince = now;
    this.#observe(stream, sound, now);
    if (beganToPlay) this.#volumes.beganToPlay(stream);
    if (isPlacedAlike) return hasMoved ? this.routes.update(now) : undefined;

    const channelByRule = stream.rule?.channel;
    stream.classify(sound.origin, this.#classifier);
    // Properties can follow the opening of a stream, and it is still new then.
    if (stream.rule && stream.rule.channel !== channelByRule && stream.isOpening(now))
      this.#place(now, stream, (channel) => this.#volumes.joined(stream, channel, now));
    else this.#place(now);
  }

  updateDevice(sound: SoundDevice, now: number): void {
    const device = this.devices.get(sound.key);
    if (device?.info.port !== sound.port || device.hasFixedVolume !== sound.hasFixedVolume) {
      if (device) this.#volumes.saved.closed(device);
      this.#addDevice(sound, now);
      return this.#place(now);
    }
    const isRenamed = device.info.name !== sound.name || device.info.description !== sound.description;
    const isReplugged = device.info.ports !== sound.ports;
    device.describe(sound);
    this.#observe(device, sound, now);
    if (isRenamed || isReplugged) this.#place(now);
  }

  remove(key: string, now: number): void {
    const control = this.streams.get(key) ?? this.devices.get(key);
    if (!control) return;
    this.#volumes.saved.closed(control);
    this.streams.delete(key);
    this.devices.delete(key);
    this.#place(now);
  }

  setDefaults(defaults: Defaults, now: number): void {
    this.defaults = defaults;
    this.#place(now);
  }

  /** Returns whether this was a move, and not a first or repeated reading. */
  moveFader(desk: string, id: ChannelId, position: number): boolean {
    const channel = this.channels.get(id);
    if (!channel?.moveFader(desk, position, this.#settings.takeover)) return false;
    this.#volumeChanged(channel);
    return true;
  }

  placeFader(desk: string, id: ChannelId, position: number): void {
    this.channels.get(id)?.placeFader(desk, position);
  }

  removeDesk(desk: string): void {
    for (const channel of this.channels.values()) channel.faders.delete(desk);
  }

  setVolume(channel: Channel, volume: number): void {
    channel.setVolume(volume);
    this.#volumeChanged(channel);
  }

  adjustVolume(channel: Channel, delta: number): void {
    channel.adjustVolume(delta);
    this.#volumeChanged(channel);
  }

  setMute(channel: Channel, muted: boolean): void {
    this.#mutes.setChannel(channel, muted);
    this.#refreshSharers(channel);
  }

  /** A dark button must not silence whatever plays next. */
  toggleMute(channel: Channel): void {
    if (channel.members.length > 0) this.setMute(channel, !channel.members.every(({ muted }) => muted));
  }

  /** For one stream or device. It stops at the `max-volume` of its channels. */
  setVolumeOf(control: Control, volume: number): void {
    if (control.hasFixedVolume) return;
    const channels = this.#channelsOf(control);
    control.setLevel(volume, Math.min(MAX_VOLUME, ...channels.map(({ settings }) => settings.maxVolume)));
    for (const channel of channels) channel.follow(control, 'here');
  }

  setMuteOf(control: Control, muted: boolean): void {
    this.#mutes.set(control, muted);
    for (const channel of this.#channelsOf(control)) channel.refresh();
  }

  *#identities(): Iterable<Identity> {
    for (const { identity } of this.streams.values()) yield identity;
  }

  #channelsOf(control: Control): Channel[] {
    if (!(control instanceof Stream))
      return [...this.channels.values()].filter(({ members }) => members.includes(control));
    const channel = control.place && this.channels.get(control.place.channel);
    return channel ? [channel] : [];
  }

  #volumeChanged(channel: Channel): void {
    if (channel instanceof Crossfade) this.fades.moved(channel);
    else this.#refreshSharers(channel);
  }

  /** A device can be on two channels, such as main and one that names it. */
  #refreshSharers(changed: Channel): void {
    const device = changed.members[0];
    if (!(device instanceof Device)) return;
    for (const channel of this.#channelsOf(device)) if (channel !== changed) channel.refresh();
  }

  #addDevice(sound: SoundDevice, openedAt: number): void {
    const device = new Device(sound, openedAt, this.commands);
    this.devices.set(sound.key, device);
    this.#volumes.found(device);
    this.#mutes.found(device);
  }

  #observe(control: Control, sound: SoundStream | SoundDevice, now: number): void {
    const { volume, muted, hasFixedVolume } = control;
    control.volume = sound.volume;
    control.muted = sound.muted;
    control.confirmedMuted = sound.confirmedMuted;
    control.hasFixedVolume = sound.hasFixedVolume;

    if (hasFixedVolume || sound.hasFixedVolume) control.adopt();
    else if (sound.volume !== volume) this.#volumes.changed(control, now);
    if (sound.muted !== muted) this.#mutes.changed(control, now);
    for (const channel of this.#channelsOf(control)) channel.refresh();
  }

  #place(now: number, opened?: Stream, giveVolume?: GiveVolume): void {
    this.#fillChannels(now, opened, giveVolume);
    this.fades.placed();
    this.routes.update(now);
  }

  #fillChannels(now: number, opened?: Stream, giveVolume?: GiveVolume): void {
    const streams = [...this.streams.values()];
    const placing = this.#placement.decide(streams, this.#settings.channels, now);
    const takesChannel = opened && (opened.rule !== undefined || !placing.newcomers.has(opened.identity.id));
    const [left, joined] = [new Set<ChannelId | undefined>(), new Set<ChannelId | undefined>()];
    for (const stream of streams) {
      const before = stream.place?.channel;
      stream.place = placing.placeOf(stream);
      if (before === stream.place?.channel) continue;
      left.add(before);
      if (stream !== opened || !takesChannel) joined.add(stream.place?.channel);
      this.#mutes.leftChannel(stream);
    }

    if (opened) {
      const channel = takesChannel ? this.#channelsOf(opened)[0] : undefined;
      opened.wantedFade = this.fades.factorFor(opened);
      giveVolume?.(channel);
      this.#mutes.opened(opened, channel);
    }
    for (const [id, channel] of this.channels) {
      const device = deviceFor(channel.settings.target, this.devices, this.defaults);
      const members = streams.filter(({ place }) => place?.channel === id);
      channel.setMembers(device ? [device, ...members] : members);
      if (joined.has(id)) channel.adoptMembers();
      if (left.has(id) && channel.members.length === 0) channel.mutesNewStreams = false;
    }
  }
}
