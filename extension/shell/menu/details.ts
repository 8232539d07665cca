import type { PlayerInfo } from '../../../schemas/actions.ts';
import { DEFAULT_PROFILE } from '../../../schemas/bus.ts';
import type { ChannelId } from '../../../schemas/channels.ts';
import type { Config } from '../../../schemas/config.ts';
import { logFailure } from '../../common/helper-error.ts';
import type { Context } from '../context.ts';

/** What only the open menu needs from the helper. While it is closed, none of this is sent or asked for. */
export class Details {
  players: readonly PlayerInfo[] = [];
  #config: Config | undefined;
  #isWanted = false;

  constructor(
    private readonly context: Context,
    private readonly onChanged: () => void,
  ) {
    const { client } = context;
    client.on('presence', () => this.#isWanted && this.setWanted(true));
    client.on('ConfigChanged', () => this.#load(() => this.#loadConfig()));
    client.on('PlayersChanged', () => this.#load(() => this.#loadPlayers()));
    client.on('ApplicationsChanged', () => this.#load(() => this.#loadPlayers()));
  }

  setWanted(isWanted: boolean): void {
    const { client, state } = this.context;
    this.#isWanted = isWanted;
    if (client.presence !== 'running') return;
    client.call(isWanted ? 'StartPassiveLevels' : 'StopLevels').catch(logFailure);
    client.call(isWanted ? 'WatchPlayers' : 'UnwatchPlayers').catch(logFailure);
    this.#load(() => this.#loadConfig());
    this.#load(() => this.#loadPlayers());
    if (isWanted) void state.refresh();
  }

  /** The channel's `apps` in the active profile. */
  listedOn(id: ChannelId): readonly string[] {
    const tables = this.#profile === DEFAULT_PROFILE ? this.#config : this.#config?.profiles[this.#profile];
    return (id === 'main' ? undefined : tables?.[`channel-${id}`]?.apps) ?? [];
  }

  async unlist(id: ChannelId, entry: string): Promise<void> {
    const tables = this.#profile === DEFAULT_PROFILE ? [] : ['profiles', this.#profile];
    await this.#loadConfig();
    const others = JSON.stringify(this.listedOn(id).filter((other) => other !== entry));
    await this.context.client.call('SetConfigValue', [...tables, `channel-${id}`, 'apps'], others);
    await this.#loadConfig();
  }

  get #profile(): string {
    return this.context.state.status?.profile ?? DEFAULT_PROFILE;
  }

  #load(load: () => Promise<void>): void {
    if (this.#isWanted) load().then(this.onChanged).catch(logFailure);
  }

  async #loadConfig(): Promise<void> {
    this.#config = JSON.parse(await this.context.client.call('GetConfig')) as Config;
  }

  async #loadPlayers(): Promise<void> {
    this.players = await this.context.client.call('GetPlayers');
  }
}
