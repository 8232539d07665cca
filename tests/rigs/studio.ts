import { expect, onTestFailed, onTestFinished } from 'vitest';
import { PrivateSession } from '../../tools/lib/private-session.ts';
import { waitUntil } from '../../tools/lib/processes.ts';
import { connectClient, type BusClient } from './bus-client.ts';
import { deskSocketOf, runCli, startHelper, writeConfig, type RunningCli } from './helper.ts';
import { play, type PlayOptions } from './players.ts';
import { SERVERS } from './servers.ts';
import { SocketDesk } from './socket-desk.ts';

export interface StudioOptions {
  /** `null` for none. */
  server?: string | null;
  config?: string;
  deskVersion?: 1 | 2;
  /** Where the faders stand at first; the others stand at the top. */
  faders?: Partial<SocketDesk['positions']>;
}

/** A private bus and sound server, with a helper and a desk to start. It all ends with the test. */
export class Studio {
  readonly session = new PrivateSession();
  readonly desk: SocketDesk;
  client!: BusClient;
  helper!: RunningCli;
  busProcess!: Awaited<ReturnType<PrivateSession['startBus']>>;

  private constructor({ deskVersion, faders }: StudioOptions) {
    this.desk = new SocketDesk(deskSocketOf(this.session), deskVersion);
    Object.assign(this.desk.positions, faders);
  }

  /** Only the servers run. */
  static async prepare(options: StudioOptions = {}) {
    const { server = 'pulseaudio', config } = options;
    const studio = new Studio(options);
    const { session, desk } = studio;
    onTestFailed(() => console.error(studio.helper?.log ?? 'No helper was started.'));
    onTestFinished(async () => {
      studio.client?.close();
      await desk.unplug();
      await session.stop();
      expect(desk.faults).toEqual([]);
    });

    studio.busProcess = await session.startBus();
    studio.client = await connectClient(session);
    if (server) await session.startSound(SERVERS[server]);
    if (config !== undefined) writeConfig(session, config);
    return studio;
  }

  /** The helper runs too, and knows where the desk's faders are. */
  static async start(options: StudioOptions = {}) {
    return (await Studio.prepare(options)).startAll();
  }

  async startHelper(args: string[] = [], options = {}) {
    this.helper = await startHelper(this.session, args, options);
    return this;
  }

  async startAll() {
    await this.desk.plug();
    await this.desk.untilReported(() => this.startHelper());
    return this.untilFadersAreKnown();
  }

  async plugDesk() {
    await this.desk.untilReported(() => this.desk.plug());
    return this.untilFadersAreKnown();
  }

  async untilFadersAreKnown() {
    await waitUntil(
      'the faders are known',
      async () => (await this.client.channel('main')).fader !== undefined,
    );
    return this;
  }

  play(name: string, options?: PlayOptions) {
    return play(this.session, name, options);
  }

  /** Also waits until the helper knows the stream. */
  async playKnown(name: string, options?: PlayOptions) {
    const player = await this.play(name, options);
    await waitUntil(`the helper knows ${name}`, async () =>
      (await this.client.applications()).some((app) =>
        app.streams.some((each) => each['test.player'] === player.tag),
      ),
    );
    return player;
  }

  cli(...args: string[]) {
    return runCli(this.session, ...args);
  }

  pactl(...args: string[]) {
    return this.session.run('pactl', ...args);
  }
}
