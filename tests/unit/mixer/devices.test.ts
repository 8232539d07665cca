import { expect, test } from 'vitest';
import { Desktop } from './desktop.ts';

async function withCard(config: string, volume: number) {
  const world = await Desktop.of(config);
  const card = world.plug('card', 'output', volume);
  world.mixer.setDefaults({ output: 'card', input: '' }, world.now);
  world.wait(3000);
  return { world, card };
}

const LOCKED = '[channel-main]\nlock-volume = true';

test('a locked main lets headphones have their own volume, even a moment late, and then holds that', async () => {
  const { world, card } = await withCard(LOCKED, 1);
  world.set('main', 0.875);
  world.change(card, { port: 'headphones' });
  expect([world.change(card, { volume: 0.25 }).volume, world.channel('main').volume]).toEqual([0.25, 0.25]);
  world.wait(3000);
  expect(world.change(card, { volume: 1 }).volume).toBe(0.25);
});

test('passthrough is neither adopted nor defended', async () => {
  const { world, card } = await withCard(`${LOCKED}\n[channel-1]\napps = ["game", "mpv"]`, 0.25);
  world.set('1', 0.25);
  const film = world.start('game', { hasFixedVolume: true });
  world.change(card, { hasFixedVolume: true, volume: 1 });
  world.wait(3000);
  expect([world.channel('main').volume, world.channel('1').volume]).toEqual([0.25, 0.25]);
  world.close(film);
  world.change(card, { hasFixedVolume: false, volume: 0.25 });
  expect(world.writes).toEqual([]);
  expect(world.start('mpv').volume).toBe(0.25);
});

test('a monitor is never the microphone', async () => {
  const world = await Desktop.of('[channel-1]\ntarget = "microphone"');
  world.change(world.plug('card.monitor', 'input'), { isMonitor: true });
  world.mixer.setDefaults({ output: '', input: 'card.monitor' }, world.now);
  world.press('1');
  world.slide('1', 1, 0);
  expect([world.channel('1').state, world.writes]).toEqual(['inactive', []]);
});

test('with flat volumes, a new stream does not lift main, and a lock does not hold it up', async () => {
  const { world, card } = await withCard('[channel-1]\napps = ["game"]\nlock-volume = true', 0.125);
  world.change(card, { hasFlatVolumes: true });
  world.slide('1', 0.875);
  world.close(world.start('game', { output: card.key, volume: 0.125 }));
  world.set('1', 0.875);
  const game = world.start('game', { output: card.key });
  expect(game.volume).toBe(0.125);
  world.wait(3000);
  expect(world.change(game, { volume: 0.0625 }).volume).toBe(0.0625);
});
