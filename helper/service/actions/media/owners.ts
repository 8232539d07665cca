// Which application a player belongs to, and so which channel.
import type { ChannelId } from '../../../../schemas/channels.ts';
import { readProcess } from '../../../audio/process-info.ts';
import type { Channel } from '../../../mixer/channel.ts';
import { identify, type Identity } from '../../../mixer/identity.ts';
import type { Stream } from '../../../mixer/members.ts';
import type { Mixer } from '../../../mixer/mixer.ts';
import { baseName } from '../../../mixer/names.ts';
import { ruleFinder } from '../../../mixer/rules.ts';
import { goesBy } from '../../../mixer/search.ts';
import type { Player } from './mpris.ts';

/** Every Electron application has this name on the bus. */
const ENGINE = /^(chromium|electron)$/i;

/** A sandbox reaches the bus through this, so only its scope says whose it is. */
const PROXY = 'xdg-dbus-proxy';

export interface Owner {
  identity: Identity;
  channel: ChannelId | undefined;
}

type Sighting = Pick<Stream, 'identity' | 'origin' | 'place'>;

/** A stream such as this player might open. */
function guessAt(player: Player): Sighting {
  const process = player.pid ? readProcess(player.pid, undefined) : undefined;
  const binary = baseName(process?.command[0]?.split(' --')[0] ?? '');
  const isSandboxed = binary === PROXY;
  const properties = Object.entries({
    'application.name': player.identity || (ENGINE.test(player.program) ? '' : player.program),
    'application.id': (isSandboxed && process?.scopeApp) || player.desktopEntry,
    'application.process.binary': isSandboxed ? '' : binary,
  });
  const origin = {
    properties: new Map(properties.filter(([, value]) => value)),
    process: isSandboxed ? undefined : process,
    ownedByServer: false,
  };
  return { identity: identify(origin), origin, place: undefined };
}

/** Its own process, or else the nearest one that it started. A player that it started stands for itself. */
function streamOfProcess(
  { pid }: Player,
  players: readonly Player[],
  streams: readonly Stream[],
): Stream | undefined {
  const generation = ({ origin: { process } }: Stream): number => {
    const line = process ? [process.pid, ...process.ancestors] : [];
    const nearest = line.findIndex((each) => players.some((player) => player.pid === each));
    return line[nearest] === pid ? nearest : -1;
  };
  return streams.filter((stream) => generation(stream) >= 0).sort((a, b) => generation(a) - generation(b))[0];
}

/** The channel that its next stream would get. */
function channelAwaiting(
  mixer: Mixer,
  { pid }: Player,
  { identity, origin, place }: Sighting,
): ChannelId | undefined {
  const channels = [...mixer.channels.values()];
  const withTarget = (target: string): Channel | undefined =>
    channels.find(({ settings }) => settings.target === target);
  const { appId, sandboxId, wmClass, pid: focusedPid } = mixer.window;
  const hasFocus =
    (pid !== undefined && pid === focusedPid) ||
    [appId, sandboxId, wmClass].some((name) => name && goesBy(identity, name));
  const focused = withTarget('focused');
  const isStillFocused = place?.placedBy === 'focus' && focused?.members.length === 0;
  return (
    ruleFinder(channels.map(({ settings }) => settings))(identity, origin.properties)?.channel ??
    (hasFocus || isStillFocused ? focused?.id : undefined) ??
    mixer.memory.seats.find(({ app }) => app === identity.id || goesBy(identity, app))?.channel ??
    withTarget('rest')?.id
  );
}

export class Owners {
  /** By connection, what each player was when it last had a stream. Many close theirs as they pause. */
  #sightings = new Map<string, Sighting>();

  constructor(private readonly mixer: Mixer) {}

  /** Takes all players that there are, and forgets the others. */
  find(players: readonly Player[]): (Player & { of: Owner })[] {
    const streams = [...this.mixer.streams.values()].filter(({ identity }) => !identity.background);
    const before = this.#sightings;
    this.#sightings = new Map();
    return players.map((player) => {
      const own = streamOfProcess(player, players, streams);
      const seen = own ?? before.get(player.owner) ?? guessAt(player);
      const stream = own ?? streams.find(({ identity }) => goesBy(identity, seen.identity.id));
      const { identity, origin, place } = stream ?? seen;
      this.#sightings.set(player.owner, { identity, origin, place });
      const channel = stream ? place?.channel : channelAwaiting(this.mixer, player, seen);
      return { ...player, of: { identity, channel } };
    });
  }
}
