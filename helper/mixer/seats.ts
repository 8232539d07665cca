import type { ChannelId } from '../../schemas/channels.ts';

/** An application that was already waiting must not take a seat in the gap between two tracks. */
export const GAP_MS = 5000;

export interface Presence {
  /** Absent while none of its streams plays. */
  playingSince: number | undefined;
  /** The focused application keeps a seat that it has, and needs none. */
  needsSeat: boolean;
}

interface Seat {
  app: string;
  /** Infinity while it plays. */
  stoppedAt: number;
}

export interface RememberedSeat {
  channel: ChannelId;
  app: string;
}

/** Which application has which auto channel. */
export class Seats {
  /** When a waiting application may get a seat with no further event. */
  wakeAt: number | undefined;
  readonly #seats = new Map<ChannelId, Seat>();

  constructor(remembered: readonly RememberedSeat[]) {
    // Their order is kept as times long past.
    remembered.forEach(({ channel, app }, index) => {
      if (!this.channelOf(app)) this.#seats.set(channel, { app, stoppedAt: index - 2 ** 40 });
    });
  }

  /** The one that played longest ago first. */
  remember(): RememberedSeat[] {
    return this.#byAge().map(([channel, { app }]) => ({ channel, app }));
  }

  channelOf(app: string): ChannelId | undefined {
    for (const [channel, seat] of this.#seats) if (seat.app === app) return channel;
    return undefined;
  }

  /** Hands a seat to the application that its holder has turned out to be. */
  rename(from: string, to: string): void {
    const seat = [...this.#seats.values()].find(({ app }) => app === from);
    if (seat && !this.channelOf(to)) seat.app = to;
  }

  release(app: string): void {
    const channel = this.channelOf(app);
    if (channel) this.#seats.delete(channel);
  }

  /** Returns the applications that got a seat. */
  update(channels: readonly ChannelId[], present: ReadonlyMap<string, Presence>, now: number): Set<string> {
    for (const [channel, seat] of this.#seats) {
      const isPlaying = present.get(seat.app)?.playingSince !== undefined;
      seat.stoppedAt = isPlaying ? Infinity : Math.min(seat.stoppedAt, now);
      if (!channels.includes(channel)) this.#seats.delete(channel);
    }

    this.wakeAt = undefined;
    const seated = new Set<string>();
    const waiting = [...present].filter(([app, { needsSeat }]) => needsSeat && !this.channelOf(app));
    waiting.sort(
      ([, a], [, b]) => Number(a.playingSince === undefined) - Number(b.playingSince === undefined),
    );
    for (const [app, presence] of waiting) {
      const channel =
        channels.find((each) => !this.#seats.has(each)) ?? this.#givesWay(presence, present, now);
      if (!channel) continue;
      this.#seats.set(channel, { app, stoppedAt: presence.playingSince === undefined ? now : Infinity });
      seated.add(app);
    }
    return seated;
  }

  #byAge(): [ChannelId, Seat][] {
    return [...this.#seats].sort(([, a], [, b]) =>
      a.stoppedAt === b.stoppedAt ? 0 : a.stoppedAt - b.stoppedAt,
    );
  }

  #givesWay(
    { playingSince }: Presence,
    present: ReadonlyMap<string, Presence>,
    now: number,
  ): ChannelId | undefined {
    const silent = this.#byAge().filter(([, seat]) => seat.stoppedAt !== Infinity);
    const gone = silent.filter(([, seat]) => !present.has(seat.app));
    const paused = playingSince === undefined ? [] : silent.filter(([, seat]) => present.has(seat.app));

    for (const [channel, { stoppedAt }] of [...gone, ...paused]) {
      if ((playingSince ?? -Infinity) > stoppedAt || now >= stoppedAt + GAP_MS) return channel;
      this.wakeAt = Math.min(this.wakeAt ?? Infinity, stoppedAt + GAP_MS);
    }
    return undefined;
  }
}
