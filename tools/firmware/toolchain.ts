import { spawnSync } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { delimiter, join } from 'node:path';
import { CACHE, ROOT } from '../lib/paths.ts';
import { hasCommand, run } from '../lib/run.ts';
import { ensurePrograms } from '../system/programs.ts';

export const TARGET = 'thumbv7em-none-eabihf';
export const WORKSPACE = join(ROOT, 'firmware');
const FIRMWARE_CACHE = join(CACHE, 'firmware');
export const TARGET_DIR = process.env.CARGO_TARGET_DIR || join(FIRMWARE_CACHE, 'target');
const OWN_PACKAGES = ['protocol', 'logic', 'simulator', 'stm32'];

const DEBIAN_LIBRARY = '/usr/lib/rustlib/src/rust/library';
const DEBIAN_PACKAGES = {
  '/usr/bin/rustc': 'rustc-web',
  '/usr/bin/cargo': 'cargo-web',
  '/usr/bin/cargo-clippy': 'rust-web-clippy',
  '/usr/bin/rustfmt': 'rustfmt-web',
  [DEBIAN_LIBRARY]: 'rust-web-src',
  '/usr/bin/ld.lld': 'lld',
  cc: 'gcc',
};

export type Cargo = (...args: string[]) => void;

function outputOf(command: string, ...args: string[]): string {
  const { status, stdout } = spawnSync(command, args, { cwd: WORKSPACE, encoding: 'utf8' });
  return status === 0 ? stdout.trim() : '';
}

function hasTarget(): boolean {
  return existsSync(outputOf('rustc', '--print', 'target-libdir', '--target', TARGET));
}

/** Debian ships no `core` for the chip, so it is built from Debian's source, once for each compiler. */
function ensureSysroot(env: NodeJS.ProcessEnv): string {
  const version = outputOf('/usr/bin/rustc', '--version').replace(/[^\w.]+/g, '-');
  const sysroot = join(FIRMWARE_CACHE, `sysroot-${version}`);
  if (existsSync(sysroot)) return sysroot;

  mkdirSync(FIRMWARE_CACHE, { recursive: true });
  const work = mkdtempSync(`${sysroot}.`);
  try {
    const manifest = '[package]\nname = "stub"\nedition = "2024"\n[lib]\npath = "lib.rs"\n[workspace]\n';
    writeFileSync(join(work, 'Cargo.toml'), `${manifest}[profile.release]\nopt-level = "s"\n`);
    writeFileSync(join(work, 'lib.rs'), '#![no_std]\n');
    const vendored = [
      'source.crates-io.replace-with="debian"',
      `source.debian.directory="${DEBIAN_LIBRARY}/vendor"`,
    ];
    const build = ['build', '--offline', '--release', '--target', TARGET, '-Zbuild-std=core'];
    run('cargo', [...build, ...vendored.map((setting) => `--config=${setting}`)], {
      cwd: work,
      env: { ...env, CARGO_TARGET_DIR: work, RUSTC_BOOTSTRAP: '1', RUSTFLAGS: '-Cembed-bitcode=yes' },
    });

    const built = join(work, TARGET, 'release', 'deps');
    const libraries = join(work, 'sysroot', 'lib', 'rustlib', TARGET, 'lib');
    mkdirSync(libraries, { recursive: true });
    for (const name of readdirSync(built).filter((file) => /^lib(core|compiler_builtins)-/.test(file))) {
      copyFileSync(join(built, name), join(libraries, name));
    }
    if (!existsSync(sysroot)) renameSync(join(work, 'sysroot'), sysroot);
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
  return sysroot;
}

function debianEnvironment(): NodeJS.ProcessEnv {
  ensurePrograms(DEBIAN_PACKAGES);
  const env = { ...process.env, PATH: `/usr/bin${delimiter}${process.env.PATH ?? ''}` };
  const flags = ['--sysroot', ensureSysroot(env), '-Clinker=ld.lld'];
  return { ...env, CARGO_TARGET_THUMBV7EM_NONE_EABIHF_RUSTFLAGS: flags.join(' ') };
}

/** Only this release has the `rustc-web` packages. */
function isDebian12(): boolean {
  return existsSync('/etc/debian_version') && readFileSync('/etc/debian_version', 'utf8').startsWith('12');
}

function environment(): NodeJS.ProcessEnv {
  if (hasTarget()) return process.env;
  if (isDebian12()) return debianEnvironment();
  if (!hasCommand('rustup')) throw new Error('The firmware needs Rust. Please install rustup and try again.');
  run('rustup', ['target', 'add', TARGET]);
  return process.env;
}

/** Cargo goes by file times, so it could take what another checkout built for this one's. */
function forgetOtherCheckouts(cargo: Cargo): void {
  const stamp = join(TARGET_DIR, 'checkout');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') !== ROOT) {
    for (const build of [[], ['--release'], ['--release', '--target', TARGET]]) {
      cargo('clean', '--quiet', ...OWN_PACKAGES.map((name) => `--package=pavu-desk-${name}`), ...build);
    }
  }
  mkdirSync(TARGET_DIR, { recursive: true });
  writeFileSync(stamp, ROOT);
}

export function setUpCargo(): Cargo {
  const env = { ...environment(), CARGO_TARGET_DIR: TARGET_DIR };
  const cargo: Cargo = (...args) => {
    run('cargo', args, { cwd: WORKSPACE, env });
  };
  forgetOtherCheckouts(cargo);
  return cargo;
}
