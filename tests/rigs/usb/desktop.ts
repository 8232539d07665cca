import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { Transform } from 'node:stream';
import { HELPER_BIN, ROOT } from '../../../tools/lib/paths.ts';
import { PrivateSession, PULSEAUDIO } from '../../../tools/lib/private-session.ts';
import { waitUntil } from '../../../tools/lib/processes.ts';
import { connectClient, type BusClient } from '../bus-client.ts';
import { NODE as HOST_NODE } from '../helper.ts';
import { play, type PlayOptions } from '../players.ts';
import { startGuest, type Guest, type GuestProcess } from './guest.ts';

const HOST_UID = process.getuid!();

/** Who sits at the guest's seat. */
export const USER = HOST_UID || 1000;

/** The folders above the checkout and above Node may be closed to the user. */
export const CHECKOUT = '/run/checkout';
const NODE = '/run/node';
const RUNTIME = `/run/user/${USER}`;
const HOME = '/run/home';
const PROGRAM = join(CHECKOUT, relative(ROOT, HELPER_BIN));

const USER_ENV = {
  HOME,
  XDG_RUNTIME_DIR: RUNTIME,
  DBUS_SESSION_BUS_ADDRESS: `unix:path=${RUNTIME}/bus`,
  DBUS_SYSTEM_BUS_ADDRESS: `unix:path=${RUNTIME}/system-bus`,
};

/** A bus's peer is the process that forwards to it, so the greeting has to name that one's user. */
function greetAsHostUser() {
  const greeting = (uid: number) => `AUTH EXTERNAL ${Buffer.from(String(uid)).toString('hex')}\r\n`;
  let head: string | undefined = '';
  return new Transform({
    transform(chunk: Buffer, _, done) {
      if (head === undefined) return done(null, chunk);
      head += chunk.toString('latin1');
      if (!head.includes('\r\n')) return done();
      const changed = Buffer.from(head.replace(greeting(USER), greeting(HOST_UID)), 'latin1');
      head = undefined;
      done(null, changed);
    },
  });
}

/**
 * A user at a seat in the guest, with our udev rule installed. The buses, PulseAudio and the players run on
 * the host, where they are fast.
 */
export class Desktop {
  readonly session = new PrivateSession();
  guest!: Guest;
  client!: BusClient;
  helper: GuestProcess | undefined;

  static async start() {
    const desktop = new Desktop();
    const results = await Promise.allSettled([desktop.#startServers(), desktop.#startGuest()]);
    try {
      for (const result of results) if (result.status === 'rejected') throw result.reason;
      await Promise.all([desktop.#forwardSockets(), desktop.#shareCookie()]);
      return desktop;
    } catch (error) {
      await desktop.stop();
      throw error;
    }
  }

  /** `config` is the text of config.toml. The helper remembers nothing of an earlier run. */
  async startHelper({ config = '', nodeArgs = [] as string[] } = {}) {
    await this.stopHelper();
    const prepare =
      'cd; rm -rf .local; mkdir -p .config/pavu-desk; printf %s "$1" >.config/pavu-desk/config.toml';
    const helper = await this.guest.spawn(
      'sh',
      ['-ec', `${prepare}; shift; exec "$@"`, 'sh', config, NODE, ...nodeArgs, PROGRAM, 'serve'],
      this.#asUser,
    );
    this.helper = helper;
    let hasEnded = false;
    void helper.exited.then(() => (hasEnded = true));
    const isReady = () => this.log.includes('Ready') && this.log.includes('Connected to PulseAudio');
    await waitUntil('the helper is ready', () => hasEnded || isReady(), 200_000);
    if (hasEnded) throw new Error(`The helper ended:\n${this.log}`);
    return helper;
  }

  /** Gives its exit status. */
  async stopHelper() {
    const { helper } = this;
    helper?.kill('SIGTERM');
    helper?.kill('SIGCONT');
    const status = await helper?.exited;
    this.helper = undefined;
    return status;
  }

  get log() {
    return this.helper?.output.stderr ?? '';
  }

  /** Runs `pavu-desk` in the guest to its end. */
  async cli(...args: string[]) {
    const child = await this.guest.spawn(NODE, [PROGRAM, ...args], this.#asUser);
    return { code: await child.exited, ...child.output };
  }

  async desks() {
    return (await this.client.status()).desks;
  }

  play(name: string, options?: PlayOptions) {
    return play(this.session, name, options);
  }

  async setUdevRule(state: 'installed' | 'removed') {
    const rule = join(ROOT, 'schemas', '70-pavu-desk.rules');
    const change = state === 'installed' ? 'cp "$1" .' : 'rm -f "${1##*/}"';
    await this.guest.shell(`cd /run/udev/rules.d; ${change}`, rule);
    await this.guest.udevadm('control', '--reload');
  }

  async stop() {
    this.client?.close();
    await this.guest?.stop();
    await this.session.stop();
  }

  get #asUser() {
    return { uid: USER, cwd: HOME, env: USER_ENV };
  }

  async #startServers() {
    await this.session.startBus();
    await this.session.startBus('system-bus');
    await this.session.startSound(PULSEAUDIO);
    this.client = await connectClient(this.session);
  }

  async #startGuest() {
    this.guest = await startGuest();
    // The seat's file is logind's, and is all that udev needs of it to act on the uaccess tag.
    await this.guest.shell(
      `mkdir -p ${CHECKOUT} ${HOME} ${RUNTIME} /run/systemd/seats
      chown ${USER} ${HOME} ${RUNTIME}
      touch ${NODE}
      mount --bind "$1" ${CHECKOUT}
      mount --bind "$2" ${NODE}
      printf 'ACTIVE=1\nACTIVE_UID=${USER}\n' >/run/systemd/seats/seat0`,
      ROOT,
      HOST_NODE,
    );
    await this.setUdevRule('installed');
  }

  /** Without it PulseAudio goes by the user id, which it misses if a greeting comes just as it accepts. */
  async #shareCookie() {
    const cookie = readFileSync(join(this.session.home, '.config', 'pulse', 'cookie'), 'base64');
    const write = 'mkdir -p .config/pulse; printf %s "$1" | base64 -d >.config/pulse/cookie';
    await this.guest.run('sh', ['-ec', write, 'sh', cookie], this.#asUser);
  }

  async #forwardSockets() {
    const forward = (name: string, filter?: () => Transform) =>
      this.guest.forwardSocket(join(this.session.runtime, name), join(RUNTIME, name), filter);
    await Promise.all([
      forward('bus', greetAsHostUser),
      forward('system-bus', greetAsHostUser),
      forward('pulse/native'),
    ]);
  }
}
