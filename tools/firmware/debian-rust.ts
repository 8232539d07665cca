// Debian 12's Rust, unpacked into the cache and taught the chips. Nothing is installed.
import { execFileSync } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { delimiter, join } from 'node:path';
import { run } from '../lib/run.ts';
import { lackingPackages, unpackPackages } from '../system/apt.ts';
import { withLock } from '../system/lock.ts';
import { TARGETS } from './chips.ts';
import { FIRMWARE_CACHE } from './paths.ts';

const PACKAGES = [
  'rustc-web',
  'libstd-rust-web-dev',
  'cargo-web',
  'rust-web-clippy',
  'rustfmt-web',
  'rust-web-src',
  'lld',
  'lld-14',
];
const UNPACKED = join(FIRMWARE_CACHE, 'rust');
const PREFIX = join(UNPACKED, 'usr');

/** No other release has these packages. */
export function isDebian12(): boolean {
  return existsSync('/etc/debian_version') && readFileSync('/etc/debian_version', 'utf8').startsWith('12');
}

/** `make` fills its first folder, and may use its second. A run that is cut short leaves no half of one. */
function ensureFolder(path: string, make: (result: string, scratch: string) => void): void {
  withLock(`${path}.lock`, () => {
    if (existsSync(path)) return;
    const work = `${path}.partial`;
    rmSync(work, { recursive: true, force: true });
    mkdirSync(join(work, 'scratch'), { recursive: true });
    make(join(work, 'result'), join(work, 'scratch'));
    renameSync(join(work, 'result'), path);
    rmSync(work, { recursive: true });
  });
}

function unpack(result: string, downloads: string): void {
  console.error(`Unpacking Debian's Rust into ${UNPACKED}. Nothing is installed.`);
  // The C library must match the system's loader.
  unpackPackages(
    lackingPackages(PACKAGES).filter((name) => name !== 'libc6'),
    downloads,
    result,
  );
}

/** Debian ships no `core` for the chips, so it is built from Debian's source. */
function buildCore(sysroot: string, stub: string, env: NodeJS.ProcessEnv): void {
  const manifest = '[package]\nname = "stub"\nedition = "2024"\n[lib]\npath = "lib.rs"\n[workspace]\n';
  writeFileSync(join(stub, 'Cargo.toml'), `${manifest}[profile.release]\nopt-level = "s"\n`);
  writeFileSync(join(stub, 'lib.rs'), '#![no_std]\n');
  const args = [
    ...['build', '--offline', '--release', '-Zbuild-std=core'],
    ...TARGETS.map((target) => `--target=${target}`),
    '--config=source.crates-io.replace-with="debian"',
    `--config=source.debian.directory=${JSON.stringify(join(PREFIX, 'lib/rustlib/src/rust/library/vendor'))}`,
  ];
  run('cargo', args, {
    cwd: stub,
    env: { ...env, CARGO_TARGET_DIR: stub, RUSTC_BOOTSTRAP: '1', RUSTFLAGS: '-Cembed-bitcode=yes' },
  });

  for (const target of TARGETS) {
    const built = join(stub, target, 'release', 'deps');
    const libraries = join(sysroot, 'lib', 'rustlib', target, 'lib');
    mkdirSync(libraries, { recursive: true });
    for (const name of readdirSync(built).filter((file) => /^lib(core|compiler_builtins)-/.test(file))) {
      copyFileSync(join(built, name), join(libraries, name));
    }
  }
}

/** The given environment, changed so that `cargo` is this Rust's. */
export function withDebianRust(base: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  ensureFolder(UNPACKED, unpack);
  const libraries = join(PREFIX, 'lib');
  const multiarch = readdirSync(libraries).filter((name) => name.includes('-linux-'));
  const env: NodeJS.ProcessEnv = {
    ...base,
    PATH: [join(PREFIX, 'bin'), base.PATH].join(delimiter),
    LD_LIBRARY_PATH: [...multiarch, ''].map((name) => join(libraries, name)).join(delimiter),
  };

  const version = execFileSync('rustc', ['--version'], { env, encoding: 'utf8' }).trim();
  const sysroot = join(FIRMWARE_CACHE, `sysroot-${version.replace(/[^\w.]+/g, '-')}`);
  ensureFolder(sysroot, (result, stub) => buildCore(result, stub, env));
  for (const target of TARGETS) {
    env[`CARGO_TARGET_${target.toUpperCase().replaceAll('-', '_')}_RUSTFLAGS`] =
      `--sysroot ${sysroot} -Clinker=ld.lld`;
  }
  return env;
}
