// The guest's kernel, initial RAM disk, udev and usbip, unpacked from Debian's packages.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CACHE } from '../../../tools/lib/paths.ts';
import { dependenciesOf, unpackPackages } from '../../../tools/system/apt.ts';
import { ensurePrograms } from '../../../tools/system/programs.ts';

const BOOT_MODULES = ['virtio_pci', 'virtio_net', '9pnet_virtio', '9p', 'vhci-hcd'];
const SPARE_MODULES = [
  'snd-seq',
  'snd-seq-midi',
  'snd-seq-dummy',
  'snd-virmidi',
  'usbserial',
  'cdc-acm',
  'snd-hda-intel',
  'snd-hda-codec-generic',
  'snd-dummy',
  'snd-usb-audio',
];
const UDEV_RULES = ['50-udev-default', '70-uaccess', '71-seat', '73-seat-late'];

const source = (name: string) => fileURLToPath(new URL(name, import.meta.url));
const recipe = ['image.ts', 'init.sh', 'agent.sh'].map((name) => readFileSync(source(name))).join();
const FOLDER = join(CACHE, `usb-guest-${createHash('sha256').update(recipe).digest('hex').slice(0, 12)}`);

const layout = (folder: string) => ({
  kernel: join(folder, 'vmlinuz'),
  initrd: join(folder, 'initrd'),
  modules: join(folder, 'modules'),
  usbip: join(folder, 'usbip'),
  udevd: join(folder, 'systemd-udevd'),
  udevadm: join(folder, 'udevadm'),
  udevRules: join(folder, 'rules.d'),
});

export const IMAGE = layout(FOLDER);

/** The files of these modules, each after those that it depends on. */
export function moduleFiles(names: string[], folder = IMAGE.modules): string[] {
  const key = (name: string) => basename(name, '.ko').replaceAll('_', '-');
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((f) => f.endsWith('.ko'));
  const withNeeds = (name: string): string[] => {
    const file = files.find((other) => key(other) === key(name));
    if (!file) throw new Error(`There is no kernel module ${name} in ${folder}.`);
    const needs = /\0depends=([^\0]*)/.exec(readFileSync(join(folder, file), 'latin1'))?.[1] ?? '';
    return [...needs.split(',').filter(Boolean).flatMap(withNeeds), join(folder, file)];
  };
  return [...new Set(names.flatMap(withNeeds))];
}

/** Unpacked, not installed: a kernel or udev would change the machine that runs the tests. */
function unpackGuestPackages(work: string): string {
  const kernel = dependenciesOf('linux-image-amd64').find((name) => /^linux-image-\d/.test(name));
  if (!kernel) throw new Error('apt knows no kernel: the USB tests need Debian on amd64.');
  const root = join(work, 'root');
  unpackPackages([kernel, 'busybox-static', 'udev', 'systemd', 'usbip'], join(work, 'downloads'), root);
  return root;
}

function packInitrd(root: string, tree: string): Buffer {
  const busybox = join(root, 'bin/busybox');
  for (const name of ['bin', 'modules', 'host']) mkdirSync(join(tree, name), { recursive: true });
  copyFileSync(busybox, join(tree, 'bin/busybox'));
  copyFileSync(source('agent.sh'), join(tree, 'agent.sh'));
  copyFileSync(source('init.sh'), join(tree, 'init'));
  chmodSync(join(tree, 'init'), 0o755);
  moduleFiles(BOOT_MODULES, join(root, 'lib/modules')).forEach((file, index) =>
    copyFileSync(file, join(tree, 'modules', `${10 + index}-${basename(file)}`)),
  );
  const input = readdirSync(tree, { recursive: true }).sort().join('\n');
  return execFileSync(busybox, ['cpio', '-o', '-H', 'newc'], {
    cwd: tree,
    input,
    stdio: 'pipe',
    maxBuffer: Infinity,
  });
}

function assemble(root: string, folder: string) {
  const image = layout(folder);
  const copyInto = (target: string, files: string[]) => {
    mkdirSync(target, { recursive: true });
    for (const file of files) copyFileSync(file, join(target, basename(file)));
  };
  copyInto(image.modules, moduleFiles(SPARE_MODULES, join(root, 'lib/modules')));
  copyInto(
    image.udevRules,
    UDEV_RULES.map((name) => join(root, `lib/udev/rules.d/${name}.rules`)),
  );
  copyFileSync(join(root, 'usr/sbin/usbip'), image.usbip);
  copyFileSync(join(root, 'bin/udevadm'), image.udevadm);
  symlinkSync(basename(image.udevadm), image.udevd);
  const kernel = readdirSync(join(root, 'boot')).find((name) => name.startsWith('vmlinuz'));
  copyFileSync(join(root, 'boot', kernel!), image.kernel);
  writeFileSync(image.initrd, packInitrd(root, join(dirname(root), 'initrd')));
}

/** Fetches what the rig needs, and builds the guest unless it is in the cache. */
export function ensureImage() {
  ensurePrograms({
    'qemu-system-x86_64': 'qemu-system-x86',
    '/usr/lib/x86_64-linux-gnu/libudev.so.1': 'libudev1',
    socat: 'socat',
    setfacl: 'acl',
    '/usr/lib/x86_64-linux-gnu/libkmod.so.2': 'libkmod2',
  });
  if (existsSync(FOLDER)) return;

  console.error(`Building the guest in ${FOLDER}`);
  mkdirSync(CACHE, { recursive: true });
  const work = mkdtempSync(`${FOLDER}.`);
  try {
    assemble(unpackGuestPackages(work), join(work, 'image'));
    if (!existsSync(FOLDER)) renameSync(join(work, 'image'), FOLDER);
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}
