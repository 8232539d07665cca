import { describe, expect, test } from 'vitest';
import { OPENING_MS } from '../../../helper/mixer/control.ts';
import { Desktop } from './desktop.ts';

const RULE = 'takeover = "jump"\n[channel-1]\napps = ["firefox", "game", "mpv"]\n';

async function underFader(position: number, more = '') {
  const world = await Desktop.of(RULE + more);
  world.slide('1', position);
  return world;
}

describe('a page', () => {
  test("that played at full volume before anything was set is still held to the fader's level", async () => {
    const world = await Desktop.of();
    const tab = world.browse(1);
    world.wait(OPENING_MS);
    world.set('1', 0.25);
    expect([world.page(tab, 0.75).volume, world.channel('1').volume]).toEqual([0.1875, 0.25]);
  });

  test('is not written to before it has written, even by a moving fader', async () => {
    const world = await underFader(0.5);
    const tab = world.start('firefox', { playing: false });
    world.slide('1', 0.25);
    expect(world.writes).toEqual([]);
    expect(world.change(tab, { playing: true }).volume).toBe(0.25);
  });

  test('that writes nothing, after a quiet one, rises to the fader once that is clear', async () => {
    const world = await underFader(0.5);
    world.close(world.browse(0.25));
    const call = world.start('firefox');
    expect(call.volume).toBe(0.125);
    world.wait(OPENING_MS);
    expect(call.volume).toBe(0.5);
  });

  test('stays quiet where its write would have changed nothing', async () => {
    const world = await underFader(1);
    world.close(world.browse(0.25));
    const tab = world.browse(0.25);
    world.wait(OPENING_MS);
    expect([tab.volume, world.writes]).toEqual([0.25, []]);
  });

  test('keeps the level that it was given after it has lost its channel', async () => {
    const world = await Desktop.of('[channel-1]\ntarget = "focused"');
    const tab = world.browse(1);
    world.start('game');
    world.focus({ appId: 'firefox' });
    world.set('1', 0.25);
    world.focus({ appId: 'game' });
    world.close(tab);
    expect(world.browse(1).volume).toBe(0.25);
  });

  test('obeys a volume that was set before the last logout', async () => {
    const world = await Desktop.of();
    world.browse(1);
    world.set('1', 0.25);
    world.restartServer();
    world.restartHelper();
    expect(world.browse(0.5).volume).toBe(0.125);
  });
});

describe('any other program', () => {
  test('has its later writes taken as its own once it has written at an opening, also after a restart', async () => {
    const world = await underFader(0.5);
    const game = world.change(world.start('game'), { volume: 0.75 });
    expect(game.volume).toBe(0.375);
    world.wait(OPENING_MS);
    world.restartHelper();
    expect([world.change(game, { volume: 1 }).volume, world.channel('1').volume]).toEqual([0.5, 0.5]);
  });

  test('is followed when it has not, and its neighbour is not raised to match', async () => {
    const world = await underFader(0.25);
    const [game, mpv] = [world.start('game'), world.start('mpv')];
    world.wait(OPENING_MS);
    expect([world.change(game, { volume: 0.75 }).volume, world.channel('1').volume]).toEqual([0.75, 0.75]);
    world.close(mpv);
    expect(world.start('mpv').volume).toBe(0.25);
  });

  test('is judged by one stream only, if a quick hand could have moved its slider', async () => {
    const world = await underFader(0.5);
    const first = world.start('game');
    world.wait(700);
    expect(world.change(first, { volume: 0.75 }).volume).toBe(0.375);
    expect(world.mixer.memory.ownWriters).toEqual([]);
    const mpv = world.start('mpv');
    world.wait(1000);
    expect(world.change(mpv, { volume: 0.75 }).volume).toBe(0.75);
  });

  test('is not thought to have written when its saved volume comes a second time', async () => {
    const world = await underFader(0.5);
    world.close(world.start('game'));
    world.slide('1', 0.25);
    expect(world.change(world.start('game'), { volume: 0.5 }).volume).toBe(0.25);
    expect(world.mixer.memory.ownWriters).toEqual([]);
  });

  test('is not faded away by writing back what it sees, in whole per cent', async () => {
    const world = await underFader(0.304);
    const game = world.change(world.start('game'), { volume: 0.3 });
    expect([game.volume, world.writes.length]).toEqual([0.3, 1]);
  });

  test.each([
    [0.875, 0.5],
    [0.25, 0.25],
  ])(
    'that first opens at %d, for reasons unknown, is heard at %d, and can reach the top',
    async (volume, heard) => {
      const world = await underFader(0.5);
      const game = world.start('game', { volume });
      expect(game.volume).toBe(heard);
      world.slide('1', 1);
      expect(game.volume).toBe(1);
    },
  );

  test('that asks for another volume than the server saved has that as its own', async () => {
    const world = await underFader(0.5);
    world.close(world.start('game'));
    expect(world.start('game', { volume: 0.25 }).volume).toBe(0.125);
  });

  test('rises to a fader that was raised while it was closed, once it plays', async () => {
    const world = await underFader(0.25);
    world.close(world.start('game'));
    world.slide('1', 0.75);
    const game = world.start('game', { playing: false });
    expect([game.volume, world.change(game, { playing: true }).volume]).toEqual([0.25, 0.75]);
  });

  test('is not thought to have written when the server restores late, or from the middle of a slide', async () => {
    const world = await underFader(1);
    const first = world.start('game');
    world.slide('1', 0.75, 0.5, 0.25);
    expect(world.start('game', { volume: 0.5 }).volume).toBe(0.25);
    world.close(first);
    world.slide('1', 0.5);
    expect(world.change(world.start('game', { volume: 1 }), { volume: 0.25 }).volume).toBe(0.5);
    expect(world.mixer.memory.ownWriters).toEqual([]);
  });

  test('opens no higher than max-volume after another was boosted elsewhere', async () => {
    const world = await underFader(0.5, 'max-volume = 0.5');
    const game = world.start('game');
    world.wait(OPENING_MS);
    world.close(world.change(game, { volume: 1.5 }));
    expect(world.start('mpv').volume).toBe(0.5);
  });
});

test('an untouched channel shows its loudest stream, and gives that volume to no other', async () => {
  const world = await Desktop.of();
  const streams = [0.875, 0.25].map((volume) => world.start('game', { volume }));
  expect([streams[1].volume, world.channel('1').volume, world.writes]).toEqual([0.25, 0.875, []]);
});

test('each of two programs that the server files together opens at its own level', async () => {
  const world = await Desktop.of();
  const discord = world.start('discord');
  world.set('1', 0);
  world.close(discord);
  world.restartHelper();
  expect([world.start('slack').volume, world.start('discord').volume]).toEqual([1, 0]);
});

test('after a restart, a fader that has not moved does not undo a lower volume from the menu', async () => {
  const world = await underFader(1);
  const game = world.start('game');
  world.set('1', 0.25);
  world.close(game);
  world.restartHelper();
  expect(world.start('game').volume).toBe(0.25);
});
