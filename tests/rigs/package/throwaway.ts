import { execFile, execFileSync, spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, lstatSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { onTestFinished } from 'vitest';
import { ROOT } from '../../../tools/lib/paths.ts';
import { PrivateSession } from '../../../tools/lib/private-session.ts';
import { isListening, waitUntil } from '../../../tools/lib/processes.ts';
import { entriesOf } from '../../../tools/package/tree.ts';
import { USER } from './debian-12.ts';

/** Where the checkout is seen from inside, read-only. */
export const CHECKOUT = '/run/checkout';

const AS_USER = ['setpriv', `--reuid=${USER.id}`, `--regid=${USER.id}`, '--clear-groups'];

/** A system to install into. As a session, it runs everything inside, as an ordinary user. */
export class Throwaway extends PrivateSession {
  readonly #layers = mkdtempSync(join(tmpdir(), 'pavu-desk-layers-'));
  /** Holds all that was written to the system. */
  readonly layer = join(this.#layers, 'changes');
  readonly #holder;

  private constructor(
    private readonly root: string,
    private readonly network: boolean,
  ) {
    super();
    this.env.PATH = '/usr/bin:/usr/sbin';
    this.giveToUser(this.folder);
    const script = [join(ROOT, 'tests/rigs/package/throwaway.sh'), root, this.#layers, ROOT, this.folder];
    this.#holder = spawn(
      'unshare',
      ['--mount', ...(network ? [] : ['--net']), '--pid', '--fork', 'sh', ...script],
      {
        stdio: ['pipe', 'pipe', 'inherit'],
      },
    );
  }

  static async of(root: string, { network = false } = {}) {
    const system = new Throwaway(root, network);
    onTestFinished(() => system.stop());
    await once(system.#holder.stdout, 'readable');
    if (!system.#holder.stdout.read()) throw new Error(`Cannot enter ${root}.`);
    return system;
  }

  giveToUser(path: string) {
    execFileSync('chown', ['-R', `${USER.id}:${USER.id}`, path]);
  }

  /** With the distribution's own configuration, which is what must find the package's service. */
  override async startBus() {
    const bus = this.spawn('dbus-daemon', [
      '--session',
      '--nofork',
      `--address=${this.env.DBUS_SESSION_BUS_ADDRESS}`,
    ]);
    await waitUntil('the bus listens', () => isListening(join(this.runtime, 'bus')));
    return bus;
  }

  override spawn(command: string, args: readonly string[], options: SpawnOptions = {}) {
    return this.spawnAsRoot(AS_USER[0], [...AS_USER.slice(1), command, ...args], options);
  }

  spawnAsRoot(command: string, args: readonly string[], options: SpawnOptions = {}) {
    return super.spawn(...this.#inside([command, ...args]), options);
  }

  override run(...words: string[]) {
    return this.#output([...AS_USER, ...words], this.env);
  }

  runAsRoot(...words: string[]) {
    return this.#output(words, { PATH: this.env.PATH, LANG: this.env.LANG, HOME: '/root' });
  }

  /** Every path of the system that was added, changed or removed. A folder counts only if it is new. */
  changes() {
    const isOldFolder = (path) =>
      lstatSync(join(this.layer, path)).isDirectory() && existsSync(join(this.root, path));
    return entriesOf(this.layer).filter((path) => !isOldFolder(path));
  }

  override async stop() {
    this.#holder.stdin.end();
    if (this.#holder.exitCode === null) await once(this.#holder, 'exit');
    await super.stop();
    rmSync(this.#layers, { recursive: true, force: true });
  }

  #inside(words: string[]): [string, string[]] {
    const spaces = `/proc/${this.#holder.pid}/ns`;
    const enter = [`--mount=${spaces}/mnt`, `--pid=${spaces}/pid_for_children`];
    if (!this.network) enter.push(`--net=${spaces}/net`);
    return ['nsenter', [...enter, 'chroot', join(this.#layers, 'root'), ...words]];
  }

  async #output(words: string[], env: NodeJS.ProcessEnv) {
    const run = promisify(execFile)(...this.#inside(words), { env, maxBuffer: 1 << 26 });
    const { stdout } = await run.catch((error) => {
      throw Object.assign(error, { message: `${error.message}${error.stdout}` });
    });
    return stdout;
  }
}
