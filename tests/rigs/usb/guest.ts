// Debian's kernel in QEMU, without KVM, running commands on request.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { connect } from 'node:net';
import { basename, dirname, join } from 'node:path';
import type { Transform } from 'node:stream';
import { ROOT } from '../../../tools/lib/paths.ts';
import { locate, unpackedFolder } from '../../../tools/system/programs.ts';
import { listenForAgent, type GuestProcess } from './agent.ts';
import { ensureImage, IMAGE, moduleFiles } from './image.ts';
import { HOST_ADDRESS, listen } from './loopback.ts';

export type { GuestProcess };
export type Guest = Awaited<ReturnType<typeof startGuest>>;

export interface SpawnOptions {
  env?: Record<string, string | undefined>;
  cwd?: string;
  /** Runs without root, and without any group. */
  uid?: number;
}

const ENVIRONMENT = {
  PATH: `${dirname(process.execPath)}:${process.env.PATH}:/usr/sbin:/sbin`,
  HOME: '/run/tmp',
  TMPDIR: '/run/tmp',
  LANG: 'C.UTF-8',
};

const LIBRARIES = '/usr/lib/x86_64-linux-gnu';
/** The cache may be closed to the guest's user, so libraries that the host lacks are shown here. */
const UNPACKED_LIBRARIES = '/run/libraries';
const lacksLibraries = ['libasound.so.2', 'libkmod.so.2'].some((name) => !existsSync(join(LIBRARIES, name)));

function environmentFor(uid: number | undefined) {
  return {
    ...ENVIRONMENT,
    ...(!uid && { PATH: `${ENVIRONMENT.PATH}:${join(unpackedFolder(), '..', 'bin')}` }),
    ...(lacksLibraries && { LD_LIBRARY_PATH: UNPACKED_LIBRARIES }),
  };
}

/** What listens on this port of the guest is reached from the host on `hostPort`. */
export const GUEST_PORT = 4713;

/** usbip fails while a port is taken (any state but 004) by a device that sysfs does not list yet. */
const UNTIL_ENUMERATED = `
  is_enumerating() {
    while read -r hub _ state _ _ _ device; do
      [ "$hub" = hub ] || [ "$state" = 004 ] || [ -e "/sys/bus/usb/devices/$device" ] || return 0
    done </sys/devices/platform/vhci_hcd.0/status
    return 1
  }
  tries=0
  while is_enumerating && [ $((tries += 1)) -lt 400 ]; do sleep 0.05; done`;

const KERNEL_OPTIONS = [
  'console=ttyS0 loglevel=3 panic=-1 mitigations=off cryptomgr.notests',
  // A guest on a busy machine can fail this check, and panic.
  'no_timer_check',
  // QEMU reuses translated code only at the same address.
  'norandmaps',
];

function startQemu(agentPort: number, hostPort: number) {
  const options = {
    accel: 'tcg',
    m: '1024',
    display: 'none',
    serial: 'stdio',
    nic: `user,model=virtio-net-pci,ipv6=off,hostfwd=tcp:127.0.0.1:${hostPort}-:${GUEST_PORT}`,
    virtfs: 'local,path=/,mount_tag=host,security_model=none,readonly=on,multidevs=remap',
    kernel: IMAGE.kernel,
    initrd: IMAGE.initrd,
    append: `${KERNEL_OPTIONS.join(' ')} host_port=${agentPort}`,
  };
  const flags = Object.entries(options).flatMap(([name, value]) => [`-${name}`, value]);
  const firmware = ['/usr/share/qemu', '/usr/share/seabios', '/usr/lib/ipxe/qemu'].flatMap((path) => [
    '-L',
    locate(path),
  ]);
  return spawn('qemu-system-x86_64', ['-nodefaults', '-no-reboot', ...firmware, ...flags]);
}

/**
 * The guest sees the host's files at the same paths, read-only, and caches them: write a file on the host
 * before the guest first looks at it. It powers off when this process ends.
 */
export async function startGuest({ udev = true } = {}) {
  ensureImage();
  const agent = await listenForAgent();
  const servers: { close(): void }[] = [agent];
  const free = await listen(() => undefined);
  free.close();
  const qemu = startQemu(agent.port, free.port);
  let consoleOutput = '';
  for (const stream of [qemu.stdout, qemu.stderr]) stream.on('data', (text) => (consoleOutput += text));
  const ended = once(qemu, 'close').finally(() => servers.forEach((server) => server.close()));
  const whileAlive = async <T>(work: Promise<T>) => {
    const result = await Promise.race([work, ended.then(() => undefined)]);
    if (result === undefined) throw new Error(`The guest has ended. Its console:\n${consoleOutput}`);
    return result;
  };

  const guest = {
    hostPort: free.port,

    spawn(command: string, args: string[] = [], { env, cwd = ROOT, uid }: SpawnOptions = {}) {
      const variables = Object.entries({ ...environmentFor(uid), ...env }).flatMap(([name, value]) =>
        value === undefined ? [] : `${name}=${value}`,
      );
      const asUser = uid ? ['setpriv', `--reuid=${uid}`, `--regid=${uid}`, '--clear-groups'] : [];
      return whileAlive(agent.spawn([`--chdir=${cwd}`, ...variables, ...asUser, command, ...args]));
    },

    /** Gives the output, and throws if the command fails. */
    async run(command: string, args: string[] = [], options?: SpawnOptions) {
      const child = await guest.spawn(command, args, options);
      child.stdin.end();
      const status = await child.exited;
      const { stdout, stderr } = child.output;
      if (status === 0) return stdout;
      throw new Error(`In the guest, ${[command, ...args].join(' ')} gave ${status}:\n${stdout}${stderr}`);
    },

    /** `args` are the script's $1, $2 and so on. */
    shell: (script: string, ...args: string[]) => guest.run('sh', ['-ec', script, 'sh', ...args]),

    /** Loads one of SPARE_MODULES in image.ts, after those that it depends on. */
    async loadModule(name: string, ...parameters: string[]) {
      const files = moduleFiles([name]);
      const loaded = (await guest.run('ls', ['/sys/module'])).split('\n');
      const isLoaded = (file: string) => loaded.includes(basename(file, '.ko').replaceAll('-', '_'));
      for (const file of files.filter((other) => !isLoaded(other))) {
        await guest.run('/run/busybox', ['insmod', file, ...(file === files.at(-1) ? parameters : [])]);
      }
    },

    async startUdev() {
      await guest.shell(
        `mkdir -p /run/udev; cp -r "$1" /run/udev/
        "$2" --daemon --resolve-names=never </dev/null >/dev/console 2>&1`,
        IMAGE.udevRules,
        IMAGE.udevd,
      );
    },

    /** udevd hangs up on a request that arrives without credentials, so one that meets a hang-up is sent again. */
    async udevadm(...args: string[]) {
      const run = () => guest.run(IMAGE.udevadm, args, { env: { SYSTEMD_IGNORE_CHROOT: '1' } });
      const againIfHungUp = (error: Error) => {
        if (/Broken pipe|Connection reset by peer/.test(error.message)) return run();
        throw error;
      };
      return run().catch(againIfHungUp).catch(againIfHungUp);
    },

    /** Plugs in the device of a USB/IP server on the host's loopback. Ending the connection unplugs it. */
    async attach(port: number, busId = '1-1') {
      await guest.shell(UNTIL_ENUMERATED);
      await guest.run(IMAGE.usbip, ['--tcp-port', `${port}`, 'attach', '-r', HOST_ADDRESS, '-b', busId]);
    },

    /** Makes a Unix socket of the host appear under /run in the guest. `filter` changes what the guest sends. */
    async forwardSocket(hostPath: string, guestPath: string, filter?: () => Transform) {
      const server = await listen((socket) => {
        const target = connect(hostPath).on('error', () => socket.destroy());
        socket.on('close', () => target.destroy());
        (filter ? socket.pipe(filter()) : socket).pipe(target).pipe(socket);
      });
      servers.push(server);
      await guest.shell(
        `mkdir -p "\${1%/*}"
        socat "UNIX-LISTEN:$1,fork,mode=666" "TCP:$2,nodelay" </dev/null >/dev/console 2>&1 &
        until [ -S "$1" ]; do kill -0 $!; sleep 0.05; done`,
        guestPath,
        `${HOST_ADDRESS}:${server.port}`,
      );
    },

    async stop() {
      qemu.kill('SIGKILL');
      await ended;
    },
  };

  try {
    await whileAlive(agent.connected);
    if (lacksLibraries)
      await guest.shell(
        'mkdir $1; mount --bind "$2" $1',
        UNPACKED_LIBRARIES,
        join(unpackedFolder(), LIBRARIES),
      );
    if (udev) await guest.startUdev();
  } catch (error) {
    await guest.stop();
    throw error;
  }
  return guest;
}
