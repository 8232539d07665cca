// The promises of docs/mixer.md, over any order of events.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toUnits } from '../../../helper/mixer/control.ts';
import { listLeftovers } from '../../../helper/mixer/leftovers.ts';
import { Desktop, PROGRAMS } from './desktop.ts';
import { settingsOf } from './world.ts';

const RULES = '[channel-1]\napps = ["firefox"]\n[channel-2]\napps = ["mpv", "discord"]\n';
const CONFIGS = {
  auto: '',
  rules: `takeover = "jump"\n${RULES}`,
  focus: 'takeover = "pickup"\nchannels = 4\n[channel-1]\ntarget = "focused"\n[channel-2]\ntarget = "rest"',
  limited: `${RULES}max-volume = 0.6\n[channel-main]\nmax-volume = 0.8\n[channel-3]\ntarget = "rest"\nmax-volume = 0.4`,
  crossfade: `takeover = "jump"\n${RULES}max-volume = 0.6\n[channel-3]\ntarget = "crossfade"\nbetween = ["1", "2"]`,
  locked: `${RULES}lock-volume = true\nmax-volume = 0.7\n[channel-main]\nlock-volume = true\nmax-volume = 0.9`,
};
const SETTINGS = Object.fromEntries(
  await Promise.all(Object.entries(CONFIGS).map(async ([name, toml]) => [name, await settingsOf(toml)])),
);

const PLAIN = Object.keys(PROGRAMS).filter((program) => program !== 'firefox');
const position = fc.integer({ min: 0, max: 16 }).map((step) => step / 16);
// A write that happens to equal the present volume is invisible, so these never equal a product of positions.
const ownVolume = fc.constantFrom(1, 1, ...[0.9, 0.5, 0.1, 0.02].map(Math.cbrt));
const otherVolume = fc.constantFrom(0.131, 0.477, 0.913, 1.53);
const channel = fc.constantFrom('main', '1', '1', '2', '2', '3');
const which = fc.nat(20);

/** Each kind of event: its arguments, and what it does. `stream` is one of those that run. */
const EVENTS = {
  start: [{ program: fc.constantFrom(...PLAIN) }, (world, { program }) => world.start(program)],
  ask: [
    { program: fc.constantFrom(...PLAIN), volume: otherVolume },
    (world, { program, volume }) => world.start(program, { volume: toUnits(volume) }),
  ],
  passthrough: [{}, (world) => world.start('game', { hasFixedVolume: true, volume: 1 })],
  browse: [{ own: ownVolume, isHelperSlow: fc.boolean() }, (world, event) => world.browse(event.own, event)],
  page: [
    { which, own: ownVolume },
    (world, { own }, stream) => stream.program === 'firefox' && world.page(stream, own),
  ],
  close: [{ which }, (world, _, stream) => world.close(stream)],
  pause: [{ which }, (world, _, stream) => world.change(stream, { playing: !stream.playing })],
  otherMixer: [
    { which, volume: otherVolume },
    (world, { volume }, stream) =>
      stream.program !== 'firefox' &&
      !stream.hasFixedVolume &&
      world.change(stream, { volume: toUnits(volume) }),
  ],
  otherMute: [{ which }, (world, _, stream) => world.change(stream, { muted: !stream.muted })],
  deviceVolume: [
    { volume: otherVolume },
    (world, { volume }) => world.change(world.card, { volume: toUnits(volume) }),
  ],
  jack: [
    { volume: position },
    (world, { volume }) => world.change(world.card, { port: world.card.port ? '' : 'headphones', volume }),
  ],
  holdCard: [
    { volume: position },
    (world, { volume }) => {
      const hasFixedVolume = !world.card.hasFixedVolume;
      world.change(world.card, { hasFixedVolume, volume: hasFixedVolume ? 1 : volume });
    },
  ],
  focus: [{ appId: fc.constantFrom(...Object.keys(PROGRAMS)) }, (world, { appId }) => world.focus({ appId })],
  configure: [{ config: fc.nat(9) }, (world, { config }) => world.apply(world.choose(config))],
  restartHelper: [{}, (world) => world.restartHelper()],
  restartServer: [{}, (world) => world.restartServer()],
  wait: [{ ms: fc.constantFrom(100, 3000, 10_000) }, (world, { ms }) => world.wait(ms)],
  fader: [{ channel, position }, (world, event) => world.slide(event.channel, event.position)],
  set: [
    { channel, position },
    (world, event) => world.set(event.channel, event.position * world.channel(event.channel).maxVolume),
  ],
  step: [
    { channel, delta: fc.constantFrom(-0.0625, 0.0625) },
    (world, event) =>
      world.act(() => world.mixer.adjustVolume(world.mixer.channels.get(event.channel), event.delta)),
  ],
  setApplication: [
    { which, position },
    (world, event, { key }) =>
      world.act(() => world.mixer.setVolumeOf(world.mixer.streams.get(key), event.position)),
  ],
  press: [{ channel }, (world, event) => world.press(event.channel)],
};

const TOUCHES = ['fader', 'set', 'step', 'setApplication', 'press'];
const ALL = Object.keys(EVENTS);
/** To leave a crossfade's side, or to open after it has come back, is to rise again. */
const UNFADED = Object.keys(CONFIGS).filter((name) => name !== 'crossfade');
const without = (...kinds: string[]) => ALL.filter((kind) => !kinds.includes(kind));
const OFTEN = ['start', 'browse', 'close', 'fader'];

/** `watch` runs before each event, and returns the check to run after it. */
function holds(title: string, { kinds = ALL, configs = Object.keys(CONFIGS) }, watch) {
  const event = fc.oneof(
    ...kinds.map((kind) => ({
      arbitrary: fc.record({ kind: fc.constant(kind), ...EVENTS[kind][0] }),
      weight: OFTEN.includes(kind) ? 3 : 1,
    })),
  );
  const choose = (index: number) => SETTINGS[configs[index % configs.length]];
  const property = fc.property(
    fc.nat(9),
    fc.array(event, { maxLength: 70, size: 'max' }),
    (config, events) => {
      const world = new Desktop(choose(config));
      Object.assign(world, { choose, card: world.plug('card'), notes: new Map() });
      world.mixer.setDefaults({ output: 'card', input: '' }, world.now);
      for (const each of events) {
        const stream = world.running[each.which % world.running.length];
        if ('which' in each && !stream) continue;
        const check = watch(world, each, stream);
        world.writes.length = 0;
        EVENTS[each.kind][1](world, each, stream);
        check();
      }
    },
  );
  test(title, () => fc.assert(property, { seed: 2026, numRuns: Number(process.env.PROPERTY_RUNS ?? 100) }));
}

const SLACK = 1e-4;
const volumeWrites = (world) => world.writes.filter(({ volume }) => volume !== undefined);
const channelOf = (world, key) =>
  [...world.mixer.channels.values()].find(({ members }) => members.some((member) => member.key === key));
/** In plain JavaScript, as `expect` would take most of the time. */
const must = (isSo: boolean, what: unknown) => isSo || expect.fail(JSON.stringify(what));

holds(
  'untouched, we write nothing',
  { kinds: without(...TOUCHES), configs: ['auto', 'rules', 'focus', 'limited', 'crossfade'] },
  (world) => () => must(world.writes.length === 0, world.writes),
);

holds('no write is above max-volume, unchanged, or to a fixed volume', {}, (world) => () => {
  for (const write of volumeWrites(world)) {
    const top = channelOf(world, write.key)?.settings.maxVolume ?? Infinity;
    must(write.volume <= top + SLACK && write.volume !== write.before, write);
    must(!world.nodes.get(write.key).hasFixedVolume, write);
  }
});

holds('a page is never louder than it asked', {}, (world) => () => {
  for (const { program, volume, own } of world.running)
    must(program !== 'firefox' || volume <= own, [volume, own]);
});

holds(
  'a page under a fader is heard at exactly the two together',
  { kinds: without('set', 'step', 'setApplication'), configs: ['rules'] },
  (world, event) => {
    const from = world.channel('1').fader;
    if (event.kind === 'fader' && event.channel === '1' && from !== undefined && from !== event.position)
      world.notes.set('fader', event.position);
    return () => {
      const fader = world.notes.get('fader');
      for (const { program, volume, own } of fader === undefined ? [] : world.running)
        must(program !== 'firefox' || Math.abs(volume - fader * own) < SLACK, { volume, fader, own });
    };
  },
);

holds(
  'unasked, a program rises no higher than it last was, or than the user last set',
  { kinds: without('browse', 'page', 'ask', 'otherMixer'), configs: UNFADED },
  (world, event, stream) => {
    const { notes } = world;
    const isTouch = TOUCHES.includes(event.kind);
    const touched = event.channel ?? channelOf(world, stream?.key)?.id;
    return () => {
      for (const write of isTouch ? [] : volumeWrites(world).filter(({ key }) => key !== world.card.key)) {
        const { id, faders } = channelOf(world, write.key) ?? {};
        const allowed = [
          write.before,
          notes.get(world.nodes.get(write.key).program) ?? 1,
          notes.get(id) ?? 0,
          faders?.get('desk') ?? 0,
        ];
        must(write.volume <= Math.max(...allowed) + SLACK, { write, allowed });
      }
      if (isTouch && touched) notes.set(touched, world.channel(touched).volume);
      const adjustable = world.running.filter(({ hasFixedVolume }) => !hasFixedVolume);
      for (const { program } of adjustable)
        notes.set(
          program,
          Math.max(...adjustable.map((each) => (each.program === program ? each.volume : 0))),
        );
    };
  },
);

const fadeOn = (world, id) => {
  const position = world.channel('3').volume;
  return Math.abs(position - 0.5) <= 0.02 ? 1 : Math.min(1, 2 * (id === '1' ? 1 - position : position));
};

holds(
  'under a crossfade, what is heard is exactly fader, page and crossfade together',
  {
    kinds: without('set', 'step', 'setApplication', 'ask', 'otherMixer', 'passthrough'),
    configs: ['crossfade'],
  },
  (world, event) => {
    const from = event.kind === 'fader' ? world.channel(event.channel).fader : undefined;
    return () => {
      if (from !== undefined && from !== world.channel(event.channel).fader)
        world.notes.set(event.channel, world.channel(event.channel).fader);
      for (const { key, volume, own } of world.running) {
        const id = channelOf(world, key)?.id;
        if (!['1', '2'].includes(id)) continue;
        const most = own * fadeOn(world, id);
        const fader = world.notes.get(id);
        must(fader === undefined ? volume <= most + SLACK : Math.abs(volume - fader * most) < SLACK, {
          volume,
          fader,
          most,
        });
      }
    };
  },
);

holds('a restart under a crossfade writes nothing', { configs: ['crossfade'] }, (world, event) => () => {
  must(
    !['restartHelper', 'restartServer'].includes(event.kind) || volumeWrites(world).length === 0,
    world.writes,
  );
});

holds(
  "a crossfade's factor reaches no program outside it",
  { kinds: ['start', 'close', 'fader', 'wait', 'restartHelper', 'restartServer'], configs: ['crossfade'] },
  (world) => () => {
    for (const { program, volume } of world.running)
      must(['mpv', 'discord'].includes(program) || volume === 1, { program, volume });
  },
);

holds(
  'restarts, focus, config, closing and a change of device write no volume',
  { configs: UNFADED },
  (world, event) => () => {
    const quiet = [
      'restartHelper',
      'restartServer',
      'focus',
      'configure',
      'close',
      'jack',
      'holdCard',
      'press',
    ];
    must(!quiet.includes(event.kind) || volumeWrites(world).length === 0, world.writes);
  },
);

holds(
  'a fader that scales or picks up moves every level its own way, and silences at the bottom',
  { configs: ['auto', 'focus', 'limited'] },
  (world, event) => {
    const from =
      event.kind === 'fader' ? world.mixer.channels.get(event.channel).faders.get('desk') : undefined;
    return () => {
      if (from === undefined || from === event.position) return;
      for (const write of volumeWrites(world)) {
        const top = world.channel(event.channel).maxVolume;
        must((write.volume - write.before) * (event.position - from) >= 0 || write.before > top, write);
      }
      for (const { key, hasFixedVolume } of event.position === 0
        ? world.mixer.channels.get(event.channel).members
        : [])
        must(hasFixedVolume || world.nodes.get(key).volume === 0, key);
    };
  },
);

const OURS_ALONE = without(
  'ask',
  'otherMixer',
  'otherMute',
  'deviceVolume',
  'jack',
  'holdCard',
  'passthrough',
);

holds(
  "one program's level and mute reach no other",
  { kinds: OURS_ALONE, configs: ['auto', 'rules', 'focus'] },
  (world, event, stream) => {
    if (event.kind === 'setApplication')
      world.notes.set(stream.program, true).set(channelOf(world, stream.key)?.id, true);
    else if (TOUCHES.includes(event.kind)) world.notes.set(event.channel, true);
    return () => {
      for (const { key, program, volume, own, muted } of world.running) {
        const id = channelOf(world, key)?.id;
        if (id && world.notes.has(id)) world.notes.set(program, true);
        must(world.notes.has(program) || (volume === own && !muted), { program, volume, muted });
      }
    };
  },
);

holds(
  'whatever the server keeps muted or lowered by us is reported',
  { kinds: OURS_ALONE.filter((kind) => !['browse', 'page'].includes(kind)) },
  (world) => () => {
    const report = listLeftovers(world.mixer.memory).join('\n');
    for (const [name, { volume, muted }] of [...world.saved, ['card', world.card]]) {
      const says = (state: string) => new RegExp(`^(?=.*${name}).*${state}`, 'im').test(report);
      must((!muted || says('is muted')) && (volume >= 1 || says('is at')), { name, volume, muted, report });
    }
  },
);

holds(
  'a lock never keeps what another program set',
  { kinds: without('configure', 'jack', 'holdCard', 'restartHelper'), configs: ['locked'] },
  (world, event) => {
    const held = world.channel('main').volume;
    if (event.kind === 'deviceVolume') world.wait(3000);
    return () => {
      if (event.kind !== 'deviceVolume') return;
      must(Math.abs(world.card.volume - Math.min(held, 0.9)) < 0.006, [world.card.volume, held]);
    };
  },
);
