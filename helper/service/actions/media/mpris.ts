// The media players on the session bus, as the MPRIS specification has them.
import type { Message } from 'dbus-native';
import { sessionBusSocket } from '../../../bus/address.ts';
import { Bus } from '../../../bus/connection.ts';

const ROOT = 'org.mpris.MediaPlayer2';
const PLAYER = `${ROOT}.Player`;
const PATH = '/org/mpris/MediaPlayer2';
const NO_AUTO_START = 2;
/** A player that hangs must not hold up the others. */
const ANSWER_MS = 1000;
const MOST_PLAYERS = 64;
const LONGEST_NAME = 256;

/** These repeat another player, or one on another machine. */
const MIRRORS = /^(playerctld|kdeconnect|gsconnect)\b/i;

const CHANGES = [
  `type='signal',sender='org.freedesktop.DBus',member='NameOwnerChanged',arg0namespace='${ROOT}'`,
  `type='signal',path='${PATH}',member='PropertiesChanged',arg0='${PLAYER}'`,
];

export type Command = 'PlayPause' | 'Next' | 'Previous';

export interface Player {
  /** Its connection, which no other program can take over. */
  owner: string;
  /** The process of that connection, as the bus saw it. */
  pid: number | undefined;
  /** The program in its name on the bus. */
  program: string;
  identity: string;
  desktopEntry: string;
  status: string;
  canGoNext: boolean;
  canGoPrevious: boolean;
}

type Properties = Record<string, unknown>;

const textOf = (value: unknown): string => (typeof value === 'string' ? value.slice(0, LONGEST_NAME) : '');

export class Mpris {
  onChange = (): void => undefined;
  onLost = (): void => undefined;

  private constructor(private readonly bus: Bus) {
    bus.onLost = () => this.onLost();
    bus.onSignal = ({ member }) => void (member !== 'NameAcquired' && this.onChange());
  }

  static async connect(): Promise<Mpris> {
    return new Mpris(await Bus.connect(sessionBusSocket()));
  }

  async players(): Promise<Player[]> {
    const [names] = (await this.bus.callDaemon('ListNames')) as [string[]];
    const wanted = names
      .filter((name) => name.startsWith(`${ROOT}.`) && !MIRRORS.test(name.slice(ROOT.length + 1)))
      .slice(0, MOST_PLAYERS);
    const results = await Promise.allSettled(wanted.map((name) => this.#read(name)));
    const players = results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
    // One player may have several names.
    return players.filter(({ owner }, index) => players.findIndex((each) => each.owner === owner) === index);
  }

  async send({ owner }: Player, member: Command): Promise<void> {
    await this.#call({ destination: owner, interface: PLAYER, member });
  }

  async reportChanges(isWanted: boolean): Promise<void> {
    const member = isWanted ? 'AddMatch' : 'RemoveMatch';
    await Promise.all(CHANGES.map((rule) => this.bus.callDaemon(member, 's', rule)));
  }

  close(): void {
    this.bus.close();
  }

  async #read(name: string): Promise<Player> {
    const [owner] = (await this.bus.callDaemon('GetNameOwner', 's', name)) as [string];
    const [[pid], root, player] = await Promise.all([
      this.bus.callDaemon('GetConnectionUnixProcessID', 's', owner).catch(() => []),
      this.#properties(owner, ROOT).catch((): Properties => ({})),
      this.#properties(owner, PLAYER),
    ]);
    return {
      owner,
      pid: pid as number | undefined,
      program: name.slice(ROOT.length + 1).replace(/\.instance[\w-]*$/, ''),
      identity: textOf(root.Identity),
      desktopEntry: textOf(root.DesktopEntry),
      status: textOf(player.PlaybackStatus),
      canGoNext: player.CanGoNext === true,
      canGoPrevious: player.CanGoPrevious === true,
    };
  }

  async #properties(destination: string, of: string): Promise<Properties> {
    const [properties] = await this.#call({
      destination,
      interface: 'org.freedesktop.DBus.Properties',
      member: 'GetAll',
      signature: 's',
      body: [of],
    });
    return (properties ?? {}) as Properties;
  }

  #call(message: Message): Promise<unknown[]> {
    return new Promise((resolve, reject) => {
      const deadline = setTimeout(() => reject(new Error('it does not answer')), ANSWER_MS);
      this.bus
        .call({ ...message, path: PATH, flags: NO_AUTO_START })
        .then(resolve, reject)
        .finally(() => clearTimeout(deadline));
    });
  }
}
