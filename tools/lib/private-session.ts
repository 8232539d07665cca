import { execFile, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { mkdirSync, mkdtempSync, openSync, closeSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { endProcess, isListening, spawnTied, waitUntil } from './processes.ts';
import { busConfig, keepWirePlumberOffHardware, supplyWirePlumberData } from './server-configs.ts';

export interface SoundProgram {
  command: string;
  args: readonly string[];
  env?: NodeJS.ProcessEnv;
  /** In the runtime folder; the next program starts once this accepts connections. */
  socket?: string;
  prepareHome?: (home: string) => void;
}

const PULSEAUDIO_MODULES = ['native-protocol-unix', 'stream-restore', 'suspend-on-idle timeout=1'];

export const PULSEAUDIO: readonly SoundProgram[] = [
  {
    command: 'pulseaudio',
    args: [
      '-n',
      '--daemonize=no',
      '--exit-idle-time=-1',
      '--use-pid-file=no',
      '--realtime=no',
      '--high-priority=no',
    ].concat(PULSEAUDIO_MODULES.flatMap((module) => ['-L', `module-${module}`])),
    socket: 'pulse/native',
  },
];

export const PIPEWIRE: readonly SoundProgram[] = [
  { command: 'pipewire', args: [], socket: 'pipewire-0' },
  { command: 'wireplumber', args: [], prepareHome: supplyWirePlumberData },
  { command: 'pipewire-pulse', args: [], socket: 'pulse/native' },
];

/** A home, buses and a sound server that share nothing with the user's own. */
export class PrivateSession {
  readonly folder = mkdtempSync(join(tmpdir(), 'pavu-desk-'));
  readonly home = join(this.folder, 'home');
  readonly runtime = join(this.folder, 'run');
  readonly env: NodeJS.ProcessEnv = {
    PATH: process.env.PATH,
    LANG: 'C.UTF-8',
    HOME: this.home,
    XDG_CONFIG_HOME: join(this.home, '.config'),
    XDG_DATA_HOME: join(this.home, '.local', 'share'),
    XDG_STATE_HOME: join(this.home, '.local', 'state'),
    XDG_RUNTIME_DIR: this.runtime,
    PULSE_SERVER: `unix:${join(this.runtime, 'pulse', 'native')}`,
    DBUS_SESSION_BUS_ADDRESS: `unix:path=${join(this.runtime, 'bus')}`,
    DBUS_SYSTEM_BUS_ADDRESS: `unix:path=${join(this.runtime, 'system-bus')}`,
  };
  soundProcesses: ChildProcess[] = [];
  readonly #children = new Set<ChildProcess>();
  readonly #logPath = join(this.folder, 'servers.log');

  constructor() {
    mkdirSync(this.runtime, { mode: 0o700 });
    keepWirePlumberOffHardware(this.home);
  }

  /** Ends with the session. Output goes to a log unless `stdio` says otherwise; `env` adds to the session's. */
  spawn(command: string, args: readonly string[], options: SpawnOptions = {}): ChildProcess {
    const log = openSync(this.#logPath, 'a');
    const child = spawnTied(command, args, {
      stdio: ['ignore', log, log],
      ...options,
      env: { ...this.env, ...options.env },
    });
    closeSync(log);
    this.#children.add(child);
    return child.on('exit', () => this.#children.delete(child));
  }

  async run(command: string, ...args: string[]): Promise<string> {
    const { stdout } = await promisify(execFile)(command, args, {
      env: this.env,
      maxBuffer: 1 << 26,
      timeout: 30_000,
    });
    return stdout;
  }

  /** A stand-in for the system bus has a session bus's rules. */
  startBus(name: 'bus' | 'system-bus' = 'bus'): Promise<ChildProcess> {
    const config = join(this.folder, `${name}.conf`);
    const dataHome = this.env.XDG_DATA_HOME ?? join(this.home, '.local', 'share');
    writeFileSync(config, busConfig(join(this.runtime, name), join(dataHome, 'dbus-1', 'services')));
    const args = [`--config-file=${config}`, '--nofork', '--nosyslog'];
    return this.#startServer({ command: 'dbus-daemon', args, socket: name });
  }

  /** With a null sink of the given name as its default. */
  async startSound(programs: readonly SoundProgram[], sink: string | null = 'speakers'): Promise<void> {
    for (const program of programs) this.soundProcesses.push(await this.#startServer(program));
    if (sink === null) return;
    await this.addSink(sink);
    await this.setDefault('sink', sink);
  }

  async stopSound(): Promise<void> {
    await Promise.all(this.soundProcesses.splice(0).map((child) => endProcess(child)));
  }

  /** Returns the module's number. */
  async addSink(name: string, ...options: string[]): Promise<string> {
    const description = `sink_properties=device.description=${name.replace(/^./, (first) => first.toUpperCase())}`;
    const args = ['module-null-sink', `sink_name=${name}`, 'rate=48000', description, ...options];
    return (await this.run('pactl', 'load-module', ...args)).trim();
  }

  /** PipeWire refuses until its session manager is up. */
  setDefault(kind: 'sink' | 'source', name: string): Promise<void> {
    return waitUntil(`${name} is the default ${kind}`, async () => {
      await this.run('pactl', `set-default-${kind}`, name).catch(() => undefined);
      return (await this.run('pactl', `get-default-${kind}`)).trim() === name;
    });
  }

  async stop(): Promise<void> {
    await Promise.all([...this.#children].map((child) => endProcess(child)));
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  async #startServer({ command, args, env, socket, prepareHome }: SoundProgram): Promise<ChildProcess> {
    prepareHome?.(this.home);
    if (socket) rmSync(join(this.runtime, socket), { force: true });
    const child = this.spawn(command, args, { env });
    await waitUntil(`${command} listens`, () => {
      if (child.exitCode !== null)
        throw new Error(`${command} did not start:\n${readFileSync(this.#logPath, 'utf8')}`);
      return !socket || isListening(join(this.runtime, socket));
    });
    return child;
  }
}
