import type { ChildProcess } from 'node:child_process';
import { delimiter, dirname, join } from 'node:path';
import { HELPER_BIN } from '../../tools/lib/paths.ts';
import { PrivateSession } from '../../tools/lib/private-session.ts';
import { waitUntil } from '../../tools/lib/processes.ts';
import { connectClient, type BusClient } from '../rigs/bus-client.ts';
import { deskSocketOf, NODE, runCli, writeConfig } from '../rigs/helper.ts';
import { list } from '../rigs/players.ts';
import { SERVERS } from '../rigs/servers.ts';
import { SocketDesk } from '../rigs/socket-desk.ts';
import { Program } from './programs.ts';
import { releasedHelper } from './release.ts';

/** One for each of the desk's channels. The first has the fader that is timed. */
export const APPS = ['Music', 'Browser', 'Chat', 'Game'];

/** Also on channel 1, but not playing at first. */
export const NEWCOMER = 'Newcomer';

export const METERS = APPS.length + 1;

const CONFIG = APPS.map((app, index) => {
  const apps = index === 0 ? [app, NEWCOMER] : [app];
  return `[channel-${index + 1}]\napps = ${JSON.stringify(apps)}\n`;
}).join('');

export type Launch = 'bin' | 'launcher' | 'node' | 'release';

/** A sound server of its own on which four applications play, so that no contender disturbs another. */
export class Stage {
  readonly session = new PrivateSession();
  readonly deskSocket = deskSocketOf(this.session);
  readonly desk = new SocketDesk(this.deskSocket);
  readonly players: Program[] = [];
  client!: BusClient;
  busProcess!: ChildProcess;
  helper!: ChildProcess;

  /** The stages end with `body`. */
  static async use<Result>(server: string, count: number, body: (...stages: Stage[]) => Promise<Result>) {
    const stages = Array.from({ length: count }, () => new Stage());
    try {
      await Promise.all(stages.map((stage) => stage.#start(server)));
      return await body(...stages);
    } finally {
      await Promise.all(stages.map((stage) => stage.#stop()));
    }
  }

  /** The server's index of each application's stream. */
  get streams() {
    return this.players.map((player) => player.greeting[0]);
  }

  start(program: string, ...args: (string | number)[]) {
    return Program.start(this.session, program, ...args);
  }

  /** Something must listen on the desk socket. Resolves when the faders are known and the meters are open. */
  async startHelper({ launch = 'bin' as Launch, preload = '' } = {}) {
    const [command, ...args] = await this.#commandFor(launch);
    const env = {
      PATH: dirname(NODE) + delimiter + process.env.PATH,
      NODE_OPTIONS: preload && `--require ${JSON.stringify(join(import.meta.dirname, preload))}`,
    };
    const helper = this.session.spawn(command, [...args, 'serve', '--desk-socket', this.deskSocket], {
      env,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    this.helper = helper;
    let log = '';
    helper.stderr!.on('data', (text) => (log += text));
    await waitUntil('the helper is ready', () => {
      if (helper.exitCode !== null || /^(?!pavu-desk: )./m.test(log))
        throw new Error(`The helper did not start cleanly:\n${log}`);
      return log.includes('Ready');
    });
    await waitUntil('the faders are known', async () => (await this.client.channel('main')).fader === 1);
    await this.untilMeters(METERS);
  }

  /** With a desk that shows all five meters moving. */
  async startHelperAndDesk(options = {}) {
    await this.desk.plug();
    await this.startHelper(options);
    await waitUntil('all meters move', () => Object.values(this.desk.levels).every((level) => level > 0));
  }

  /** The C client that reads the same meters as the helper. */
  startMeterClient() {
    return this.start('meter-client', ...this.streams);
  }

  untilMeters(count: number) {
    return waitUntil(`${count} meters are open`, async () => {
      const recordings = await list(this.session, 'source-outputs');
      return recordings.filter(({ properties }) => /meter/i.test(properties['media.name'])).length === count;
    });
  }

  async #commandFor(launch: Launch) {
    if (launch === 'release') return [releasedHelper()];
    if (launch !== 'launcher') return launch === 'bin' ? [HELPER_BIN] : [NODE, HELPER_BIN];
    const { code, stderr } = await runCli(
      this.session,
      'install',
      '--no-extension',
      '--no-start',
      '--no-udev',
    );
    if (code !== 0) throw new Error(`pavu-desk install failed:\n${stderr}`);
    return [join(this.session.home, '.local', 'bin', 'pavu-desk')];
  }

  async #start(server: string) {
    this.busProcess = await this.session.startBus();
    this.client = await connectClient(this.session);
    await this.session.startSound(SERVERS[server]);
    writeConfig(this.session, CONFIG);
    for (const app of APPS) this.players.push(await this.start('player', app, 1));
  }

  async #stop() {
    this.client?.close();
    await this.desk.unplug();
    await this.session.stop();
  }
}
