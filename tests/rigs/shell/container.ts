import { spawn, type ChildProcess, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { CACHE, ROOT } from '../../../tools/lib/paths.ts';
import { PrivateSession } from '../../../tools/lib/private-session.ts';
import { endProcess, isListening } from '../../../tools/lib/processes.ts';
import { waitFor } from './wait.ts';

/** Where the checkout is seen from inside, read-only. */
export const CHECKOUT = '/run/checkout';

export type Environment = Record<string, string>;

/** A Debian root with a fresh home, private buses and no network. It shares the host's process ids. */
export class Container {
  /** Its folder has the same path inside and outside. What it starts runs on the host. */
  readonly session = new PrivateSession();
  readonly folder = this.session.folder;
  readonly home = this.session.home;
  readonly env: NodeJS.ProcessEnv;
  /** The output of the buses, of what they start, and of what `logOutput` was given. */
  log = '';

  readonly #root: string;
  readonly #holder: ChildProcessWithoutNullStreams;
  readonly #children = new Set<ChildProcess>();

  private constructor(root: string, env: Environment, layer: string) {
    this.#root = root;
    this.env = { ...this.session.env, PATH: '/run/bin:/usr/bin:/usr/sbin:/bin:/sbin', ...env };
    mkdirSync(join(this.home, '.local/share/dbus-1/services'), { recursive: true });

    const script = join(ROOT, 'tests/rigs/shell/enter.sh');
    const paths = [root, this.folder, ROOT, realpathSync(process.execPath), join(CACHE, 'shaders'), layer];
    // The script ends its own process group, so it needs one to itself.
    this.#holder = spawn('unshare', ['--mount', '--net', 'sh', script, ...paths], {
      env: this.env,
      detached: true,
    });
    this.logOutput(this.#holder);
  }

  static async start(root: string, env: Environment, layer = ''): Promise<Container> {
    const container = new Container(root, env, layer);
    const sockets = ['bus', 'system-bus'].map((name) => join(container.session.runtime, name));
    await waitFor('the buses', async () => {
      if (container.#holder.exitCode !== null) throw new Error(`Cannot enter ${root}: ${container.log}`);
      return (await Promise.all(sockets.map(isListening))).every(Boolean);
    });
    return container;
  }

  /** A host command line that becomes the given command inside, keeping its process id. */
  commandLine(command: string, args: readonly string[] = []): [string, ...string[]] {
    return [
      'nsenter',
      `--target=${this.#holder.pid}`,
      '--mount',
      '--net',
      'chroot',
      this.#root,
      command,
      ...args,
    ];
  }

  /** Starts a command inside. It ends with the container at the latest. */
  spawn(
    command: string,
    args: readonly string[] = [],
    env: Environment = {},
  ): ChildProcessWithoutNullStreams {
    return this.spawnOnHost(this.commandLine(command, args), env);
  }

  spawnOnHost(
    [command, ...args]: [string, ...string[]],
    env: Environment = {},
  ): ChildProcessWithoutNullStreams {
    const child = spawn(command, args, { env: { ...this.env, ...env } });
    this.#children.add(child);
    child.on('exit', () => this.#children.delete(child));
    return child;
  }

  /** Runs a command inside and returns its output. Rejects if it fails. */
  async run(command: string, args: readonly string[] = [], env: Environment = {}): Promise<string> {
    const child = this.spawn(command, args, env);
    const [output, errors] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')]);
    if (child.exitCode !== 0) throw new Error(`${[command, ...args].join(' ')} failed: ${output}${errors}`);
    return output.trim();
  }

  logOutput(child: ChildProcessWithoutNullStreams): void {
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding('utf8').on('data', (chunk: string) => (this.log += chunk));
  }

  async stop(): Promise<void> {
    await Promise.all([...this.#children].map((child) => endProcess(child)));
    if (this.#holder.exitCode === null && !this.#holder.signalCode) {
      this.#holder.stdin.end();
      await once(this.#holder, 'exit');
    }
    await this.session.stop();
  }
}
