import { mkdtempSync, readlinkSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startController } from '../../helper/desks/controllers.ts';
import { endProcess, spawnTied } from '../../tools/lib/processes.ts';
import { DeejBoard } from '../rigs/controllers/deej-board.ts';
import { deejConfig, RecordingHost } from '../rigs/controllers/host.ts';

async function prepare() {
  const folder = mkdtempSync(join(tmpdir(), 'pavu-deej-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const board = await new DeejBoard(join(folder, 'board'), [512, 256]).plug();
  const host = new RecordingHost();
  const connect = () => {
    const driver = startController(deejConfig({ port: board.path }), host);
    onTestFinished(() => driver.stop());
  };
  /** The script has the port as `$0`, and opens it as file 3. */
  const run = async (script: string) => {
    const child = spawnTied('sh', ['-c', script, board.path], { stdio: 'ignore' });
    onTestFinished(() => endProcess(child, 'SIGTERM'));
    await expect.poll(() => readlinkSync(`/proc/${child.pid}/fd/3`)).toBe(realpathSync(board.path));
    return child;
  };
  return { host, connect, run };
}

test('a reader that takes no lock is named, and the port is taken once it has gone', async () => {
  const { host, connect, run } = await prepare();
  const cat = await run('exec cat 3<"$0" <&3');
  connect();
  await expect.poll(() => host.trouble?.detail).toContain(`process ${cat.pid}). Close deej`);
  expect([host.state, host.calls]).toEqual(['busy', []]);
  await endProcess(cat, 'SIGTERM');
  await expect.poll(() => host.state).toBe('connected');
});

test('a program that only writes is left to it, and a reader that comes later is noticed', async () => {
  const { host, connect, run } = await prepare();
  await run('exec sleep 60 3>"$0"');
  connect();
  await expect.poll(() => host.values('place')).toEqual([0.5, 0.25]);
  await run('exec cat 3<"$0" <&3');
  await expect.poll(() => host.state).toBe('busy');
});

test('a device that is no serial port is called that, whoever has it open', async () => {
  const sleeper = spawnTied('sleep', ['60'], { stdio: 'ignore' });
  onTestFinished(() => endProcess(sleeper, 'SIGTERM'));
  const host = new RecordingHost();
  const driver = startController(deejConfig({ port: '/dev/null' }), host);
  onTestFinished(() => driver.stop());
  await expect.poll(() => host.trouble?.detail).toContain('not a serial port');
});
