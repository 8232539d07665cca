import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { encodeFrame, FRAME } from '../../helper/desks/pavu/frames.ts';
import { endProcess } from '../../tools/lib/processes.ts';
import { connectClient } from '../rigs/bus-client.ts';
import { startLogind } from '../rigs/logind.ts';
import { SERVER_NAMES } from '../rigs/servers.ts';
import { Studio } from '../rigs/studio.ts';

const RED_ICON = Buffer.alloc(40_000, Buffer.of(255, 0, 0, 255));

async function playWithRedIcon(studio: Studio) {
  const music = await studio.playKnown('Music', { volume: 0.5 });
  await studio.client.call('SetIcon', 'say', (await studio.client.channel('1')).shows!.iconKey, RED_ICON);
  await expectShown(studio);
  return music;
}

async function expectShown({ desk }: Studio) {
  await expect
    .poll(() => [desk.states['1'], desk.states.main, desk.pixel('1', 0, 0)])
    .toEqual(['running', 'running', [255, 0, 0]]);
  await expect.poll(() => desk.levels['1']).toBeGreaterThan(0);
}

const litOn = ({ desk }: Studio) => [
  ...Object.values(desk.states).filter((state) => state !== 'inactive'),
  ...Object.values(desk.levels).filter(Boolean),
];

const expectDark = (studio: Studio) => expect.poll(() => litOn(studio)).toEqual([]);

describe.each(SERVER_NAMES)('lifetime on %s', (server) => {
  test('sleep waits until the desk is dark, and waking sends everything again', async () => {
    const studio = await Studio.prepare({ server, faders: { 1: 0.5 } });
    const { prepareForSleep, locks } = await startLogind(studio.session);
    const music = await playWithRedIcon(await studio.startAll());

    const lock = { what: 'sleep', mode: 'delay' };
    await expect.poll(locks).toEqual([lock]);
    prepareForSleep(true);
    await expect.poll(locks, { interval: 1 }).toEqual([]);
    expect(litOn(studio)).toEqual([]);
    await expect.poll(async () => (await studio.client.status()).desks).toEqual([]);
    studio.desk.positions['1'] = 1;
    await studio.desk.untilReported(() => prepareForSleep(false));
    await expectShown(studio);
    expect(await music.volume()).toBe(0.5);
    studio.desk.move('1', 0.5);
    await expect.poll(music.volume).toBe(0.25);
    await expect.poll(locks).toEqual([lock]);
    await studio.helper.stop('SIGKILL');
    await expect.poll(locks).toEqual([]);
  });

  test('the desk works while the session bus is away, and the name is taken again when it returns', async () => {
    const studio = await Studio.start({ server });
    const music = await studio.playKnown('Music');
    await studio.client.call('StartLevels');
    await endProcess(studio.busProcess);
    await expect.poll(() => studio.helper.log).toContain('No session bus');
    expect(await studio.cli('status')).toMatchObject({
      code: 3,
      stderr: expect.stringContaining('session bus'),
    });
    studio.desk.move('1', 0.5);
    await expect.poll(music.volume).toBe(0.5);

    await studio.session.startBus();
    studio.client = await connectClient(studio.session);
    await expect.poll(() => studio.client.channel('1')).toMatchObject({ volume: 0.5 });
  });

  test.each([1, 2] as const)(
    'SIGTERM leaves a version %i desk dark, and a restart keeps auto channels',
    async (deskVersion) => {
      const studio = await Studio.start({ server, deskVersion });
      const first = await playWithRedIcon(studio);
      const second = await studio.playKnown('Video');
      await studio.helper.stop('SIGTERM');
      expect(studio.helper.process.exitCode).toBe(0);
      await expectDark(studio);
      expect([await first.volume(), await second.volume(), studio.client.received('Stopping')]).toEqual([
        0.5,
        1,
        [[]],
      ]);

      await first.stop();
      await studio.startHelper();
      expect(await studio.client.appsOn('2')).toEqual(['video']);
    },
  );
});

test('a desk that is replugged, or that says it went blank, gets its lights and icons back', async () => {
  const studio = await Studio.start();
  const music = await playWithRedIcon(studio);
  await studio.desk.unplug();
  await expect.poll(async () => (await studio.client.status()).desks).toMatchObject([{ state: 'absent' }]);
  await studio.plugDesk();
  await expectShown(studio);

  studio.desk.losePower();
  studio.desk.positions['1'] = 0.9;
  studio.desk.send({ kind: 'blank' });
  await expectShown(studio);
  expect([await music.volume(), studio.desk.warnings['1'], studio.desk.backlight]).toEqual([0.5, true, 255]);
});

test('bad packets and frames are dropped, with few log lines', async () => {
  const studio = await Studio.start();
  const music = await studio.playKnown('Music');
  const faderPacket = (position: number) =>
    Buffer.concat([Buffer.of(0, 0), Buffer.from(Float32Array.of(position).buffer)]);
  const noise = fc.sample(
    fc.tuple(fc.constantFrom(FRAME.deskMessage, 1, 2, 0x7f), fc.uint8Array({ minLength: 7, maxLength: 70 })),
    { seed: 2026, numRuns: 500 },
  );
  const packets = [NaN, Infinity, -0.1, 1.1]
    .map(faderPacket)
    .concat(faderPacket(0).subarray(0, 5), Buffer.of(1, 5), Buffer.alloc(0), Buffer.alloc(65535));
  for (const packet of packets) studio.desk.socket!.write(encodeFrame(FRAME.deskMessage, packet));
  for (const [kind, payload] of noise) studio.desk.socket!.write(encodeFrame(kind, payload));

  studio.desk.move('2', 0.5);
  await expect.poll(async () => (await studio.client.channel('2')).fader).toBe(0.5);
  expect([await music.volume(), await music.muted()]).toEqual([1, false]);
  expect(studio.helper.log.match(/Dropped a bad/g)).toHaveLength(2);
});

test('a second helper exits with a clear message, and leaves the first alone', async () => {
  const studio = await Studio.start();
  const second = await studio.cli('serve', '--desk-socket', studio.desk.path);
  expect(second).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^pavu-desk: Another helper is already running.*\n$/),
  });
  expect([studio.desk.reports, (await studio.client.status()).desks[0].state]).toEqual([1, 'connected']);
});

test('an abstract bus address and an unwritable state folder are named, and the desk still works', async () => {
  const studio = await Studio.prepare();
  mkdirSync(join(studio.session.home, '.local', 'state', 'pavu-desk', '.state.json.new'), {
    recursive: true,
  });
  const music = await studio.play('Music');
  await studio.desk.plug();
  const env = { DBUS_SESSION_BUS_ADDRESS: `unix:abstract=${studio.session.folder}/bus` };
  await studio.desk.untilReported(() => studio.startHelper([], { env }));
  studio.desk.move('1', 0.5);
  await expect.poll(music.volume).toBe(0.5);
  await expect
    .poll(() => studio.helper.log)
    .toMatch(/only a unix:path= address[^]*Cannot write .*state\.json/);
});
