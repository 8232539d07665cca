import type { PlayerInfo } from '../../../../schemas/actions.ts';
import { messageOf, UserError } from '../../../common/errors.ts';
import { findNamed } from '../../../mixer/search.ts';
import type { Helper } from '../../helper.ts';
import { channelMeant } from '../target.ts';
import { Mpris, type Command, type Player } from './mpris.ts';
import { Owners, type Owner } from './owners.ts';

/** A player changes several properties at once. */
const GATHER_MS = 50;

type Placed = Player & { of: Owner };

/** Play, pause, next and previous for the player of a channel or an application. */
export class Media {
  #mpris: Promise<Mpris> | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  /** The players that we have commanded, the latest last. */
  #commanded: string[] = [];
  readonly #owners: Owners;
  readonly #watchers = new Map<string, () => void>();
  #announcement: NodeJS.Timeout | undefined;

  constructor(private readonly helper: Helper) {
    this.#owners = new Owners(helper.mixer);
  }

  /** Does nothing if the target has no player. Presses take turns, so that each sees what the last one did. */
  send(target: string, command: Command): Promise<void> {
    const channel = channelMeant(this.helper.mixer, target)?.id;
    const sent = this.#queue.then(async () => {
      const players = await this.#players();
      const [player] = channel
        ? players.filter(({ of }) => channel === 'main' || of.channel === channel)
        : findNamed(target, players, ({ of }) => of.identity);
      if (!player) return;
      this.#commanded = [...this.#commanded.filter((owner) => owner !== player.owner), player.owner];
      await (await this.#connect()).send(player, command).catch((error: unknown) => {
        throw new UserError(
          'Failed',
          `${player.of.identity.name} did not take the command: ${messageOf(error)}.`,
        );
      });
    });
    this.#queue = sent.catch(() => undefined);
    return sent;
  }

  async describe(): Promise<PlayerInfo[]> {
    return (await this.#players()).map(({ of, status, canGoNext, canGoPrevious }) => ({
      name: of.identity.name,
      application: of.identity.id,
      channel: of.channel ?? '',
      playing: status === 'Playing',
      canGoNext,
      canGoPrevious,
    }));
  }

  async watch(client: string): Promise<void> {
    const mpris = await this.#connect();
    if (this.#watchers.has(client)) return;
    const unwatch = (): void => void this.unwatch(client).catch(() => undefined);
    this.#watchers.set(client, this.helper.bus.follow(client, unwatch));
    if (this.#watchers.size === 1) await mpris.reportChanges(true);
  }

  async unwatch(client: string): Promise<void> {
    const mpris = await this.#mpris;
    this.#watchers.get(client)?.();
    if (this.#watchers.delete(client) && this.#watchers.size === 0) await mpris?.reportChanges(false);
  }

  close(): void {
    clearTimeout(this.#announcement);
    this.#mpris?.then((mpris) => mpris.close()).catch(() => undefined);
  }

  #connect(): Promise<Mpris> {
    const forget = (): void => (this.#mpris = undefined);
    if (!this.#mpris) {
      this.#mpris = Mpris.connect().then((mpris) =>
        Object.assign(mpris, { onLost: forget, onChange: () => this.#announceSoon() }),
      );
      this.#mpris.catch(forget);
    }
    return this.#mpris;
  }

  #announceSoon(): void {
    this.#announcement ??= setTimeout(() => {
      this.#announcement = undefined;
      for (const client of this.#watchers.keys()) this.helper.bus.emit('PlayersChanged', [], client);
    }, GATHER_MS);
  }

  /** First those that play, then the one that we last commanded, then the paused before the stopped. */
  async #players(): Promise<Placed[]> {
    const players = await (await this.#connect()).players();
    this.#commanded = this.#commanded.filter((owner) => players.some((player) => player.owner === owner));

    const ahead = (a: Player, b: Player, status: string): number =>
      Number(b.status === status) - Number(a.status === status);
    const recency = ({ owner }: Player): number => this.#commanded.indexOf(owner);
    return this.#owners
      .find(players)
      .sort((a, b) => ahead(a, b, 'Playing') || recency(b) - recency(a) || ahead(a, b, 'Paused'));
  }
}
