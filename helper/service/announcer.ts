import type { StatusInfo } from '../../schemas/bus.ts';
import type { ChannelId } from '../../schemas/channels.ts';
import type { BusService } from '../bus/service.ts';
import type { Mixer } from '../mixer/mixer.ts';
import { deviceFor } from '../mixer/targets.ts';
import { describeChannel, describeDevices } from '../mixer/view.ts';

/** Changes whenever `GetApplications` would, but for the volumes of applications with a channel. */
function applicationsPrint({ streams, routes }: Mixer): unknown[] {
  const print: unknown[] = [];
  for (const stream of streams.values()) {
    const { origin, playing, confirmedMuted, place, rule, appearance, shownVolume } = stream;
    print.push(
      origin,
      playing,
      confirmedMuted,
      place?.channel ?? shownVolume,
      place?.placedBy,
      rule?.rule,
      appearance.icon,
      stream.output,
      routes.routeOf(stream.identity),
      routes.faultOf(stream),
    );
  }
  return print;
}

/** Leaves out levels, but for a microphone that no `ChannelChanged` would tell of. */
function devicesPrint(mixer: Mixer): unknown[] {
  const microphone = deviceFor('microphone', mixer.devices, mixer.defaults);
  const hasChannel = [...mixer.channels.values()].some(({ members }) => members[0] === microphone);
  return describeDevices(mixer).map((device) =>
    device.direction === 'input' && device.isDefault && !hasChannel
      ? device
      : { ...device, volume: 0, muted: false },
  );
}

/** Sends a signal for each thing that differs from what was last announced. */
export class Announcer {
  readonly #announced = new Map<string, string>();
  readonly #used = new Set<ChannelId>();
  #channels: ChannelId[] = [];
  #applications: unknown[] = [];

  constructor(
    private readonly bus: BusService,
    private readonly mixer: Mixer,
    private readonly status: () => StatusInfo,
  ) {}

  /** Announced after the channel's new state. */
  controlUsed(channel: ChannelId): void {
    this.#used.add(channel);
  }

  #differs(topic: string, value: unknown): boolean {
    const text = JSON.stringify(value);
    const before = this.#announced.get(topic);
    this.#announced.set(topic, text);
    return text !== before;
  }

  announceChannels(): void {
    const { bus, mixer } = this;
    for (const id of this.#channels.filter((each) => !mixer.channels.has(each))) {
      this.#announced.delete(id);
      bus.emit('ChannelRemoved', [id]);
    }
    this.#channels = [...mixer.channels.keys()];
    for (const [id, channel] of mixer.channels) {
      const info = describeChannel(channel);
      if (this.#differs(id, info)) bus.emit('ChannelChanged', [id, info]);
    }
    for (const id of this.#used) bus.emit('ControlUsed', [id]);
    this.#used.clear();
  }

  /** What no fader can change. */
  announceTheRest(): void {
    const { bus, mixer } = this;
    const before = this.#applications;
    const now = (this.#applications = applicationsPrint(mixer));
    if (now.length !== before.length || now.some((part, index) => part !== before[index]))
      bus.emit('ApplicationsChanged');
    if (this.#differs('devices', devicesPrint(mixer))) bus.emit('DevicesChanged');
    const status = this.status();
    if (this.#differs('status', status)) bus.emit('StatusChanged', [status]);
  }
}
