// Sends each stream to the output of its application or its channel. A stream is moved once for each cause, and never
// in answer to a move, so that we fight no other program.
import type { ChannelId } from '../../schemas/channels.ts';
import type { Channel } from './channel.ts';
import { devicesGoing, findUsable } from './choices.ts';
import { OPENING_MS } from './control.ts';
import type { Identity } from './identity.ts';
import type { Device, Stream } from './members.ts';
import { isBy, Saved, type Note } from './saved.ts';
import { goesBy } from './search.ts';
import type { Defaults, SoundCommands, SoundDevice } from './sound.ts';

/** By these, PipeWire shows that a program has named its output itself. */
const TARGET_PROPERTIES = ['target.object', 'node.target'];

export interface ApplicationRoute {
  /** Its id, or the name that a person gave while it was not running. */
  app: string;
  output: string;
}

export interface SavedOutput extends Note {
  output: string;
  /** Chosen in another mixer. It is noted only so that it is not taken for one of ours. */
  isForeign?: boolean;
}

export interface RouteMemory {
  routes: readonly ApplicationRoute[];
  outputs: readonly SavedOutput[];
}

interface Scene {
  streams: ReadonlyMap<string, Stream>;
  devices: ReadonlyMap<string, Device>;
  channels: ReadonlyMap<ChannelId, Channel>;
  defaults: Defaults;
}

interface Course {
  /** The key of the output that it should be on. Absent if that is up to others. */
  goal: string | undefined;
  /** The key of the output that it was last seen on. Absent until PipeWire has linked it. */
  seenOn: string | undefined;
  /** Until then, it may still get an output that the server has saved. */
  settlesAt: number;
  fault?: string;
}

export const isRouteOf = (app: string, identity: Identity): boolean =>
  app === identity.id || goesBy(identity, app);

export class Routes {
  #routes: readonly ApplicationRoute[];
  readonly #saved: Saved<SavedOutput>;
  readonly #courses = new WeakMap<Stream, Course>();
  #outputKeys = '';
  #default: SoundDevice | undefined;

  constructor(
    memory: Partial<RouteMemory>,
    private readonly scene: Scene,
    private readonly commands: SoundCommands,
  ) {
    this.#routes = memory.routes ?? [];
    this.#saved = new Saved(memory.outputs ?? []);
  }

  get memory(): RouteMemory {
    return { routes: this.#routes, outputs: this.#saved.notes };
  }

  routeOf(identity: Identity): ApplicationRoute | undefined {
    return (
      this.#routes.find(({ app }) => app === identity.id) ??
      this.#routes.findLast(({ app }) => isRouteOf(app, identity))
    );
  }

  /** Why it is not where we sent it. */
  faultOf(stream: Stream): string | undefined {
    const course = this.#courses.get(stream);
    return course?.goal && course.goal !== stream.output ? course.fault : undefined;
  }

  replace(old: readonly ApplicationRoute[], added: readonly ApplicationRoute[]): void {
    this.#routes = [...this.#routes.filter((route) => !old.includes(route)), ...added];
  }

  /** The user has asked again, which is a cause even if the route is the same. */
  renew(stream: Stream): void {
    if (this.#courses.get(stream)?.goal) this.#courses.delete(stream);
  }

  failed(stream: Stream, reason: string): void {
    const course = this.#courses.get(stream);
    if (course) course.fault = reason;
  }

  update(now: number): void {
    if (!this.#isInUse) return;
    const { streams, devices, defaults } = this.scene;
    const outputs = devicesGoing('output', devices.values());
    const formerDefault = this.#default?.key;
    this.#default = outputs.find(({ name }) => name === defaults.output);
    const leftDefault = formerDefault === this.#default?.key ? undefined : formerDefault;
    const outputKeys = [this.#default, ...outputs].map((output) => output?.key).join();
    const areOutputsNew = outputKeys !== this.#outputKeys;
    this.#outputKeys = outputKeys;

    const routed = new Map<Stream, SoundDevice>();
    const released: Stream[] = [];
    for (const stream of streams.values()) {
      const goal = this.#goalOf(stream, outputs);
      const on = devices.get(stream.output)?.info;
      const before = this.#courses.get(stream);
      const isNew = !before || before.goal !== goal?.key;
      const course = isNew ? { goal: goal?.key, seenOn: undefined, settlesAt: 0 } : before;
      const isFirstSight = isNew || (on !== undefined && course.seenOn === undefined);
      const wasMoved = !isFirstSight && on !== undefined && course.seenOn !== on.key;
      if (isFirstSight || areOutputsNew) course.settlesAt = now + OPENING_MS;
      course.seenOn = on?.key ?? course.seenOn;
      this.#courses.set(stream, course);

      if (goal) {
        routed.set(stream, goal);
        // To a server, a move to the default means "follow the default".
        if (isNew || goal.key === leftDefault || (isFirstSight && on !== goal))
          this.#move(stream, course, goal);
      } else if (on && now < course.settlesAt && this.#default && this.#isLeftOver(stream, on)) {
        this.#move(stream, course, this.#default);
        course.settlesAt = 0;
        released.push(stream);
      } else if (wasMoved) {
        this.#movedByOthers(stream, on);
      }
    }
    for (const { filing } of released) this.#saved.forget(filing);
    for (const [stream, { name }] of routed) this.#note(stream, { output: name });
  }

  get #isInUse(): boolean {
    if (this.#routes.length + this.#saved.notes.length > 0) return true;
    for (const { settings } of this.scene.channels.values()) if (settings.output) return true;
    return false;
  }

  #goalOf({ identity, place }: Stream, outputs: readonly SoundDevice[]): SoundDevice | undefined {
    const name = (this.routeOf(identity) ?? (place && this.scene.channels.get(place.channel)?.settings))
      ?.output;
    return name ? findUsable(name, outputs) : undefined;
  }

  #move(stream: Stream, course: Course, output: SoundDevice): void {
    course.fault = undefined;
    this.commands.move(stream.key, output.key);
  }

  /** Whether it is on that output only because we once sent it there, or another that is filed with it. */
  #isLeftOver({ filing, origin }: Stream, on: SoundDevice): boolean {
    if (on === this.#default) return false;
    const notes = this.#saved.notes.filter(({ output }) => output === on.name);
    const own = notes.find((note) => isBy(note, filing));
    if (own) return !own.isForeign;
    const namesItsOwn = TARGET_PROPERTIES.some((key) => origin.properties.get(key) === on.name);
    return !namesItsOwn && notes.some(({ savedAs, isForeign }) => savedAs === filing.savedAs && !isForeign);
  }

  #movedByOthers(stream: Stream, on: SoundDevice): void {
    if (on !== this.#default && this.#saved.under(stream.filing).length > 0)
      this.#note(stream, { output: on.name, isForeign: true });
  }

  #note({ filing }: Stream, content: Omit<SavedOutput, keyof Note>): void {
    const last = this.#saved.under(filing).find((note) => isBy(note, filing));
    if (last?.output === content.output && last.isForeign === content.isForeign) return;
    this.#saved.forget(filing);
    this.#saved.add(filing, content);
  }
}
