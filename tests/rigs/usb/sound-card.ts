// A laptop's sound card in the guest, driven by a real sound server there. The helper runs on the host.
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { onTestFailed, onTestFinished } from 'vitest';
import type { PrivateSession } from '../../../tools/lib/private-session.ts';
import { waitUntil } from '../../../tools/lib/processes.ts';
import { ensureSoundRoot } from '../sound-root.ts';
import { GUEST_PORT, type Guest, type GuestProcess } from './guest.ts';

/** Clear of the MIDI tests' cards. */
const CARD = 7;
const JACK = `iface=CARD,name='Headphone Jack'`;

/** The kernel's dummy card has a master volume. With these beside it, the servers find a laptop's two ports. */
const CONTROLS = [
  ['CARD', 'Headphone Jack', false],
  ['MIXER', 'Headphone Playback Switch', true],
  ['MIXER', 'Speaker Playback Switch', true],
].map(
  ([iface, name, value], index) =>
    `control.${100 + index} { iface ${iface} name '${name}' value ${value} comment { access 'read write user' type BOOLEAN count 1 } }`,
);

const PULSEAUDIO_MODULES = [
  'device-restore',
  'switch-on-port-available',
  'suspend-on-idle timeout=0',
  `alsa-card device_id=${CARD}`,
  `native-protocol-tcp auth-anonymous=1 port=${GUEST_PORT}`,
];

const SERVERS = {
  pulseaudio: [
    `exec pulseaudio -n --exit-idle-time=-1 --realtime=no ${PULSEAUDIO_MODULES.map((module) => `-L 'module-${module}'`).join(' ')}`,
  ],
  pipewire: [
    'exec pipewire',
    `mkdir -p .config/wireplumber/wireplumber.conf.d
    echo 'wireplumber.profiles.main-systemwide = { hardware.bluetooth = disabled, hardware.video-capture = disabled, monitor.alsa-midi = disabled }' >.config/wireplumber/wireplumber.conf.d/audio.conf
    until [ -S pipewire-0 ]; do sleep 0.2; done; exec wireplumber --profile main-systemwide`,
    `mkdir -p .config/pipewire/pipewire-pulse.conf.d
    echo 'pulse.properties = { server.address = [ { address = "tcp:${GUEST_PORT}", client.access = unrestricted } ] }' >.config/pipewire/pipewire-pulse.conf.d/tcp.conf
    until [ -S pipewire-0 ]; do sleep 0.2; done; exec pipewire-pulse`,
  ],
};

export const CARD_SERVERS = Object.keys(SERVERS) as (keyof typeof SERVERS)[];

async function forwardToGuest(path: string, port: number) {
  const server = createServer((socket) => {
    const target = connect({ host: '127.0.0.1', port, noDelay: true });
    for (const [from, to] of [
      [socket, target],
      [target, socket],
    ])
      from.on('error', () => to.destroy()).pipe(to);
  });
  mkdirSync(dirname(path), { recursive: true });
  await once(server.listen(path), 'listening');
  onTestFinished(() => void server.close());
}

/** Until the test ends, the session's sound server is the guest's. */
export async function startSoundCard(guest: Guest, session: PrivateSession, server: keyof typeof SERVERS) {
  const root = ensureSoundRoot();
  const env = { PATH: '/usr/bin:/usr/sbin', HOME: '/run', XDG_RUNTIME_DIR: '/run' };
  const inRoot = (script: string) => ['chroot', [root, 'sh', '-ec', `cd\n${script}`], { env }] as const;
  const programs: GuestProcess[] = [];
  onTestFailed(() => console.error(programs.map(({ output }) => output.stderr).join('\n')));
  onTestFinished(async () => {
    for (const program of programs) program.kill('SIGKILL');
    await Promise.all(programs.map(({ exited }) => exited));
    await guest.shell('cd "$1"; umount -l proc sys dev run; /run/busybox rmmod snd-dummy', root);
  });

  await guest.loadModule('snd-dummy', `index=${CARD}`, 'pcm_substreams=1');
  await guest.shell(
    'cd "$1"; for name in proc sys dev; do mount --bind /$name $name; done; mount -t tmpfs tmpfs run',
    root,
  );
  await guest.run(
    ...inRoot(`mkdir -p udev/data; printf 'I:1\nE:SOUND_INITIALIZED=1\n' >udev/data/+sound:card${CARD}
    echo "state.Dummy { ${CONTROLS.join(' ')} }" >card.state
    alsactl --no-ucm --no-init-fallback --no-lock --file card.state restore ${CARD}`),
  );
  programs.push(...(await Promise.all(SERVERS[server].map((script) => guest.spawn(...inRoot(script))))));
  await forwardToGuest(join(session.runtime, 'pulse', 'native'), guest.hostPort);

  const activePort = async () =>
    /Active Port: analog-output-(\w+)/.exec(await session.run('pactl', 'list', 'sinks').catch(() => ''))?.[1];
  const expectPort = (port: string) =>
    waitUntil(`the port is ${port}`, async () => (await activePort()) === port, 200_000);
  await expectPort('speaker');
  return {
    /** Resolves when the server has switched. */
    async setJack(state: 'plugged' | 'empty') {
      await guest.run(...inRoot(`amixer -q -c ${CARD} cset "${JACK}" ${state === 'plugged' ? 'on' : 'off'}`));
      await expectPort(state === 'plugged' ? 'headphones' : 'speaker');
    },
  };
}
