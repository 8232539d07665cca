import type { FocusInfo } from '../../schemas/bus.ts';
import type { ChannelId } from '../../schemas/channels.ts';
import { streamOfWindow } from './focus.ts';
import type { Place, Stream } from './members.ts';
import type { RuleMatch } from './rules.ts';
import type { Presence, Seats } from './seats.ts';
import type { ChannelSettings } from './settings.ts';

export interface Placing {
  placeOf(stream: Stream): Place | undefined;
  /** Applications that have just got an auto channel or the focused one. */
  newcomers: ReadonlySet<string>;
}

/** An entry of `apps` that names one part of an application, such as its call engine, takes the other parts too. */
function namedApplications(streams: readonly Stream[]): Map<string, RuleMatch> {
  const named = new Map<string, RuleMatch>();
  for (const { rule, identity } of streams) {
    if (rule?.placedBy === 'apps' && !identity.background && !named.has(identity.id))
      named.set(identity.id, rule);
  }
  return named;
}

/** Decides the channel of every stream: by rule, else by focus, else an auto channel, else the rest. */
export class Placement {
  window: FocusInfo = {};
  #focusedApp: string | undefined;

  constructor(readonly seats: Seats) {}

  decide(streams: readonly Stream[], channels: readonly ChannelSettings[], now: number): Placing {
    const withTarget = (target: string): ChannelId[] =>
      channels.filter((channel) => channel.target === target).map(({ id }) => id);
    const [focusedChannel] = withTarget('focused');
    const [restChannel] = withTarget('rest');

    const named = namedApplications(streams);
    const free = streams.filter(({ isFree, identity }) => isFree && !named.has(identity.id));

    const focusedBefore = this.#focusedApp;
    const inWindow = focusedChannel && streamOfWindow(this.window, streams);
    if (!focusedChannel) this.#focusedApp = undefined;
    else if (inWindow && free.includes(inWindow)) this.#focusedApp = inWindow.identity.id;

    const present = this.#presence(free);
    for (const {
      identity: { id, statedId },
    } of streams) {
      if (statedId !== id && !present.has(statedId)) this.seats.rename(statedId, id);
    }
    for (const { rule, identity } of streams) {
      if (rule?.placedBy === 'apps' && !present.has(identity.id)) this.seats.release(identity.id);
    }
    const newcomers = this.seats.update(withTarget('auto'), present, now);
    if (this.#focusedApp && this.#focusedApp !== focusedBefore) newcomers.add(this.#focusedApp);

    const placeOf = ({ rule, identity }: Stream): Place | undefined => {
      if (rule || identity.background) return rule;
      if (named.has(identity.id)) return named.get(identity.id);
      if (focusedChannel && identity.id === this.#focusedApp)
        return { channel: focusedChannel, placedBy: 'focus' };
      const seat = this.seats.channelOf(identity.id);
      if (seat) return { channel: seat, placedBy: 'auto' };
      return restChannel && { channel: restChannel, placedBy: 'rest' };
    };
    return { placeOf, newcomers };
  }

  #presence(streams: readonly Stream[]): Map<string, Presence> {
    const present = new Map<string, Presence>();
    for (const { identity, playing, playingSince } of streams) {
      const presence = present.get(identity.id) ?? {
        playingSince: undefined,
        needsSeat: identity.id !== this.#focusedApp,
      };
      if (playing) presence.playingSince = Math.min(presence.playingSince ?? Infinity, playingSince);
      present.set(identity.id, presence);
    }
    return present;
  }
}
