import type { ApplicationInfo, ChannelInfo, DeviceInfo, StatusInfo } from '../../schemas/bus.ts';
import { CHANNEL_IDS, type ChannelId } from '../../schemas/channels.ts';
import { Emitter } from './emitter.ts';
import type { HelperClient } from './helper-client.ts';
import { logFailure } from './helper-error.ts';

const GETTERS = {
  channels: 'GetChannels',
  applications: 'GetApplications',
  devices: 'GetDevices',
  status: 'GetStatus',
} as const;

type Part = keyof typeof GETTERS;

export const STATE_PARTS = Object.keys(GETTERS) as Part[];

/** A live copy of the helper's state, empty while there is no helper. Each event names what changed. */
export class MixerState extends Emitter<Record<Part, []>> {
  /** Main, then 1, 2 and so on. */
  channels: readonly ChannelInfo[] = [];
  applications: readonly ApplicationInfo[] = [];
  devices: readonly DeviceInfo[] = [];
  status: StatusInfo | undefined;

  readonly #loading = new Map<Part, Promise<void>>();
  readonly #changedWhileLoading = new Set<Part>();

  /** Follows the client until that is destroyed. */
  constructor(readonly client: HelperClient) {
    super();
    client.on('presence', () => this.#reload());
    client.on('ChannelChanged', (id, info) => this.#replaceChannel(id, info));
    client.on('ChannelRemoved', (id) => this.#replaceChannel(id, undefined));
    client.on('StatusChanged', (status) => this.#update('status', status));
    client.on('ApplicationsChanged', () => void this.#load('applications'));
    client.on('DevicesChanged', () => void this.#load('devices'));
    this.#reload();
  }

  channel(id: ChannelId): ChannelInfo | undefined {
    return this.channels.find((channel) => channel.id === id);
  }

  /** Resolves once the copy is at least as new as this call. */
  async refresh(): Promise<void> {
    await Promise.all(STATE_PARTS.map((part) => this.#load(part)));
  }

  #reload(): void {
    if (this.client.presence === 'running') {
      void this.refresh();
      return;
    }
    this.#set('channels', []);
    this.#set('applications', []);
    this.#set('devices', []);
    this.#set('status', undefined);
  }

  #replaceChannel(id: ChannelId, info: ChannelInfo | undefined): void {
    const channels = CHANNEL_IDS.flatMap((other) => (other === id ? info : this.channel(other)) ?? []);
    this.#update('channels', channels);
  }

  /** GJS can run a signal's handler before that of an earlier reply, which would then undo it. */
  #update<Name extends Part>(part: Name, value: MixerState[Name]): void {
    if (this.#loading.has(part)) this.#changedWhileLoading.add(part);
    this.#set(part, value);
  }

  /** One request at a time, however fast the changes come. */
  #load(part: Part): Promise<void> {
    const pending = this.#loading.get(part);
    if (pending) {
      this.#changedWhileLoading.add(part);
      return pending;
    }
    const loading = this.client
      .call(GETTERS[part])
      .then((value) => this.client.presence === 'running' && this.#set(part, value))
      .catch(logFailure)
      .then(() => {
        this.#loading.delete(part);
        return this.#changedWhileLoading.delete(part) ? this.#load(part) : undefined;
      });
    this.#loading.set(part, loading);
    return loading;
  }

  #set<Name extends Part>(part: Name, value: MixerState[Name]): void {
    Object.assign(this, { [part]: value });
    this.emit<Part>(part);
  }
}
