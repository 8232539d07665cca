import { parseConfig } from '../../../helper/config/parse.ts';
import { mixerSettings } from '../../../helper/config/settings.ts';
import { Mixer, type MixerMemory } from '../../../helper/mixer/mixer.ts';
import type { ProcessInfo, SoundDevice, SoundStream } from '../../../helper/mixer/sound.ts';
import { describeApplications, describeChannel } from '../../../helper/mixer/view.ts';
import type { ChannelId } from '../../../schemas/channels.ts';

export async function settingsOf(toml: string, profile = 'default') {
  return mixerSettings(await parseConfig(toml), profile);
}

export function originOf(properties: Record<string, string>, process?: Partial<ProcessInfo>) {
  return {
    properties: new Map(Object.entries(properties).filter(([, value]) => value !== '')),
    process: process && { pid: 100, ancestors: [], command: [], ...process },
    ownedByServer: false,
  };
}

export interface StreamOptions extends Partial<
  Pick<SoundStream, 'volume' | 'muted' | 'playing' | 'output' | 'hasFixedVolume'>
> {
  properties?: Record<string, string>;
  process?: Partial<ProcessInfo>;
}

/** A mixer with a sound server that does at once what it is told, and a clock that moves when asked. */
export class World {
  now = 1000;
  readonly nodes = new Map<string, SoundStream | SoundDevice>();
  readonly writes: { key: string; volume?: number; muted?: boolean; output?: string; before: number }[] = [];
  mixer: Mixer;
  #unreported = new Set<string>();
  #keys = 0;

  constructor(
    public settings: Awaited<ReturnType<typeof settingsOf>>,
    memory: Partial<MixerMemory> = {},
  ) {
    this.mixer = this.#startMixer(memory);
  }

  #startMixer(memory: Partial<MixerMemory>) {
    const write = (key: string, change: object) => {
      const node = this.nodes.get(key)!;
      this.writes.push({ key, ...change, before: node.volume });
      Object.assign(node, change);
      this.#unreported.add(key);
    };
    return new Mixer(this.settings, memory, {
      setVolume: (key, volume) => write(key, { volume }),
      setMute: (key, muted) => write(key, { muted }),
      move: (key, output) => write(key, { output }),
    });
  }

  /** With what the state file would hold, and the desks where they were. */
  restartHelper() {
    const { memory, channels, defaults } = this.mixer;
    this.mixer = this.#startMixer(JSON.parse(JSON.stringify(memory)));
    this.mixer.defaults = defaults;
    this.connect();
    for (const [id, { faders }] of channels)
      for (const [desk, position] of faders) this.mixer.moveFader(desk, id, position);
  }

  /** The server is told of each change of a stream, before the mixer. */
  protected streamChanged?(stream: SoundStream): void;

  static async of(toml = '', memory?: Partial<MixerMemory>) {
    return new this(await settingsOf(toml), memory);
  }

  /** A stream that the mixer has not been told of. */
  stream(name: string, { properties, process, ...level }: StreamOptions = {}) {
    const origin = originOf({ 'application.name': name, ...properties }, process);
    const key = `stream:${++this.#keys}`;
    const stream = {
      key,
      origin,
      output: '',
      hasFixedVolume: false,
      volume: 1,
      muted: false,
      confirmedMuted: false,
      playing: true,
      ...level,
    };
    this.nodes.set(key, stream);
    return stream;
  }

  open(name: string, options?: StreamOptions) {
    return this.change(this.stream(name, options), {});
  }

  plug(name: string, direction: SoundDevice['direction'] = 'output', volume = 1) {
    const key = `${direction}:${++this.#keys}`;
    const device = {
      key,
      direction,
      name,
      description: name,
      icon: '',
      isMonitor: false,
      port: '',
      ports: [],
      hasFixedVolume: false,
      hasFlatVolumes: false,
    };
    this.nodes.set(key, { ...device, volume, muted: false, confirmedMuted: false });
    return this.change(this.nodes.get(key) as SoundDevice, {});
  }

  /** The helper starts, or the server comes back, with all that there is. */
  connect() {
    const all = [...this.nodes.values()].map((node) => ({ ...node, confirmedMuted: node.muted }));
    const snapshot = {
      streams: all.filter((node) => 'origin' in node),
      devices: all.filter((node) => 'direction' in node),
      defaults: this.mixer.defaults,
    };
    this.act(() => this.mixer.connectSound(snapshot, this.now));
  }

  change<Node extends SoundStream | SoundDevice>(node: Node, change: Partial<Node>) {
    this.#unreported.add(Object.assign(node, change).key);
    this.act(() => {});
    return node;
  }

  close({ key }: { key: string }) {
    this.nodes.delete(key);
    this.act(() => this.mixer.remove(key, this.now));
  }

  wait(ms: number) {
    this.now += ms;
    if ((this.mixer.wakeAt ?? Infinity) <= this.now) this.act(() => this.mixer.wake(this.now));
  }

  /** Each position is one reading of the fader. */
  slide(id: ChannelId, ...positions: number[]) {
    for (const position of positions) this.act(() => this.mixer.moveFader('desk', id, position));
  }

  press(id: ChannelId) {
    this.act(() => this.mixer.toggleMute(this.mixer.channels.get(id)!));
  }

  set(id: ChannelId, volume: number) {
    this.act(() => this.mixer.setVolume(this.mixer.channels.get(id)!, volume));
  }

  focus(window: Parameters<Mixer['setFocus']>[0]) {
    this.act(() => this.mixer.setFocus(window, this.now));
  }

  async configure(toml: string, profile?: string) {
    this.apply(await settingsOf(toml, profile));
  }

  apply(settings: World['settings']) {
    this.settings = settings;
    this.act(() => this.mixer.configure(settings, this.now));
  }

  /** Then the server reports what changed. */
  act(action: () => unknown) {
    this.now++;
    action();
    for (const key of this.#unreported) {
      this.#unreported.delete(key);
      const node = { ...this.nodes.get(key)! };
      node.confirmedMuted = node.muted;
      if ('origin' in node) this.streamChanged?.(node);
      if ('origin' in node) this.mixer.updateStream(node, this.now);
      else this.mixer.updateDevice(node, this.now);
    }
  }

  channel(id: ChannelId) {
    return describeChannel(this.mixer.channels.get(id)!);
  }

  /** The ids on each numbered channel, joined by +. */
  get layout() {
    const ids = [...this.mixer.channels.keys()].slice(1);
    return ids.map((id) =>
      this.channel(id)
        .apps.map((app) => app.id)
        .join('+'),
    );
  }

  get applications() {
    return describeApplications(this.mixer);
  }
}
