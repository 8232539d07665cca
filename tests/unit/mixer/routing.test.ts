import { describe, expect, test } from 'vitest';
import { parseConfig } from '../../../helper/config/parse.ts';
import { profileTriggers } from '../../../helper/config/settings.ts';
import { cycleAfter, devicesGoing } from '../../../helper/mixer/choices.ts';
import { LEAVE_AFTER_MS, ProfileTriggers } from '../../../helper/mixer/profile-triggers.ts';
import { Desktop } from './desktop.ts';
import { settingsOf } from './world.ts';

const port = (description: string, isAvailable = true) => ({
  name: `port-${description}`,
  description,
  isAvailable,
});

async function start(toml = '') {
  const world = await Desktop.of(toml);
  const [card, headset, television] = ['card', 'headset', 'television'].map((name) => world.plug(name));
  const setDefault = (output: string) =>
    world.act(() => world.mixer.setDefaults({ output, input: '' }, world.now));
  setDefault('card');
  return { world, card, headset, television, setDefault };
}

describe('routes', () => {
  const ROUTED = '[channel-1]\napps = ["discord"]\noutput = "Headset"';

  test('a program that moves the stream is not answered', async () => {
    const { world, card, headset, television, setDefault } = await start(ROUTED);
    const call = world.start('discord', { output: card.key });
    expect(call.output).toBe(headset.key);
    world.change(call, { output: television.key });
    world.start('game', { output: card.key });
    setDefault('television');
    await world.configure(ROUTED);
    expect(world.writes).toHaveLength(1);
  });

  test('an output that the user gave a namesake elsewhere is kept, though ours is the same', async () => {
    const { world, card, headset } = await start(ROUTED);
    world.start('discord', { output: card.key });
    const slack = world.start('slack', { output: headset.key });
    expect(slack.output).toBe(card.key);
    world.wait(3000);
    world.close(world.change(slack, { output: headset.key }));
    world.restartHelper();
    expect(world.start('slack', { output: headset.key }).output).toBe(headset.key);
  });

  test('a route to a port holds while the card is on that port', async () => {
    const { world, card, television } = await start('[channel-1]\napps = ["game"]\noutput = "Headphones"');
    world.change(television, { ports: [port('Line Out'), port('Headphones')], port: 'port-Line Out' });
    const game = world.start('game', { output: card.key });
    expect(game.output).toBe(card.key);
    world.change(television, { port: 'port-Headphones' });
    expect(game.output).toBe(television.key);
    world.change(television, { port: 'port-Line Out' });
    expect(game.output).toBe(card.key);
  });
});

test('a cycle takes each port that is plugged in, in the order of the list', async () => {
  const { world, card, television } = await start();
  world.change(card, {
    ports: [port('Speakers'), port('Headphones'), port('Line Out', false)],
    port: 'port-Speakers',
  });
  world.change(television, { ports: [port('HDMI', false)], port: 'port-HDMI' });
  const after = (present: string, names?: string[]) =>
    cycleAfter(present, names, devicesGoing('output', world.mixer.devices.values())).map(
      (each) => each.description,
    );

  expect(after('card')).toEqual(['card (Headphones)', 'headset', 'card (Speakers)']);
  const list = ['headset', 'absent', 'television', 'speakers', 'card (Headphones)', 'Line Out'];
  expect(after('headset', list)).toEqual(['card (Speakers)', 'card (Headphones)', 'headset']);
  expect(after('television', ['card', 'headset'])).toEqual(['card', 'headset']);
  expect(after('card', ['card', 'Speakers', 'headset'])).toEqual(['headset', 'card (Speakers)']);
});

describe('automatic profiles', () => {
  const PROFILES = `
    [profiles.private]
    when-output = "Headset"
    [profiles.cinema]
    when-output = "television"
    [profiles.gaming]
    when-app = "game"
    [profiles.gaming.channel-1]
    apps = ["game"]`;

  async function follow() {
    const all = await start(PROFILES);
    const triggers = new ProfileTriggers();
    triggers.configure(profileTriggers((await parseConfig(PROFILES)).config));
    const profileAfter = (ms = 0) => {
      triggers.update(all.world.mixer, all.world.now);
      triggers.update(all.world.mixer, (all.world.now += ms));
      return triggers.profile;
    };
    return { ...all, triggers, profileAfter };
  }

  test('the latest trigger wins, and ends only after a while', async () => {
    const { world, setDefault, triggers, profileAfter } = await follow();
    expect([profileAfter(), triggers.wakeAt]).toEqual([undefined, Infinity]);
    for (const [output, profile] of [
      ['headset', 'private'],
      ['television', 'cinema'],
      ['headset', 'private'],
    ]) {
      setDefault(output);
      expect(profileAfter()).toBe(profile);
    }
    const game = world.start('game');
    expect(profileAfter()).toBe('gaming');
    world.close(game);
    expect(profileAfter(LEAVE_AFTER_MS - 1)).toBe('gaming');
    expect(profileAfter(1)).toBe('private');
  });

  test('a choice by hand holds through a gap in the sound, until the trigger has ended and fires anew', async () => {
    const { world, triggers, profileAfter } = await follow();
    let game = world.start('game');
    profileAfter();
    triggers.overrule();
    for (const [gap, profile] of [
      [1000, undefined],
      [LEAVE_AFTER_MS, 'gaming'],
    ] as const) {
      world.close(game);
      profileAfter(gap);
      game = world.start('game');
      expect(profileAfter()).toBe(profile);
    }
  });

  test("the stream that brings a profile starts under that profile's fader", async () => {
    const { world } = await start(PROFILES);
    const gaming = await settingsOf(PROFILES, 'gaming');
    world.slide('1', 0.25);
    const game = world.stream('Game');
    world.act(() => world.mixer.updateStream(game, world.now, () => gaming));
    expect(game.volume).toBe(0.25);
  });
});
