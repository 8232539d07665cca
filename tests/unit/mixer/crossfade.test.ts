import { expect, test } from 'vitest';
import { Desktop } from './desktop.ts';

const SIDES = '[channel-1]\napps = ["game"]\n[channel-2]\napps = ["discord"]\n';
const CROSSFADE = '[channel-3]\ntarget = "crossfade"\nbetween = ["1", "2"]\n';

async function start(top = 'takeover = "jump"\n') {
  const world = await Desktop.of(top + SIDES + CROSSFADE);
  const [game, chat] = [world.start('game'), world.start('discord')];
  world.wait(3000);
  world.set('1', 0.8);
  world.set('2', 0.6);
  const heard = () => [game, chat].map(({ volume }) => Math.round(volume * 100));
  return { world, game, heard };
}

test.each([
  [0, [80, 0]],
  [0.25, [80, 30]],
  [0.49, [80, 60]],
  [0.5, [80, 60]],
  [0.75, [40, 60]],
  [1, [0, 60]],
])('at %d only the far side falls, and both channels show their own volume', async (position, volumes) => {
  const { world, heard } = await start();
  world.set('3', position);
  expect(heard()).toEqual(volumes);
  expect([world.channel('1').volume, world.channel('2').volume]).toEqual([0.8, 0.6]);
  expect(world.channel('3')).toMatchObject({ volume: position, between: ['1', '2'], state: 'running' });
});

test('a fader that is plugged in off centre changes nothing, and takes over as any other', async () => {
  const { world, heard } = await start('takeover = "pickup"\n');
  world.slide('3', 0.1, 0.2);
  expect([heard(), world.channel('3').inSync]).toEqual([[80, 60], false]);
  world.slide('3', 0.75);
  expect([heard(), world.channel('3').inSync]).toEqual([[40, 60], true]);
});

test("a side's fader works under it, and a stream that was closed while faded comes back whole", async () => {
  const { world, game } = await start();
  world.set('3', 0.75);
  world.set('1', 0.5);
  expect(game.volume).toBe(0.25);
  world.close(game);
  world.set('3', 0.5);
  world.restartHelper();
  expect(world.start('game').volume).toBe(0.5);
});

test('a volume set in another mixer is never exceeded afterwards', async () => {
  const { world, game, heard } = await start();
  world.set('3', 0.9);
  world.change(game, { volume: 0.25 });
  world.set('3', 0.5);
  expect(heard()).toEqual([25, 60]);
});

test('a profile without it lifts the fade, and it stands where it stood when it returns', async () => {
  const { world, heard } = await start();
  world.set('3', 1);
  await world.configure(SIDES);
  expect(heard()).toEqual([80, 60]);
  await world.configure(SIDES + CROSSFADE);
  expect(heard()).toEqual([0, 60]);
});

test.each([0, 0.25, 0.5, 0.875])(
  'killed in a slide that had reached %d, it goes on from there',
  async (end) => {
    const { world, heard } = await start();
    world.slide('3', 0.5, 0.625);
    expect(world.mixer.fades.takeUnsaved()).toBe(true);
    const { memory } = world.mixer;
    world.slide('3', end);
    const before = heard();
    Object.defineProperty(world.mixer, 'memory', { value: memory });
    world.restartHelper();
    expect([heard(), world.channel('3').volume]).toEqual([before, end]);
    world.set('3', 0.5);
    expect(heard()).toEqual([80, 60]);
  },
);

test('taken from the config while the helper is away, it leaves a volume that its channel shows', async () => {
  const { world, heard } = await start();
  world.set('3', 0.75);
  world.settings = (await Desktop.of(SIDES)).settings;
  world.restartHelper();
  expect([heard(), world.channel('1').volume]).toEqual([[40, 60], 0.4]);
  world.set('1', 0.8);
  expect(heard()).toEqual([80, 60]);
});
