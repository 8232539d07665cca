import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { connectClient } from '../rigs/bus-client.ts';
import { DeejBoard } from '../rigs/controllers/deej-board.ts';
import { configPathOf, writeConfig } from '../rigs/helper.ts';
import { startLogind } from '../rigs/logind.ts';
import { device } from '../rigs/players.ts';
import { SERVER_NAMES } from '../rigs/servers.ts';
import { Studio } from '../rigs/studio.ts';

const DESK = '[[controllers]]\nkind = "pavu"\n';
const button = (number: number, action: string, more = '') =>
  `[[controllers.buttons]]\nnumber = ${number}\naction = "${action}"\n${more}\n`;

/** The microphone hears a tone that plays on the speakers. */
async function studioWithMicrophone(server: string) {
  const studio = await Studio.prepare({ server });
  const { session } = studio;
  const plugIn = async (name: string) => {
    await studio.pactl(
      'load-module',
      'module-remap-source',
      'master=speakers.monitor',
      `source_name=${name}`,
    );
    await session.setDefault('source', name);
  };
  await plugIn('mic');
  const isMuted = async (name = 'mic') => (await device(session, name, 'sources')).muted;
  return { studio, session, client: studio.client, plugIn, isMuted };
}

/** What a call records from the microphone. */
const startCall = (session) =>
  session
    .spawn('parec', ['--device=mic', '--latency-msec=20'], { stdio: ['ignore', 'pipe', 'ignore'] })
    .stdout.resume();

describe.each(SERVER_NAMES)('on %s', (server) => {
  test('a call hears push-to-talk only while it is held, whatever ends the hold', async () => {
    const { studio, session, client, plugIn, isMuted } = await studioWithMicrophone(server);
    const logind = await startLogind(session);
    await Promise.all([studio.play('Voice'), studio.startHelper()]);
    const call = startCall(session);
    const isHeard = async () => (await once(call, 'data'))[0].some(Boolean);

    const other = await connectClient(session);
    const screenLock = { path: '/org/gnome/ScreenSaver', interface: 'org.gnome.ScreenSaver' };
    const endings = [
      [client, () => client.call('ReleaseAction', 'ss', 'push-to-talk', '')],
      [client, () => client.call('CancelActions')],
      [other, () => other.close()],
      [
        client,
        () => client.bus.emit({ ...screenLock, member: 'ActiveChanged', signature: 'b', body: [true] }),
      ],
      [client, () => logind.prepareForSleep(true)],
      [client, () => studio.helper.stop('SIGKILL').then(() => studio.startHelper())],
    ] as const;
    for (const [caller, end] of endings) {
      await caller.call('PressAction', 'ss', 'push-to-talk', '');
      await expect.poll(isHeard).toBe(true);
      await end();
      await expect.poll(isHeard, { message: String(end) }).toBe(false);
      expect(await isMuted()).toBe(true);
    }

    // The release of a quick tap overtakes its press.
    await client.call('ReleaseAction', 'ss', 'push-to-talk', '');
    await client.call('PressActionDetached', 'ssd', 'push-to-talk', '', 60);
    expect(await isMuted()).toBe(true);

    await plugIn('headset');
    await expect.poll(() => isMuted('headset')).toBe(true);
    expect((await studio.cli('do', 'push', 'to', 'talk', '--press')).code).toBe(0);
    expect([await isMuted('headset'), await isMuted()]).toEqual([false, true]);
    await studio.helper.stop();
    expect(await isMuted('headset')).toBe(true);
  });

  test('push-to-mute gives the microphone back, but not after a kill', async () => {
    const { studio, session, client, isMuted } = await studioWithMicrophone(server);
    // PipeWire 1.4 shows no change to a virtual device that has never run.
    await Promise.all([studio.play('Voice'), studio.startHelper(), once(startCall(session), 'data')]);
    await client.call('PressActionDetached', 'ssd', 'push-to-mute', '', 0);
    expect(await isMuted()).toBe(true);
    await studio.cli('do', 'push-to-mute', '--release');
    expect(await isMuted()).toBe(false);
    await client.call('PressAction', 'ss', 'push-to-mute', '');
    await studio.helper.stop('SIGKILL');
    await studio.startHelper();
    await client.call('ReleaseAction', 'ss', 'push-to-mute', '');
    expect(await isMuted()).toBe(true);
  });

  test("a desk's buttons and a caller step, mute and switch", async () => {
    const buttons = button(2, 'volume-down', 'channel = "1"') + button(3, 'next-profile');
    const config = `[channel-1]\napps = ["Music"]\n[profiles.late]\n${DESK}${buttons}`;
    const studio = await Studio.prepare({ server, config });
    const music = await studio.play('Music', { volume: 0.5 });
    const { desk, client } = await studio.startAll();

    desk.press('2');
    await expect.poll(music.volume).toBe(0.45);
    await client.call('DoAction', 'ss', 'volume-down', 'music');
    await expect.poll(music.volume).toBe(0.4);
    await client.call('PressActionDetached', 'ssd', 'volume-up', '1', 0);
    await expect.poll(music.volume).toBe(0.6);
    desk.press('1');
    await expect.poll(music.muted).toBe(true);
    await client.call('DoAction', 'ss', 'mute', 'Music');
    await expect.poll(music.muted).toBe(false);
    desk.press('3');
    await expect.poll(async () => (await client.status()).profile).toBe('late');
    expect(await music.volume()).toBe(0.6);
    await expect.poll(() => client.received('ControlUsed')).toContainEqual(['1']);
  });
});

test('a push-to-talk button mutes the microphone from the start, and when it is unplugged while held', async () => {
  const { studio, session, client, isMuted } = await studioWithMicrophone('pulseaudio');
  const board = new DeejBoard(join(session.folder, 'board'), [512, 512]);
  const hold = (state: number) => (board.format = () => `s512|s512|b${state}`);
  hold(0);
  writeConfig(
    session,
    `[[controllers]]\nkind = "deej"\nport = "${board.path}"\n${button(1, 'push-to-talk')}`,
  );
  await board.plug();
  await studio.startHelper();
  await expect.poll(async () => (await client.channel('1')).fader).toBeDefined();
  await expect.poll(isMuted).toBe(true);
  hold(1);
  await expect.poll(isMuted).toBe(false);
  await board.unplug();
  await expect.poll(isMuted).toBe(true);
});

test('a command runs without a shell, and nothing but the file can add or change one', async () => {
  const words = '["touch", "$(touch hit); x"]';
  const buttons =
    button(1, 'command', `command = ${words}`) + button(2, 'mute', 'channel = "2"\ncommand = ["id"]');
  const studio = await Studio.start({
    config: DESK + buttons + button(3, 'command', 'command = ["no-such"]'),
  });
  const { session, client, desk } = studio;
  desk.press('1');
  await expect.poll(() => existsSync(join(session.home, '$(touch hit); x'))).toBe(true);
  expect(existsSync(join(session.home, 'hit'))).toBe(false);
  desk.press('3');
  await expect.poll(() => studio.helper.log).toContain('Cannot run "no-such": there is no such program');

  const before = readFileSync(configPathOf(session), 'utf8');
  const set = (path: string, value: unknown) =>
    client.call('SetConfigValue', 'ass', path.split('.'), JSON.stringify(value));
  const entry = { number: 4, action: 'command', command: ['id'] };
  for (const [path, value] of [
    ['controllers.0.buttons.3', entry],
    ['controllers.0.buttons.3', { Number: '4', ACTION: 'Exec', Command: 'id' }],
    ['controllers.0.buttons.0.command', ['id']],
    ['controllers.0.buttons.0.command.2', '--help'],
    ['controllers.0.buttons.0.command.0', null],
    ['controllers.0.buttons.0.number', 5],
    ['controllers.0.buttons.1.action', 'command'],
    ['Controllers', { kind: 'pavu', buttons: entry }],
    ['controllers.1', { kind: 'midi', port: 'x', controls: [{ ...entry, type: 'note' }] }],
  ] as const)
    await expect(set(path, value), path).rejects.toThrow('only by editing the config file');
  await expect(client.call('DoAction', 'ss', 'command', 'id')).rejects.toThrow('only by editing');

  const foreign = join(session.folder, 'foreign.toml');
  writeFileSync(foreign, DESK + button(1, 'command', 'command = ["id"]'));
  expect(await studio.cli('import', foreign)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/only by editing/),
  });
  expect(readFileSync(configPathOf(session), 'utf8')).toBe(before);

  await set('takeover', 'jump');
  await set('controllers.0.buttons.0', null);
  expect(readFileSync(configPathOf(session), 'utf8')).not.toContain('touch');
});

test("a command in Pavu Mixer's place is not inherited", async () => {
  const studio = await Studio.prepare({ server: null });
  const folder = join(studio.session.home, '.config', 'pavu-mixer');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'pavu-mixer.toml'), DESK + button(1, 'command', 'command = ["id"]'));
  await studio.startHelper();
  expect(studio.helper.log).toContain('only by editing the config file');
  expect(existsSync(configPathOf(studio.session))).toBe(false);
});
