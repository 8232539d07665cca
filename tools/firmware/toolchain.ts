import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../lib/paths.ts';
import { hasCommand, run } from '../lib/run.ts';
import { installAdvice } from '../system/install-advice.ts';
import { withLock } from '../system/lock.ts';
import { TARGETS } from './chips.ts';
import { isDebian12, withDebianRust } from './debian-rust.ts';
import { FIRMWARE_CACHE, TARGET_DIR, WORKSPACE } from './paths.ts';

const OWN_PACKAGES = ['protocol', 'logic', 'simulator', 'stm32', 'pico'];

export type Cargo = (...args: string[]) => void;

function hasTarget(target: string): boolean {
  const env = { ...process.env, RUSTUP_AUTO_INSTALL: '0' };
  const args = ['--print', 'target-libdir', '--target', target];
  const { status, stdout } = spawnSync('rustc', args, { cwd: WORKSPACE, env, encoding: 'utf8' });
  return status === 0 && existsSync(stdout.trim());
}

/** Downloads go into the cache, but through the user's mirror or proxy. */
function privateCargoHome(): string {
  const home = join(FIRMWARE_CACHE, 'cargo');
  const usersConfig = join(process.env.CARGO_HOME || join(homedir(), '.cargo'), 'config.toml');
  mkdirSync(home, { recursive: true });
  rmSync(join(home, 'config.toml'), { force: true });
  if (existsSync(usersConfig)) symlinkSync(usersConfig, join(home, 'config.toml'));
  return home;
}

function environment(): NodeJS.ProcessEnv {
  if (!hasCommand('cc')) throw new Error(installAdvice([['cc', 'gcc']]));
  const env = { ...process.env, CARGO_HOME: privateCargoHome(), CARGO_TARGET_DIR: TARGET_DIR };
  if (TARGETS.every(hasTarget)) return env;
  if (isDebian12()) return withDebianRust(env);
  const first = hasCommand('rustup') ? 'Run' : 'Install rustup, run';
  throw new Error(
    `The firmware needs Rust for its chips. ${first} this, and try again:\n  rustup target add ${TARGETS.join(' ')}`,
  );
}

/** Cargo goes by file times, so it could take what another checkout built for this one's. */
function forgetOtherCheckouts(cargo: Cargo): void {
  const stamp = join(TARGET_DIR, 'checkout');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') !== ROOT) {
    for (const build of [
      [],
      ['--release'],
      ['--release', ...TARGETS.map((target) => `--target=${target}`)],
    ]) {
      cargo('clean', '--quiet', ...OWN_PACKAGES.map((name) => `--package=pavu-desk-${name}`), ...build);
    }
  }
  writeFileSync(stamp, ROOT);
}

/** Checkouts share what Cargo has built, so it is theirs alone only until `work` returns. */
export function withCargo<T>(work: (cargo: Cargo) => T): T {
  return withLock(join(TARGET_DIR, 'in-use'), () => {
    const env = environment();
    const cargo: Cargo = (...args) => run('cargo', args, { cwd: WORKSPACE, env });
    forgetOtherCheckouts(cargo);
    return work(cargo);
  });
}
