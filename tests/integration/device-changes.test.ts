import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Meter } from '../../helper/audio/meter.ts';
import { endProcess } from '../../tools/lib/processes.ts';
import { playShortSounds, startMusic } from '../rigs/device-changes.ts';
import { device } from '../rigs/players.ts';
import { SERVER_NAMES } from '../rigs/servers.ts';
import { Studio } from '../rigs/studio.ts';

/** A program that has long been connected, as the desktop's own volume control is. */
async function listenToEvents({ session }: Studio) {
  let text = '';
  session
    .spawn('pactl', ['subscribe'], { stdio: ['ignore', 'pipe', 'ignore'] })
    .stdout!.on('data', (more) => (text += more));
  const count = (event: string) => text.split(event).length - 1;
  await expect.poll(() => session.run('pactl', 'info').then(() => count('on client'))).toBeGreaterThan(0);
  return count;
}

/** While WirePlumber stands still, as it may on a busy machine, no new client gets to the end of its greeting. */
async function whileGreetingsHang({ session }: Studio, connect: () => Promise<() => Promise<unknown>>) {
  const [, wireplumber] = session.soundProcesses;
  wireplumber.kill('SIGSTOP');
  const hangUp = await connect();
  // Nothing shows from outside how far a greeting has come, or that PipeWire has noticed a hang-up.
  await delay(400);
  await hangUp();
  await delay(200);
  wireplumber.kill('SIGCONT');
}

test.each(SERVER_NAMES)(
  'on %s, all works after each change of outputs, amid short sounds',
  async (server) => {
    const { studio, expectWorkingOn } = await startMusic(server);
    const { session } = studio;
    const sounds = await playShortSounds(studio);
    await expect.poll(() => sounds.count).toBeGreaterThan(10);
    const headset = await session.addSink('headset');
    for (const name of ['headset', 'speakers', 'headset']) {
      await studio.pactl('set-default-sink', name);
      await expectWorkingOn(name);
    }
    await studio.pactl('unload-module', headset);
    await expectWorkingOn('speakers');
  },
);

describe('PipeWire', () => {
  test('main follows the default after another client has made the server silent about it', async () => {
    const { studio, music, expectWorkingOn } = await startMusic('pipewire');
    const { session, client } = studio;
    const headset = await session.addSink('headset');
    await session.setDefault('sink', 'headset');
    await expectWorkingOn('headset');
    await whileGreetingsHang(studio, async () => {
      const other = session.spawn('pactl', ['info']);
      return () => endProcess(other);
    });

    await studio.pactl('unload-module', headset);
    await expectWorkingOn('speakers');
    await music.stop();
    await session.addSink('monitor');
    const shown = async () => (await client.channel('main')).shows?.name;
    await client.call('SetDefaultOutput', 's', 'monitor');
    await expect.poll(shown).toBe('Monitor');
    await studio.pactl('set-default-sink', 'speakers');
    await expect.poll(shown).toBe('Speakers');
  });

  test('a meter that closes as it opens does not make the server silent for other programs', async () => {
    const studio = await (await Studio.prepare({ server: 'pipewire' })).startHelper();
    await studio.session.addSink('headset');
    await studio.playKnown('Music');
    const count = await listenToEvents(studio);
    await whileGreetingsHang(studio, async () => {
      await studio.client.call('StartLevels');
      return () => studio.client.call('StopLevels');
    });

    // One change can still be lost, if it comes while some client is connecting.
    const before = count('on server');
    let turn = 0;
    const switchOutput = async () => {
      await studio.pactl('set-default-sink', turn++ % 2 ? 'speakers' : 'headset');
      return count('on server');
    };
    await expect.poll(switchOutput, { interval: 200 }).toBeGreaterThan(before);
  });

  test('the meter of a stream that has just gone is not linked to the microphone', async () => {
    const studio = await Studio.prepare({ server: 'pipewire' });
    const { session } = studio;
    await session.addSink('room');
    await studio.pactl('load-module', 'module-remap-source', 'master=room.monitor', 'source_name=mic');
    await session.setDefault('source', 'mic');
    await studio.play('Voice', { sink: 'room' });
    const gone = await studio.play('Chime');
    await gone.stop();
    const count = await listenToEvents(studio);

    let hasHeard = false;
    const { index } = await device(session, 'speakers');
    const tap = { source: index, stream: gone.index, applicationId: 'test', isPlayback: true };
    const meter = new Meter(join(session.runtime, 'pulse', 'native'), tap, () => (hasHeard = true));
    onTestFinished(() => meter.close());
    await expect.poll(() => hasHeard || count("'remove' on source-output") > 0).toBe(true);
    expect(hasHeard).toBe(false);
  });
});
