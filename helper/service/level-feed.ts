import type { Config } from '../../schemas/config.ts';
import { Meters } from '../audio/meters.ts';
import type { Mirror } from '../audio/mirror.ts';
import type { BusService } from '../bus/service.ts';
import type { Levels } from '../desks/desk.ts';
import { findDevice } from '../input/device.ts';
import type { Mixer } from '../mixer/mixer.ts';
import type { DeskHub } from './desk-hub.ts';

/** Runs the meters while a desk or a client shows them, and hands on their levels. */
export class LevelFeed {
  readonly #meters = new Meters((levels) => this.#publish(levels));
  /** Each client, with the function that stops following it. */
  readonly #clients = new Map<string, { unfollow: () => void; opensMicrophone: boolean }>();
  #lastSent = '';

  constructor(
    private readonly mixer: Mixer,
    private readonly desks: DeskHub,
    private readonly bus: BusService,
    private readonly onClientsChanged: () => void,
  ) {}

  addClient(client: string, opensMicrophone = true): void {
    const known = this.#clients.get(client);
    if (known?.opensMicrophone === opensMicrophone) return;
    const unfollow = known?.unfollow ?? this.bus.follow(client, () => this.removeClient(client));
    this.#clients.set(client, { unfollow, opensMicrophone });
    this.#lastSent = '';
    this.onClientsChanged();
  }

  removeClient(client: string): void {
    this.#clients.get(client)?.unfollow();
    if (this.#clients.delete(client)) this.onClientsChanged();
  }

  update(mirror: Mirror | undefined, config: Config): void {
    const hasClients = this.#clients.size > 0;
    if (!mirror || !(hasClients || this.desks.showsLevels)) return this.#meters.stop();

    const { channels, defaults } = this.mixer;
    const main = mirror.outputs.filter(({ name }) => name === defaults.output);
    const gain = config['sink-peak-multiplier'].find((entry) => findDevice(entry['sink-name'], main));
    this.#meters.update(mirror, {
      channels: new Map([...channels].map(([id, { members }]) => [id, members.map(({ key }) => key)])),
      hideFromMicrophoneIndicator: config['hide-meters-from-microphone-indicator'],
      mayOpenMicrophone: [...this.#clients.values()].some(({ opensMicrophone }) => opensMicrophone),
      playbackGain: gain?.multiplier ?? 1,
    });
  }

  #publish(levels: Levels): void {
    this.desks.showLevels(levels);
    if (this.#clients.size === 0) return;

    const entries = [...this.mixer.channels.keys()].map((id) => [
      id,
      Math.round((levels.get(id) ?? 0) * 1000) / 1000,
    ]);
    const print = entries.join();
    if (print === this.#lastSent) return;
    this.#lastSent = print;
    for (const client of this.#clients.keys()) this.bus.emit('Levels', [Object.fromEntries(entries)], client);
  }
}
