import fc from 'fast-check';
import { expect, test } from 'vitest';
import { originOf, settingsOf, World } from './world.ts';

const CONFIGS = [
  '',
  'takeover = "pickup"\n[channel-1]\napps = ["a", "b"]\n[channel-2]\ntarget = "focused"\n[channel-3]\ntarget = "rest"',
  '[channel-2]\napps = ["a"]\nlock-volume = true\nmax-volume = 1.5\n[[channel-1.property-matches]]\n"media.role" = "music"',
  'channels = 6\n[channel-1]\ntarget = "rest"\n[channel-3]\napps = ["c"]\ntarget = "auto"\n[channel-4]\ntarget = "output:speakers"',
];
const settings = await Promise.all(CONFIGS.map((toml) => settingsOf(toml)));

const name = fc.constantFrom(...'abcdefg');
const level = fc.integer({ min: 0, max: 64 }).map((step) => step / 64);
const channel = fc.constantFrom('main', '1', '2', '3', '4');
const desk = fc.constantFrom('one', 'two');
const role = fc.constantFrom('', 'music', 'event');
const which = fc.nat(20);
const step = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields });

const steps = fc.array(
  fc.oneof(
    {
      arbitrary: step('open', { name, role, volume: level, muted: fc.boolean(), playing: fc.boolean() }),
      weight: 3,
    },
    { arbitrary: step('fader', { desk, channel, position: level }), weight: 5 },
    step('close', { which }),
    step('pause', { which }),
    step('retag', { which, role }),
    step('volume', { which, volume: level }),
    step('mute', { which }),
    step('press', { channel }),
    step('unplug', { desk }),
    step('focus', { name }),
    step('configure', { config: fc.nat(CONFIGS.length - 1) }),
    step('reconnect'),
    step('wait', { ms: fc.constantFrom(100, 3000, 10_000) }),
  ),
  { minLength: 30, maxLength: 80 },
);

const streamsOf = (world) => [...world.nodes.values()].filter((node) => node.origin);

function apply(world: World, event) {
  const { mixer } = world;
  const streams = streamsOf(world);
  const stream = streams[event.which % streams.length];
  if ('which' in event && !stream) return;
  const actions = {
    open: () => world.open(event.name, { ...event, properties: { 'media.role': event.role } }),
    fader: () => world.act(() => mixer.moveFader(event.desk, event.channel, event.position)),
    close: () => world.close(stream),
    pause: () => world.change(stream, { playing: !stream.playing }),
    retag: () =>
      world.change(stream, {
        origin: originOf({ ...Object.fromEntries(stream.origin.properties), 'media.role': event.role }),
      }),
    volume: () => world.change(stream, { volume: event.volume }),
    mute: () => world.change(stream, { muted: !stream.muted }),
    press: () => world.press(event.channel),
    unplug: () => mixer.removeDesk(event.desk),
    focus: () => world.focus({ appId: event.name }),
    configure: () => world.apply(settings[event.config]),
    reconnect: () => (mixer.loseSound(world.now), world.connect()),
    wait: () => world.wait(event.ms),
  };
  actions[event.kind]();
}

/** `observe` runs before each event, and returns the check to run after it. */
function holds(title: string, observe: (world: World, event) => () => void) {
  test(title, () => {
    const property = fc.property(fc.nat(CONFIGS.length - 1), steps, (config, events) => {
      const world = new World(settings[config]);
      world.plug('speakers');
      world.mixer.setDefaults({ output: 'speakers', input: '' }, world.now);
      for (const event of events) {
        const check = observe(world, event);
        world.writes.length = 0;
        apply(world, event);
        check();
      }
    });
    fc.assert(property, { seed: 2026, numRuns: 150 });
  });
}

const volumeWrites = (world: World) => world.writes.filter(({ volume }) => volume !== undefined);
const levelsOf = (world: World) =>
  new Map([...world.nodes].map(([key, { volume, muted }]) => [key, { volume, muted }]));

holds('a stream is never on two channels, and an application never on two auto channels', (world) => () => {
  const members = [...world.mixer.channels.values()].flatMap((each) => each.members.map(({ key }) => key));
  const streams = members.filter((key) => key.startsWith('stream'));
  expect(new Set(streams).size).toBe(streams.length);
  const seated = world.applications.filter(({ placedBy }) => placedBy === 'auto');
  expect(new Set(seated.map(({ id }) => id)).size).toBe(seated.length);
  expect(new Set(seated.map((app) => app.channel)).size).toBe(seated.length);
});

holds('a new stream changes nothing but itself, unless it unmutes one that gave way', (world, event) => {
  const known = new Set(world.nodes.keys());
  return () =>
    void (
      event.kind === 'open' &&
      expect(world.writes.filter(({ key, muted }) => known.has(key) && muted !== false)).toEqual([])
    );
});

holds('a fader never writes an unchanged volume', (world, event) => {
  const before = levelsOf(world);
  return () => {
    for (const { key, volume } of event.kind === 'fader' ? volumeWrites(world) : [])
      expect(volume).not.toBe(before.get(key)!.volume);
  };
});

holds('a playing application keeps its auto channel', (world, event) => {
  const seated = world.applications.filter(({ placedBy, playing }) => placedBy === 'auto' && playing);
  return () => {
    for (const { id, channel: seat } of event.kind === 'configure' ? [] : seated) {
      const now = world.applications.find(
        (app) =>
          app.id === id &&
          app.playing &&
          ['auto', 'rest', 'nothing'].includes(app.placedBy) &&
          !app.background,
      );
      expect(now?.channel ?? seat).toBe(seat);
    }
  };
});

holds('a stream that we muted has a channel whose button can unmute it', (world) => () => {
  for (const stream of world.mixer.streams.values()) expect(stream.mutedByUs && !stream.place).toBe(false);
});

holds("a channel shows its members' mute", (world) => () => {
  for (const { members, state } of world.mixer.channels.values()) {
    const nodes = members.map(({ key }) => world.nodes.get(key)!);
    expect(state).toBe(
      nodes.length === 0 ? 'inactive' : nodes.every(({ muted }) => muted) ? 'muted' : 'running',
    );
  }
});
