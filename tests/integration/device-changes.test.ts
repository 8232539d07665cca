import type { ChildProcess } from 'node:child_process';
import { connect } from 'node:net';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { Auth, SetClientName } from 'pulseaudio.js/dist/command.js';
import { describe, expect, onTestFinished, test } from 'vitest';
import { encode } from '../../helper/audio/codec.ts';
import { Meter } from '../../helper/audio/meter.ts';
import { playShortSounds, startMusic } from '../rigs/device-changes.ts';
import { device } from '../rigs/players.ts';
import { SERVER_NAMES } from '../rigs/servers.ts';
import { Studio } from '../rigs/studio.ts';

const PLAYBACK = { applicationId: 'test', isPlayback: true };
const TURNS = { count: 12, ms: 50 };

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

const socketOf = ({ session }: Studio) => join(session.runtime, 'pulse', 'native');

/**
 * A greeting takes several exchanges with WirePlumber, and a busy machine now and then has a client hang up in the
 * worst of them. Here the servers take turns, and one client joins in each, so that one hangs up in every exchange.
 */
async function hangUpInGreetings({ session }: Studio, greet: () => () => void) {
  const [pipewire, wireplumber] = session.soundProcesses;
  const giveTurn = async (running: ChildProcess, stopped: ChildProcess) => {
    stopped.kill('SIGSTOP');
    running.kill('SIGCONT');
    await delay(TURNS.ms);
  };
  const hangUps = [];
  for (let turn = 0; turn < TURNS.count; turn++) {
    await giveTurn(wireplumber, pipewire);
    hangUps.push(greet());
    await giveTurn(pipewire, wireplumber);
  }
  for (const hangUp of hangUps) hangUp();
  await giveTurn(pipewire, wireplumber);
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
    await session.addSink('television');
    await session.setDefault('sink', 'headset');
    await expectWorkingOn('headset');
    await hangUpInGreetings(studio, () => {
      const greeting = [new Auth(undefined, 32), new SetClientName({ application: { name: 'Hasty' } })];
      const other = connect(socketOf(studio));
      other.write(Buffer.concat(greeting.map((command) => encode(command).packet)));
      return () => other.destroy();
    });

    await studio.pactl('unload-module', headset);
    await expectWorkingOn('speakers');
    await music.stop();
    const shown = async () => (await client.channel('main')).shows?.name;
    await client.call('SetDefaultOutput', 's', 'television');
    await expect.poll(shown).toBe('Television');
    await studio.pactl('set-default-sink', 'speakers');
    await expect.poll(shown).toBe('Speakers');
  });

  test('a meter that closes as it opens does not make the server silent for other programs', async () => {
    const studio = await Studio.prepare({ server: 'pipewire' });
    await studio.session.addSink('headset');
    const { index } = await device(studio.session, 'speakers');
    const count = await listenToEvents(studio);
    await hangUpInGreetings(studio, () => {
      const meter = new Meter(socketOf(studio), { source: index, ...PLAYBACK }, () => undefined);
      return () => meter.close();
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

  test('a fader keeps the volume that it gave an output which has never played', async () => {
    const studio = await Studio.start({
      server: 'pipewire',
      config: '[channel-1]\ntarget = "output:stream"',
    });
    const { session, client, desk } = studio;
    await session.addSink('stream');
    await expect.poll(() => client.channel('1')).toMatchObject({ volume: 1, inSync: true });
    desk.move('1', 0.5);
    // The write is read back and judged in this time, and a right judgement shows nowhere.
    await delay(600);
    desk.move('1', 0.25);
    await expect.poll(() => client.channel('1')).toMatchObject({ fader: 0.25, volume: 0.25 });
    await studio.play('Music', { sink: 'stream' });
    await expect.poll(async () => (await device(session, 'stream')).volume).toBe(0.25);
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
    const tap = { source: index, stream: gone.index, ...PLAYBACK };
    const meter = new Meter(socketOf(studio), tap, () => (hasHeard = true));
    onTestFinished(() => meter.close());
    await expect.poll(() => hasHeard || count("'remove' on source-output") > 0).toBe(true);
    expect(hasHeard).toBe(false);
  });
});
