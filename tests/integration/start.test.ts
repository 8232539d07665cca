import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, connect } from 'node:net';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CACHE, ROOT } from '../../tools/lib/paths.ts';
import { PrivateSession, PULSEAUDIO } from '../../tools/lib/private-session.ts';
import { configPathOf, deskSocketOf, writeConfig } from '../rigs/helper.ts';
import { descendantsOf, isRunning } from '../rigs/install/descendants.ts';
import { runOnTerminal, USUAL_MODES } from '../rigs/install/watched-terminal.ts';
import { play } from '../rigs/players.ts';
import { Studio } from '../rigs/studio.ts';

// `npm test` has just built, and other tests are running that build.
const NPM_START = ['npm', 'start', '--', '--no-build'];

/** With a desk socket named, a desk on this machine's USB is left alone. */
const envOf = (session) => ({
  ...session.env,
  PAVU_DESK_SOCKET: deskSocketOf(session),
  npm_config_update_notifier: 'false',
});

/** A user whose addresses of bus and sound server lead nowhere. */
function bareUser() {
  const session = new PrivateSession();
  onTestFinished(() => session.stop());
  return session;
}

function startOnPipes(session, stdin = 'pipe', variables = {}) {
  const [npm, ...args] = NPM_START;
  const child = session.spawn(npm, args, {
    cwd: ROOT,
    env: { ...envOf(session), ...variables },
    stdio: [stdin, 'pipe', 'pipe'],
  });
  const started = {
    child,
    output: '',
    prints: (text) => expect.poll(() => started.output, { timeout: 45_000 }).toMatch(text),
  };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (started.output += text));
  return started;
}

/** A socket in front of one of the session's, which hangs up on its first clients. */
function hangingUp(session, name, times) {
  const path = join(session.runtime, 'unwilling');
  const server = createServer((client) => {
    if (times-- > 0) return client.destroy();
    const target = connect(join(session.runtime, name)).on('error', () => client.destroy());
    client
      .on('error', () => target.destroy())
      .pipe(target)
      .pipe(client);
  }).listen(path);
  onTestFinished(() => void server.close());
  return path;
}

const envFileIn = (output) => /: \. (\S+\/env)/.exec(output)[1];
const expectAllGone = (processes) =>
  expect.poll(() => processes.filter(({ pid }) => isRunning(pid))).toEqual([]);

describe('without a sound server or a bus', () => {
  test('on a terminal, keys change a demo application as pactl confirms, and q leaves nothing', async () => {
    const user = bareUser();
    writeConfig(user, '[channel-4]\napps = ["Music"]\n');
    const terminal = await runOnTerminal(NPM_START, envOf(user));
    await terminal.shows(/connected[^]*●[^]* on +on .* on +off /);
    const envFile = envFileIn(terminal.text());
    const elsewhere = async (command) =>
      (await promisify(execFile)('sh', ['-c', `. "$0"; ${command}`, envFile], { env: user.env })).stdout;

    terminal.press('NPage', 'Down');
    await expect.poll(() => elsewhere('pactl list sink-inputs')).toMatch(/^[^#]*#[^#]* 75% [^#]*"Music"/);
    expect(JSON.parse(await elsewhere('pavu-desk status --json')).channels[1]).toMatchObject({
      volume: 0.75,
      apps: [{ name: 'Music' }],
    });
    expect(terminal.text()).toMatch(/^ Pavu Desk .*\n(.*\n){22} ←→ channel.*\n$/);

    const processes = terminal.processes();
    expect(processes.map(({ command }) => command).join('\n')).toMatch(
      /dbus-daemon[^]*pulseaudio[^]*pacat[^]*serve/,
    );
    terminal.press('q');
    await terminal.shows(
      /There is no sound server[^]*silent demo[^]*pavu-desk: Ready[^]*status 0, settings restored/,
    );
    await expectAllGone(processes);
    expect([terminal.modes(), existsSync(dirname(envFile))]).toEqual([USUAL_MODES, false]);
    expect(readFileSync(configPathOf(user), 'utf8')).toBe('[channel-4]\napps = ["Music"]\n');
  });

  test('where only PipeWire is installed the demo runs on that, and closing the terminal leaves nothing', async () => {
    const user = bareUser();
    const tools =
      'node npm sh cat cmp dirname stty setpriv tmux dbus-daemon pactl pacat pipewire pipewire-pulse wireplumber';
    await user.run('sh', '-c', `for tool in ${tools}; do ln -s "$(command -v $tool)" "$0"; done`, user.home);
    const terminal = await runOnTerminal(NPM_START, {
      ...envOf(user),
      PATH: user.home,
      XDG_CACHE_HOME: dirname(CACHE),
    });
    await terminal.shows(/connected[^]* on +on .* on +off /);
    const [processes, envFile] = [terminal.processes(), envFileIn(terminal.text())];
    await terminal.close();
    await expectAllGone(processes);
    expect(existsSync(dirname(envFile))).toBe(false);
  });

  test.each([
    ['SIGTERM', 'npm'],
    ['SIGKILL', 'npm'],
    ['SIGKILL', 'the tool'],
  ])('with no input it keeps running, and %s to %s leaves no process', async (signal, target) => {
    const started = startOnPipes(bareUser(), 'ignore');
    await started.prints('warning main on');
    onTestFinished(() => rmSync(dirname(envFileIn(started.output)), { recursive: true, force: true }));
    const processes = descendantsOf(started.child.pid);
    expect(processes.length).toBeGreaterThanOrEqual(7);
    process.kill(target === 'npm' ? started.child.pid : processes[0].pid, signal);
    await expectAllGone(processes);
  });
});

describe("on the user's sound server", () => {
  test('it follows their config, and Ctrl-C ends only what it started', async () => {
    const studio = await Studio.prepare({ config: '[channel-3]\napps = ["Radio"]\n' });
    const player = await studio.play('Radio');
    const terminal = await runOnTerminal(NPM_START, envOf(studio.session));
    await terminal.shows(/●[^]* off +off .* on +off /);
    terminal.press('3', 'NPage');
    await expect.poll(player.volume).toBe(0.8);

    const processes = terminal.processes();
    terminal.press('C-c');
    await terminal.shows(/Found PulseAudio[^]*status 0/);
    await expectAllGone(processes);
    expect(await player.volume()).toBe(0.8);
  });

  test("it writes only to the cache, also where it follows Pavu Mixer's config", async () => {
    const { session } = await Studio.prepare();
    const inherited = join(session.home, '.config', 'pavu-mixer', 'pavu-mixer.toml');
    mkdirSync(dirname(inherited), { recursive: true });
    writeFileSync(inherited, '[[channel-3.property-matches]]\n"application.name" = "Radio"\n');
    const player = await play(session, 'Radio');
    const ourFiles = () =>
      readdirSync(session.home, { recursive: true }).filter((path) => /pavu-desk/.test(path));

    const started = startOnPipes(session);
    await started.prints('state 3 running');
    started.child.stdin.write('fader 3 0.5\npress 3\n');
    await expect.poll(player.volume).toBe(0.5);
    await started.prints('state 3 muted');
    started.child.stdin.write('quit\n');
    await expect.poll(() => started.child.exitCode).toBe(0);
    expect(ourFiles()).toContain('.cache/pavu-desk/trial/state/pavu-desk/state.json');
    expect(ourFiles().filter((path) => !path.startsWith('.cache/'))).toEqual([]);
  });

  test('a server that turns the first greetings away is still the one that it uses', async () => {
    const { session } = await Studio.prepare();
    await play(session, 'Radio');
    const started = startOnPipes(session, 'pipe', {
      PULSE_SERVER: `unix:${hangingUp(session, 'pulse/native', 2)}`,
    });
    await started.prints(/Found PulseAudio[^]*state 1 running/);
    expect(started.output).not.toMatch(/private|demo/);
  });

  test.each([
    ['A sound server', 'pulse/native', (path) => ({ PULSE_SERVER: `unix:${path}` })],
    ['The session bus', 'bus', (path) => ({ DBUS_SESSION_BUS_ADDRESS: `unix:path=${path}` })],
  ])('%s that never lets it in is an error, and no reason for a demo', async (server, name, variables) => {
    const { session } = await Studio.prepare();
    const started = startOnPipes(session, 'pipe', variables(hangingUp(session, name, Infinity)));
    await started.prints(new RegExp(`${server} is running, but cannot be used: .*\\n.*--demo`));
    await expect.poll(() => started.child.exitCode).toBe(1);
    expect(started.output).not.toContain('Started a private');
  });

  test('it attaches to a helper that is running, and leaves it running', async () => {
    const studio = await (await Studio.prepare()).startHelper();
    const player = await studio.playKnown('Radio');
    const started = startOnPipes(studio.session);
    started.child.stdin.write('fader 1 0.5\nquit\n');
    await started.prints(`A helper is already running (process ${studio.helper.process.pid})`);
    await expect.poll(() => started.child.exitCode).toBe(0);
    await expect.poll(player.volume).toBe(0.5);
    expect(isRunning(studio.helper.process.pid)).toBe(true);
  });

  test('it adds a bus where only that is missing, and fails if the helper dies', async () => {
    const user = bareUser();
    await user.startSound(PULSEAUDIO);
    const player = await play(user, 'Radio');
    const started = startOnPipes(user);
    await started.prints('state 1 running');
    started.child.stdin.write('fader 1 0.5\n');
    await expect.poll(player.volume).toBe(0.5);

    const processes = descendantsOf(started.child.pid);
    process.kill(processes.find(({ command }) => command.endsWith(' serve')).pid, 'SIGKILL');
    await started.prints(/There is no session bus[^]*The helper has ended \(SIGKILL\)/);
    await expect.poll(() => started.child.exitCode).toBe(1);
    await expectAllGone(processes);
  });
});
