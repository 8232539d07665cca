// PipeWire tells its clients nothing of a new default device while any other client is connecting. If that one hangs
// up before it is let in, the silence lasts until WirePlumber restarts. Only a new connection then learns the truth.
import { Command, PA_COMMAND, SelectByName, Subscribe } from 'pulseaudio.js/dist/command.js';
import type { SoundDevice } from '../mixer/sound.ts';
import { APPLICATION, Connection } from './connection.ts';
import { readServer, type ServerInfo } from './infos.ts';

const SERVER_EVENTS = 1 << 7;

/** PipeWire's session manager makes the switch some time after the reply, or never. */
const SWITCH_MS = 3000;

const SWITCHES = {
  output: { command: PA_COMMAND.SET_DEFAULT_SINK, field: 'defaultSink' },
  input: { command: PA_COMMAND.SET_DEFAULT_SOURCE, field: 'defaultSource' },
} as const;

function ask(connection: Connection, take: (server: ServerInfo) => void): void {
  connection.request(new Command(PA_COMMAND.GET_SERVER_INFO), (reply) => reply && take(readServer(reply)));
}

/** The server's name and its default devices. */
export class DefaultDevices {
  server: ServerInfo = { name: '', version: '', defaultSink: '', defaultSource: '' };
  /** Whether the main connection has ever missed a change. */
  hasMissed = false;
  /** The connection that is believed: the main one, unless a newer one knows better. */
  #informant: Connection;
  #newcomer: Connection | undefined;
  /** Each is called when the defaults have been read, or with a reason to give up. */
  readonly #switches = new Set<(failure?: string) => void>();

  constructor(
    private readonly main: Connection,
    private readonly onRead: (before: ServerInfo) => void,
  ) {
    this.#informant = main;
  }

  read(): void {
    const informant = this.#informant;
    ask(informant, (server) => informant === this.#informant && this.#take(server));
  }

  /** Asks on a new connection, which is kept only if the main one is wrong. */
  verify(): void {
    if (this.#newcomer) return;
    const decide = (fresh: ServerInfo, old: ServerInfo): void => {
      if (this.#newcomer !== newcomer) return;
      this.#newcomer = undefined;
      const agree = fresh.defaultSink === old.defaultSink && fresh.defaultSource === old.defaultSource;
      if (agree) newcomer.close();
      else this.hasMissed = true;
      this.#believe(agree ? this.main : newcomer);
    };
    const newcomer: Connection = new Connection(this.main.path, APPLICATION, {
      ready: () => {
        newcomer.request(new Subscribe(SERVER_EVENTS), () => undefined);
        ask(newcomer, (fresh) => ask(this.main, (old) => decide(fresh, old)));
      },
      notified: () => this.read(),
      lost: () => {
        if (this.#newcomer === newcomer) this.#newcomer = undefined;
        else this.#believe(this.main);
      },
    });
    this.#newcomer = newcomer;
  }

  /** Resolves once `onRead` has seen the new default, or else with why it did not become so. */
  choose(direction: SoundDevice['direction'], name: string): Promise<string | undefined> {
    const { command, field } = SWITCHES[direction];
    return new Promise((resolve) => {
      const check = (failure?: string): void => {
        if (!failure && this.server[field] !== name) return;
        clearTimeout(deadline);
        this.#switches.delete(check);
        resolve(failure);
      };
      const deadline = setTimeout(
        () => check(`the server kept another ${direction} as the default`),
        SWITCH_MS,
      );
      this.main.request(new SelectByName(command, name), (_, refusal) =>
        refusal ? check(refusal) : this.read(),
      );
      this.#switches.add(check);
    });
  }

  close(): void {
    for (const check of this.#switches) check('the server went away');
    this.#newcomer?.close();
    if (this.#informant !== this.main) this.#informant.close();
  }

  #believe(connection: Connection): void {
    if (this.#informant !== this.main) this.#informant.close();
    this.#informant = connection;
    this.read();
  }

  #take(server: ServerInfo): void {
    const before = this.server;
    this.server = server;
    this.onRead(before);
    for (const check of this.#switches) check();
  }
}
