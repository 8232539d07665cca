import { describe, expect, test } from 'vitest';
import { Ear } from '../rigs/applications/ear.ts';
import type { Player } from '../rigs/players.ts';
import { SERVER_NAMES } from '../rigs/servers.ts';
import { Studio } from '../rigs/studio.ts';

const HEARD_MS = 100;

/** How loud an output is at the moment. */
const loudness = (ear: Ear) => async () => {
  const since = ear.now;
  await ear.listen(HEARD_MS);
  return ear.loudest(since);
};

describe.each(SERVER_NAMES)('on %s', (server) => {
  async function start(config = '') {
    const studio = await Studio.prepare({ server, config });
    const headset = await studio.session.addSink('headset');
    await studio.session.setDefault('sink', 'speakers');
    await studio.startHelper();
    const rows = async (kind: string) =>
      (await studio.pactl('list', 'short', kind)).split('\n').map((line) => line.split('\t'));
    const outputOf = async ({ index }: Player) => {
      const sink = (await rows('sink-inputs')).find(([each]) => each === String(index))?.[1];
      return (await rows('sinks')).find(([each]) => each === sink)?.[1];
    };
    const expectOn = (player: Player, name: string) => expect.poll(() => outputOf(player)).toBe(name);
    return { studio, client: studio.client, headset, expectOn };
  }

  test("a channel's output is heard, stays when the default changes, returns with its device, and is cleared", async () => {
    const { studio, client, headset, expectOn } = await start('[channel-1]\napps = ["call"]');
    const call = await studio.playKnown('Call');
    await client.call('SetChannelOutput', 'ss', '1', 'speakers');
    await client.call('SetDefaultOutput', 's', 'headset');
    await expect.poll(loudness(await Ear.on(studio.session))).toBeCloseTo(1, 1);
    await expectOn(call, 'speakers');
    await client.call('SetDefaultOutput', 's', 'speakers');

    // A recording of the default output follows the default too, so these begin only now.
    const [speakers, ears] = await Promise.all([Ear.on(studio.session), Ear.on(studio.session, 'headset')]);
    await client.call('StartPassiveLevels');
    await client.call('SetChannelOutput', 'ss', '1', 'headset');
    await expect.poll(loudness(ears)).toBeCloseTo(1, 1);
    await expect.poll(loudness(speakers)).toBeLessThan(0.05);
    expect(await client.channel('1')).toMatchObject({ output: 'headset' });
    // PulseAudio ends a stream's meter when the stream moves.
    await client.call('SetVolume', 'sd', '1', 0.5);
    await expect.poll(() => client.received('Levels').at(-1)).toMatchObject([{ 1: expect.closeTo(0.0625) }]);

    await studio.pactl('unload-module', headset);
    await expect.poll(() => client.call('GetRoutes')).toMatchObject([{ target: '1', isPresent: false }]);
    await studio.session.addSink('headset');
    await expectOn(call, 'headset');

    // Cleared while it is the default, the route is still in the server's memory.
    await client.call('SetDefaultOutput', 's', 'headset');
    await client.call('SetChannelOutput', 'ss', '1', '');
    await client.call('SetDefaultOutput', 's', 'speakers');
    await expectOn(call, 'speakers');
  });

  test("an application's output outlasts a crash, reaches no namesake, and is cleared while it is closed", async () => {
    const { studio, client, expectOn } = await start();
    const electron = (binary: string) =>
      studio.playKnown('Chromium', { properties: { 'application.process.binary': binary } });
    let discord = await electron('discord');
    expect(await studio.cli('route', 'discord', 'to', 'headset')).toMatchObject({ code: 0, stderr: '' });
    expect(await client.applications()).toMatchObject([
      { output: 'headset', route: 'headset', routeError: '' },
    ]);
    await studio.helper.stop('SIGKILL');
    await discord.stop();

    // Unwatched, the leak does happen.
    const unwatched = await studio.play('Chromium');
    await expectOn(unwatched, 'headset');
    await unwatched.stop();
    await studio.startHelper();
    const slack = await electron('slack');
    await expectOn(slack, 'speakers');
    await slack.stop();

    discord = await electron('discord');
    await expectOn(discord, 'headset');
    expect((await studio.cli('route')).stdout).toBe('discord  Headset\n');
    await discord.stop();
    await client.call('SetApplicationOutput', 'ss', 'Discord', '');
    await expectOn(await electron('discord'), 'speakers');
    expect(await client.call('GetRoutes')).toEqual([]);
  });

  test('the outputs and inputs cycle, however fast the presses, and a profile follows until one is chosen', async () => {
    const { studio, client, expectOn } = await start(
      'outputs = ["Speakers", "Absent", "Television", "Headset"]\n[profiles.private]\nwhen-output = "Headset"\n[profiles.gaming]\nwhen-app = "game"',
    );
    await studio.session.addSink('television');
    await studio.session.setDefault('sink', 'speakers');
    for (const name of ['built-in', 'usb'])
      await studio.pactl(
        'load-module',
        'module-remap-source',
        'master=television.monitor',
        `source_name=${name}`,
      );
    const music = await studio.playKnown('Music');
    const press = (action: string) => client.call('DoAction', 'ss', action, '');
    const profile = async () => (await client.status()).profile;

    await Promise.all([press('next-output'), press('next-output')]);
    expect(client.received('DeviceChosen').map(([, title]) => title)).toEqual(['Television', 'Headset']);
    await expectOn(music, 'headset');
    await expect.poll(profile).toBe('private');
    await studio.playKnown('Game');
    expect(await profile()).toBe('gaming');

    await client.call('SwitchProfile', 's', 'default');
    await studio.helper.stop();
    await studio.startHelper();
    await client.call('SetDefaultInput', 's', 'usb');
    await press('next-input');
    await expect.poll(() => studio.pactl('get-default-source')).toBe('built-in\n');
    expect(await profile()).toBe('default');
  });

  test('a crossfade is heard, and after a crash nothing rises and nothing is stuck low', async () => {
    const { studio, client } = await start(
      '[channel-1]\napps = ["game"]\n[channel-2]\napps = ["chat"]\n[channel-3]\ntarget = "crossfade"\nbetween = ["1", "2"]',
    );
    const game = await studio.playKnown('Game');
    const chat = await studio.playKnown('Chat', { amplitude: 0 });
    const ear = await Ear.on(studio.session);
    await client.call('SetVolume', 'sd', '1', 0.8);
    await client.call('SetVolume', 'sd', '3', 0.75);
    await studio.helper.stop('SIGKILL');
    await expect.poll(loudness(ear)).toBeCloseTo(0.4, 1.5);

    const since = ear.now;
    await studio.startHelper();
    await ear.listen(3 * HEARD_MS);
    expect(ear.timeAbove(0.4, since)).toBe(0);
    expect((await client.channels()).slice(1, 4).map(({ volume }) => volume)).toEqual([0.8, 1, 0.75]);
    await client.call('SetVolume', 'sd', '3', 0.25);
    await expect.poll(loudness(ear)).toBeCloseTo(0.8, 1.5);
    expect([await game.volume(), await chat.volume()]).toEqual([0.8, 0.5]);
  });
});

test('a stream that PipeWire will not move is reported, and so is a wrong name', async () => {
  const studio = await Studio.prepare({ server: 'pipewire' });
  await studio.session.addSink('headset');
  await studio.session.setDefault('sink', 'speakers');
  await studio.startHelper();
  await studio.playKnown('Game', { properties: { 'node.dont-reconnect': 'true' } });
  const route = (member: string, ...names: string[]) => studio.client.call(member, 'ss', ...names);
  await expect(route('SetApplicationOutput', 'game', 'headset')).rejects.toThrow('Game cannot be moved');
  expect(await studio.client.applications()).toMatchObject([
    { output: 'speakers', routeError: expect.stringContaining('Game cannot be moved') },
  ]);

  // Only WirePlumber 0.5 heeds this one, and the server then reports a move that it does not make.
  await studio.playKnown('Synth', { properties: { 'node.dont-move': 'true' } });
  const said = await route('SetApplicationOutput', 'synth', 'headset').then(
    () => 'headset',
    () => 'speakers',
  );
  const synth = (await studio.pactl('list', 'short', 'sink-inputs'))
    .trim()
    .split('\n')
    .at(-1)!
    .split('\t')[1];
  expect(await studio.pactl('list', 'short', 'sinks')).toContain(`${synth}\t${said}\t`);

  await expect(route('SetChannelOutput', '1', 'nowhere')).rejects.toThrow('There is no output "nowhere"');
  await expect(route('SetChannelOutput', 'main', 'headset')).rejects.toThrow('Main is the default output');
  await expect(route('SetDevicePort', 'headset', 'hdmi')).rejects.toThrow('headset has no port "hdmi"');
});
