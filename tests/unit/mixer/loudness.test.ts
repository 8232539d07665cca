import { describe, expect, test } from 'vitest';
import { OPENING_MS } from '../../../helper/mixer/control.ts';
import { World } from './world.ts';

const RULE = '[channel-1]\napps = ["firefox"]\n';

describe('takeover', () => {
  test.each([
    ['scale', 0.75, [0.5, 0.25], 0.375],
    ['scale', 0.25, [0.5, 0.75], 0.625],
    ['scale', 0.25, [0.5, 1], 1],
    ['scale', 1.5, [1, 0.5], 0.75],
    ['scale', 1.5, [0.5, 1], 1.5],
    ['scale', 0, [0.5, 0.25], 0],
    ['pickup', 0.75, [0.25, 0.5], 0.75],
    ['pickup', 0.75, [0.25, 0.875, 0.5], 0.5],
    ['pickup', 0.25, [0.75, 0.5], 0.25],
    ['pickup', 0.75, [0.25, 0], 0],
    ['pickup', 1.5, [0.5, 1, 0.75], 0.75],
    ['jump', 0.25, [1, 0.75], 0.75],
  ])(
    '%s from a volume of %d, with the fader at %j, ends at %d',
    async (mode, volume, positions, expected) => {
      const world = await World.of(`takeover = "${mode}"`);
      const stream = world.open('a', { volume });
      world.slide('1', ...positions);
      expect(stream.volume).toBe(expected);
    },
  );

  test('the first deliberate move acts, and the warning goes when fader and volume meet', async () => {
    const world = await World.of();
    const stream = world.open('a', { volume: 0.75 });
    world.slide('1', 0.5);
    expect([stream.volume, world.channel('1').inSync]).toEqual([0.75, false]);
    world.slide('1', 0.49);
    expect(stream.volume).toBeLessThan(0.75);
    world.slide('1', 1, 0.5);
    expect([stream.volume, world.channel('1').inSync]).toEqual([0.5, true]);
  });

  test('streams at different volumes move in proportion, and meet at the ends', async () => {
    const world = await World.of();
    const [loud, quiet] = [world.stream('a', { volume: 0.5 }), world.stream('a', { volume: 0.125 })];
    world.connect();
    world.slide('1', 0.5, 0.25);
    expect([loud.volume, quiet.volume]).toEqual([0.25, 0.0625]);
    world.slide('1', 0, 0.5);
    expect([loud.volume, quiet.volume]).toEqual([0.5, 0.5]);
  });

  test('moving one desk puts the other out of sync', async () => {
    const world = await World.of();
    world.open('a');
    for (const desk of ['desk', 'midi']) world.mixer.placeFader(desk, '1', 1);
    world.slide('1', 0.5);
    const channel = world.mixer.channels.get('1')!;
    expect([channel.isInSync('desk'), channel.isInSync('midi'), world.channel('1').fader]).toEqual([
      true,
      false,
      1,
    ]);
    world.mixer.removeDesk('midi');
    expect(world.channel('1')).toMatchObject({ inSync: true, fader: 0.5 });
  });
});

describe('a new stream', () => {
  test('takes the volume of an empty channel from its fader', async () => {
    const world = await World.of(`${RULE}max-volume = 0.5`);
    world.slide('1', 0.5);
    expect(world.open('Firefox').volume).toBe(0.25);
  });

  test('keeps its own volume where there is no fader and none was set', async () => {
    const world = await World.of(RULE);
    expect([world.open('Firefox', { volume: 0.5 }).volume, world.writes]).toEqual([0.5, []]);
  });

  test("keeps its own volume on a new auto channel, and takes that channel's once it is set", async () => {
    const world = await World.of();
    world.slide('1', 1);
    const first = world.open('a', { volume: 0.25 });
    expect([first.volume, world.channel('1').inSync]).toEqual([0.25, false]);
    world.slide('1', 0.5);
    world.close(first);
    expect(world.open('a').volume).toBe(0.125);
  });

  test('takes a volume that was set elsewhere, and not that of the fader left behind', async () => {
    const world = await World.of(RULE);
    world.slide('1', 1);
    const first = world.open('Firefox');
    world.wait(OPENING_MS);
    world.close(world.change(first, { volume: 0.25 }));
    expect(world.open('Firefox').volume).toBe(0.25);
  });

  test("takes the fader's volume once a stream that was there first has gone", async () => {
    const world = await World.of(RULE);
    const first = world.stream('Firefox');
    world.connect();
    world.slide('1', 0.25);
    world.close(first);
    expect(world.open('Firefox').volume).toBe(0.25);
  });

  test('is no louder after the server restarted', async () => {
    const world = await World.of(RULE);
    const first = world.stream('Firefox', { volume: 0.25 });
    world.connect();
    world.slide('1', 1);
    world.nodes.delete(first.key);
    world.mixer.loseSound(world.now);
    world.connect();
    expect(world.open('Firefox').volume).toBe(0.25);
  });
});

describe('lock-volume', () => {
  test('undoes every step of a dragged slider at once', async () => {
    const world = await World.of(`${RULE}lock-volume = true`);
    const stream = world.open('Firefox', { volume: 0.25 });
    world.wait(60_000);
    for (let step = 300; step < 1000; step++)
      expect(world.change(stream, { volume: step / 1000 }).volume).toBe(0.25);
  });

  test('answers a program that insists ever more slowly, and has the last word', async () => {
    const world = await World.of(`${RULE}lock-volume = true`);
    const stream = world.open('Firefox', { volume: 0.5 });
    world.wait(60_000);
    for (let round = 0; round < 1000; round++) {
      world.change(stream, { volume: 1 });
      world.wait(9);
    }
    expect(world.writes.length).toBeLessThan(30);
    expect(world.channel('1').volume).toBe(0.5);
    world.wait(1000);
    expect(stream.volume).toBe(0.5);
  });

  test("lets a Bluetooth device's rounding pass", async () => {
    const world = await World.of(`${RULE}lock-volume = true`);
    const stream = world.open('Firefox', { volume: 0.5 });
    world.wait(60_000);
    world.change(stream, { volume: 64 / 127 });
    expect(world.writes).toEqual([]);
  });

  test('lets a new device get its saved volume, and then holds that', async () => {
    const world = await World.of('[channel-1]\nlock-volume = true\ntarget = "output:headset"');
    const member = world.change(world.plug('headset'), { volume: 0.25 });
    expect(world.writes).toEqual([]);
    world.wait(2000);
    expect(world.change(member, { volume: 1 }).volume).toBe(0.25);
  });

  test('holds a volume that was chosen for a new stream at once', async () => {
    const world = await World.of('[channel-1]\nlock-volume = true');
    const stream = world.open('Firefox');
    world.set('1', 0.5);
    expect(world.change(stream, { volume: 1 }).volume).toBe(0.5);
  });
});

test('a step stops at both ends, and does not raise what is above the top', async () => {
  const world = await World.of();
  const stream = world.open('a', { volume: 1.25 });
  const after = [0.125, -0.125, -2, 0.25, 7].map((delta) => {
    world.act(() => world.mixer.adjustVolume(world.mixer.channels.get('1')!, delta));
    return stream.volume;
  });
  expect(after).toEqual([1.25, 1, 0, 0.25, 1]);
});
