import { toUnits } from '../../../helper/mixer/control.ts';
import type { SoundStream } from '../../../helper/mixer/sound.ts';
import { World, type StreamOptions } from './world.ts';

/** The properties of each program. The servers save one level for both players, and one for both Electron programs. */
export const PROGRAMS = {
  mpv: { 'application.name': 'mpv', 'media.role': 'music' },
  lollypop: { 'application.name': 'Lollypop', 'media.role': 'music' },
  discord: { 'application.name': 'Chromium', 'application.process.binary': 'discord' },
  slack: { 'application.name': 'Chromium', 'application.process.binary': 'slack' },
  game: { 'application.name': 'Game' },
  firefox: { 'application.name': 'Firefox', 'media.name': 'AudioStream' },
};

export type Program = keyof typeof PROGRAMS;
export type Running = SoundStream & { program: Program; own: number };

const savedAs = (properties: ReadonlyMap<string, string>) =>
  properties.get('media.role') ?? properties.get('application.name')!;

/** A world whose server saves and restores levels as the real ones do, with programs that behave like real ones. */
export class Desktop extends World {
  readonly saved = new Map<string, { volume: number; muted: boolean }>();

  get running() {
    return [...this.nodes.values()].filter((node) => 'program' in node) as Running[];
  }

  protected override streamChanged({ origin, volume, muted, hasFixedVolume }: SoundStream) {
    if (!hasFixedVolume) this.saved.set(savedAs(origin.properties), { volume, muted });
  }

  #create(program: Program, options: StreamOptions): Running {
    const properties = PROGRAMS[program];
    const restored = this.saved.get(savedAs(new Map(Object.entries(properties))));
    return Object.assign(this.stream('', { properties, ...restored, ...options }), { program, own: 1 });
  }

  start(program: Program, options: StreamOptions = {}) {
    return this.change(this.#create(program, options), {});
  }

  /** Firefox opens a paused stream, writes the page's volume, and plays. A slow helper sees only the end of that. */
  browse(own: number, { isHelperSlow = false } = {}) {
    const stream = this.#create('firefox', { playing: false });
    if (!isHelperSlow) this.change(stream, {});
    Object.assign(stream, { own: toUnits(own), volume: toUnits(own) });
    if (!isHelperSlow) this.change(stream, {});
    return this.change(stream, { playing: true });
  }

  /** The page's own slider. */
  page(stream: Running, own: number) {
    return this.change(stream, { own: toUnits(own), volume: toUnits(own) });
  }

  /** As the helper's timers would. */
  override wait(ms: number) {
    super.wait(ms);
    if (ms >= 1000) while (this.mixer.fadeTrails());
  }

  restartServer() {
    for (const { key } of this.running) this.nodes.delete(key);
    const { defaults } = this.mixer;
    this.act(() => this.mixer.loseSound(this.now));
    this.mixer.defaults = defaults;
    this.connect();
  }
}
