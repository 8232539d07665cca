// Which application a player belongs to, and so which channel.
import type { ChannelId } from '../../../../schemas/channels.ts';
import { readProcess } from '../../../audio/process-info.ts';
import { identify, type Identity } from '../../../mixer/identity.ts';
import type { Stream } from '../../../mixer/members.ts';
import type { Mixer } from '../../../mixer/mixer.ts';
import { baseName } from '../../../mixer/names.ts';
import { ruleFinder } from '../../../mixer/rules.ts';
import { goesBy } from '../../../mixer/search.ts';
import type { ProcessInfo, StreamOrigin } from '../../../mixer/sound.ts';
import type { Player } from './mpris.ts';

/** Every Electron application has this name on the bus. */
const ENGINE = /^(chromium|electron)$/i;

/** A sandbox reaches the bus through this, so only its scope says whose it is. */
const PROXY = 'xdg-dbus-proxy';

export interface Owner {
  identity: Identity;
  channel: ChannelId | undefined;
}

/** What is known of a player's application from the time that it had a stream. */
export type KnownOrigins = Map<string, Pick<Stream, 'identity' | 'origin'>>;

/** The origin of a stream that this player might open. */
function originOf(player: Player, process: ProcessInfo | undefined): StreamOrigin {
  const binary = baseName(process?.command[0]?.split(' --')[0] ?? '');
  const isSandboxed = binary === PROXY;
  const properties = Object.entries({
    'application.name': player.identity || (ENGINE.test(player.program) ? '' : player.program),
    'application.id': (isSandboxed && process?.scopeApp) || player.desktopEntry,
    'application.process.binary': isSandboxed ? '' : binary,
  });
  return {
    properties: new Map(properties.filter(([, value]) => value)),
    process: isSandboxed ? undefined : process,
    ownedByServer: false,
  };
}

/** Its own process, or else the nearest one that it started. */
function streamOfProcess(pid: number | undefined, streams: readonly Stream[]): Stream | undefined {
  const generation = ({ origin: { process } }: Stream): number =>
    pid && process ? [process.pid, ...process.ancestors].indexOf(pid) : -1;
  return streams.filter((stream) => generation(stream) >= 0).sort((a, b) => generation(a) - generation(b))[0];
}

/** The channel that its next stream would get. */
function channelAwaiting(mixer: Mixer, identity: Identity, origin: StreamOrigin): ChannelId | undefined {
  const channels = [...mixer.channels.values()].map(({ settings }) => settings);
  return (
    ruleFinder(channels)(identity, origin.properties)?.channel ??
    mixer.memory.seats.find(({ app }) => app === identity.id || goesBy(identity, app))?.channel ??
    channels.find(({ target }) => target === 'rest')?.id
  );
}

export function ownerOf(player: Player, mixer: Mixer, known: KnownOrigins): Owner {
  const streams = [...mixer.streams.values()].filter(({ identity }) => !identity.background);
  const own = streamOfProcess(player.pid, streams);
  if (own) known.set(player.owner, { identity: own.identity, origin: own.origin });

  const remembered = known.get(player.owner);
  const origin =
    remembered?.origin ?? originOf(player, player.pid ? readProcess(player.pid, undefined) : undefined);
  const identity = remembered?.identity ?? identify(origin);
  const stream = own ?? streams.find((each) => goesBy(each.identity, identity.id));
  return stream
    ? { identity: stream.identity, channel: stream.place?.channel }
    : { identity, channel: channelAwaiting(mixer, identity, origin) };
}
