import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { HELPER_BIN } from '../../tools/lib/paths.ts';
import { configPathOf, deskSocketOf, NODE } from '../rigs/helper.ts';
import { Studio } from '../rigs/studio.ts';

const musicOn = (channel: number) => `[channel-${channel}]\napps = ["music"]\n`;

test('a full or read-only disk is named and loses nothing, and writes work again afterwards', async () => {
  const studio = await Studio.prepare({ config: musicOn(3) });
  const { session, client } = studio;
  const disk = join(session.folder, 'disk');
  mkdirSync(disk);
  const script = 'mount -t tmpfs -o size=64k none "$0" && cp "$1" "$0" && shift && exec "$@"';
  const serve = [
    NODE,
    HELPER_BIN,
    'serve',
    '--config',
    join(disk, 'config.toml'),
    '--desk-socket',
    deskSocketOf(session),
  ];
  const { pid } = session.spawn('unshare', [
    '--mount',
    'sh',
    '-c',
    script,
    disk,
    configPathOf(session),
    ...serve,
  ]);
  const onDisk = (command: string) =>
    session.run('nsenter', `--target=${pid}`, '--mount', 'sh', '-c', command, disk);
  await studio.play('Music');
  await expect.poll(() => client.appsOn('3')).toEqual(['music']);

  const troubles = [
    ['cat /dev/zero > "$0/filler" || true', 'no space left on device', 'rm "$0/filler"'],
    ['mount -o remount,bind,ro "$0"', 'read-only file system', 'mount -o remount,bind,rw "$0"'],
  ];
  for (const [cause, message, cure] of troubles) {
    await onDisk(cause);
    await expect(client.call('Assign', 'ss', 'music', '2')).rejects.toMatchObject({
      errorName: expect.stringMatching(/ConfigNotWritten$/),
      message: expect.stringContaining(message),
    });
    await onDisk(cure);
    expect([await onDisk('ls -A "$0"; cat "$0/config.toml"'), await client.appsOn('3')]).toEqual([
      `config.toml\n${musicOn(3)}`,
      ['music'],
    ]);
  }
  await client.call('Assign', 'ss', 'music', '2');
  expect(await client.appsOn('2')).toEqual(['music']);
});
