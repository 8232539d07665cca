import { setTimeout as sleep } from 'node:timers/promises';
import { WIRE_CHANNELS } from '../../../helper/desks/pavu/wire.ts';
import { MOST_NOTES } from '../../../helper/mixer/saved.ts';
import { endProcess, waitUntil } from '../../../tools/lib/processes.ts';
import { probe, WITH_PROBE } from '../probe.ts';
import { descriptors } from '../proc.ts';
import type { Row, Run } from '../rows.ts';
import { APPS, METERS, Stage } from '../stage.ts';

/** Each round also has one replug. */
const ROUND = { moves: 500, streams: 10 };

/** What V8's own tables and caches may still add. */
const HEAP_SLACK_KB = 128;

const untilStreams = ({ client }: Stage, count: number) =>
  waitUntil(`the helper knows ${count} streams`, async () => {
    const applications = await client.applications();
    return applications.flatMap(({ streams }) => streams).length === count;
  });

async function moveFaders({ desk, client }: Stage) {
  const steps = ROUND.moves / WIRE_CHANNELS.length;
  for (let step = 1; step <= steps; step++) {
    for (const id of WIRE_CHANNELS) desk.move(id, 0.5 + Math.abs(step / steps - 0.5));
    await sleep(1);
  }
  await waitUntil('the volumes have followed', async () =>
    (await client.channels()).every(({ volume }) => volume === 1),
  );
}

/** Half of the streams join a channel, and get meters. The others are of an application never seen before. */
async function playRound(stage: Stage, round: number) {
  const { desk } = stage;
  const names = [APPS[round % APPS.length], `Visitor ${round}`];
  const [players] = await Promise.all([
    Promise.all(names.map((name) => stage.start('player', name, ROUND.streams / names.length))),
    desk.untilReported(() => desk.unplug().then(() => desk.plug())),
  ]);
  await untilStreams(stage, APPS.length + ROUND.streams);
  await moveFaders(stage);
  await Promise.all(players.map((player) => endProcess(player.process)));
  desk.messages.length = 0;
}

/** The mixer keeps a note of each stream that has closed, up to a limit. Growth past that is a leak. */
async function fillNotes(stage: Stage) {
  const streams = MOST_NOTES.ofOneApplication;
  for (let notes = 0; notes < MOST_NOTES.inAll; notes += streams) {
    const player = await stage.start('player', `Earlier ${notes}`, streams);
    await untilStreams(stage, APPS.length + streams);
    await endProcess(player.process);
    await untilStreams(stage, APPS.length);
  }
}

/** Meters that are about to be reopened make a single look too high, and a leak makes every look so. */
async function holdings(stage: Stage) {
  await untilStreams(stage, APPS.length);
  await stage.untilMeters(METERS);
  const looks = [];
  for (let look = 0; look < 3; look++) {
    looks.push({ ...(await probe(stage)), descriptors: descriptors(stage.helper) });
    await sleep(100);
  }
  const least = (key: keyof (typeof looks)[0]) => Math.min(...looks.map((look) => look[key]));
  return {
    heap: Math.round(least('heapBytes') / 1024),
    descriptors: least('descriptors'),
    listeners: least('listeners'),
  };
}

export const soak = ({ server, quick }: Run) =>
  Stage.use(server, 1, async (stage) => {
    const [warmUp, rounds] = quick ? [8, 14] : [12, 200];
    await stage.startHelperAndDesk(WITH_PROBE);
    await fillNotes(stage);
    let round = 0;
    while (round < warmUp) await playRound(stage, round++);
    const before = await holdings(stage);
    while (round < warmUp + rounds) await playRound(stage, round++);
    const after = await holdings(stage);

    const flat = (key: keyof typeof after, slack = 0, unit = ''): Row => ({
      measure: `Soak: ${key} after, against before`,
      ours: after[key] + unit,
      against: before[key] + unit,
      target: slack ? `within ${slack}${unit}` : 'no more',
      met: after[key] <= before[key] + slack,
      isStrict: true,
    });
    const work = [rounds * ROUND.moves, rounds * ROUND.streams, rounds];
    return [
      { measure: 'Soak: moves, streams, replugs', ours: work.join(', ') },
      flat('heap', HEAP_SLACK_KB, ' kB'),
      flat('descriptors'),
      flat('listeners'),
    ];
  });
