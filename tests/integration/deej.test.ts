import { readdirSync, readlinkSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { DeejBoard } from '../rigs/controllers/deej-board.ts';
import { writeConfig } from '../rigs/helper.ts';
import { startLogind } from '../rigs/logind.ts';
import { device } from '../rigs/players.ts';
import { SERVER_NAMES } from '../rigs/servers.ts';
import { Studio } from '../rigs/studio.ts';

async function prepare(readings: number[], keys = '', server = 'pulseaudio') {
  const studio = await Studio.prepare({ server });
  const board = new DeejBoard(join(studio.session.folder, 'serial/by-id/board'), readings);
  const controller = `[[controllers]]\nkind = "deej"\nport = "${board.path}"\n${keys}`;
  writeConfig(studio.session, `[channel-1]\napps = ["Music"]\n${controller}`);
  const music = await studio.play('Music', { volume: 0.5 });
  const state = async () => (await studio.client.status()).desks.find(({ kind }) => kind === 'deej')?.state;
  const fader = async (id: string) => (await studio.client.channel(id))?.fader;
  const openFiles = () => {
    const folder = `/proc/${studio.helper.process.pid}/fd`;
    return readdirSync(folder).map((name) => readlinkSync(join(folder, name)));
  };
  return { studio, board, music, state, fader, openFiles };
}

describe.each(SERVER_NAMES)('deej on %s', (server) => {
  test('connecting changes nothing; sliders then reach silence and full volume', async () => {
    const keys = 'baud-rate = 250000\ninvert = true\ncalibration = [{ min = 22, max = 950 }]';
    const { studio, board, music, fader } = await prepare([950, 950], keys, server);
    await board.plug();
    await studio.startHelper();
    await expect.poll(() => fader('1')).toBe(0);
    const speakers = async () => (await device(studio.session, 'speakers')).volume;
    expect([await music.volume(), await speakers()]).toEqual([0.5, 1]);

    board.slide(1, 22);
    await expect.poll(music.volumes).toEqual([65536, 65536]);
    board.slide(1, 486);
    await expect.poll(music.volume).toBeCloseTo(0.5, 2);
    board.slide(1, 950);
    await expect.poll(music.volumes).toEqual([0, 0]);

    board.slide(0, 486);
    board.slide(0, 950);
    await expect.poll(speakers).toBe(0);
  });
});

test('noise, chatter and broken lines write nothing to the sound server', async () => {
  const { studio, board, music, fader } = await prepare([512, 512, 0]);
  board.noise = 8;
  await board.plug();
  await studio.startHelper();
  await expect.poll(() => fader('1')).toBeDefined();

  board.rest(500);
  board.write('\xff\xfe\x00rst:0x1 (POWERON_RESET)\r\n0|0\r\n0|4558|0\r\n');
  board.write(`${'0|'.repeat(5000)}0\r\n`);
  board.rest(10);
  board.write('512|12|0\r\n');
  board.rest(500);
  // The empty channel's slider shows that all before it has been read.
  board.slide(2, 1023);
  await expect.poll(() => fader('2')).toBe(1);
  await expect.poll(() => new Set(studio.client.received('ControlUsed').flat())).toEqual(new Set(['2']));
  expect(await music.volumes()).toEqual([32768, 32768]);
});

test('a box with buttons moves volumes and mutes them', async () => {
  const { studio, board, music, fader } = await prepare([1023, 512]);
  let buttons = 'b1|b1';
  board.format = ([main, first]) => `s${main}|s${first}|${buttons}`;
  await board.plug();
  await studio.startHelper();
  const state = async () => (await studio.client.channel('1')).state;
  await expect.poll(() => fader('1')).toBe(0.5);
  board.slide(1, 256);
  await expect.poll(music.volume).toBeCloseTo(0.25, 2);

  buttons = 'b1|b0';
  await expect.poll(state).toBe('muted');
  buttons = 'b1|b1';
  board.rest(3);
  buttons = 'b1|b0';
  await expect.poll(state).toBe('running');

  board.format = ([main, first]) => `s${main}|s${first === 0 ? 9999 : first}|${buttons}`;
  board.readings[1] = 0;
  await expect.poll(state).toBe('muted');
  board.readings[1] = 256;
  await expect.poll(state).toBe('running');
  expect(await music.volume()).toBeCloseTo(0.25, 2);
});

test('a board may come late, go and come back moved, which changes no volume', async () => {
  const { studio, board, music, state, fader } = await prepare([1023, 512]);
  await studio.startHelper();
  await expect.poll(state).toBe('absent');
  await board.plug();
  await expect.poll(() => fader('1')).toBe(0.5);

  await board.unplug();
  rmSync(dirname(dirname(board.path)), { recursive: true });
  await expect.poll(state).toBe('absent');
  expect(await fader('1')).toBeUndefined();

  board.readings[1] = 1023;
  await board.plug();
  await expect.poll(() => fader('1')).toBe(1);
  expect([await music.volume(), (await studio.client.channel('1')).inSync]).toEqual([0.5, false]);
  board.slide(1, 512);
  await expect.poll(music.volume).toBeCloseTo(0.25, 2);
});

test('the port is closed for system sleep, and opened afresh on waking', async () => {
  const { studio, board, music, state, fader, openFiles } = await prepare([1023, 512]);
  const { prepareForSleep } = await startLogind(studio.session);
  await board.plug();
  await studio.startHelper();
  await expect.poll(() => fader('1')).toBe(0.5);
  await expect.poll(openFiles).toContain(realpathSync(board.path));

  prepareForSleep(true);
  await expect.poll(openFiles).not.toContain(realpathSync(board.path));
  expect(await state()).toBeUndefined();
  board.readings[1] = 1023;
  prepareForSleep(false);
  await expect.poll(() => fader('1')).toBe(1);
  expect(await music.volume()).toBe(0.5);
  board.slide(1, 0);
  await expect.poll(music.volume).toBe(0);
});

test('a board is neither held nor obeyed while another user is at the computer', async () => {
  const { studio, board, music, state, fader, openFiles } = await prepare([1023, 512]);
  const uid = process.getuid!();
  const [own, other] = [
    { uid, active: false },
    { uid: uid + 1, active: true },
  ];
  const { activate } = await startLogind(studio.session, [own, other, { uid, active: true, seat: '' }]);
  await board.plug();
  await studio.startHelper();
  await expect.poll(state).toBe('busy');
  expect(studio.helper.log).not.toContain('deej connected');

  activate(own);
  await expect.poll(() => fader('1')).toBe(0.5);
  activate(other);
  await expect.poll(state).toBe('busy');
  await expect.poll(openFiles).not.toContain(realpathSync(board.path));
  board.slide(1, 1023);
  activate(own);
  await expect.poll(() => fader('1')).toBe(1);
  expect(await music.volume()).toBe(0.5);
});

test('an imported config takes effect in the running helper, with a channel for each slider', async () => {
  const studio = await Studio.prepare();
  const board = await new DeejBoard(join(studio.session.folder, 'board'), Array(7).fill(512)).plug();
  const game = await studio.play('Game', { volume: 0.5 });
  await studio.startHelper();

  const file = join(studio.session.folder, 'config.yaml');
  const targets = ['master', 'a.exe', 'b.exe', 'c.exe', 'd.exe', 'Speakers (\\eUSB)', 'GAME.exe'];
  const lines = [
    'slider_mapping:',
    ...targets.map((name, index) => `  ${index}: "${name}"`),
    'com_port: COM4',
  ];
  writeFileSync(file, `\ufeff${lines.join('\r\n')}`);
  const { code, stdout } = await studio.cli('import', file, '--port', board.path);
  expect([code, stdout]).toEqual([
    0,
    expect.stringMatching(/Not carried over:\n {2}slider 5, Speakers \(\ufffdUSB/),
  ]);

  await expect.poll(async () => (await studio.client.channel('5'))?.fader).toBe(0.5);
  board.slide(6, 1023);
  await expect.poll(game.volume).toBe(1);
});
