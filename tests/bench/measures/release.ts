import { helperLane, releaseLane } from '../fader-lanes.ts';
import { compared, inTurns, median, percentile, type Run } from '../rows.ts';
import { Stage } from '../stage.ts';
import { arrivalTimer, startHelper } from './new-stream.ts';

/** The first is this helper. The two copies of the release give the noise floor. */
function rowsFor(what: string, [ours, released, twin]: number[]) {
  return [
    compared(`${what}, against the release`, [ours, released], 'µs'),
    compared('Noise floor: the release against itself', [twin, released], 'µs'),
  ];
}

const faderRows = (server: string) =>
  Stage.use(server, 3, async (...stages) => {
    const lanes = await Promise.all(
      stages.map((stage, index) => (index === 0 ? helperLane : releaseLane)(stage)),
    );
    const turns = await inTurns(
      24,
      lanes.map((lane) => lane.times),
    );
    const times = turns.map((each) => each.flat());
    return [
      ...rowsFor('Fader to change event, median', times.map(median)),
      ...rowsFor(
        'Fader to change event, p99',
        times.map((each) => percentile(each, 99)),
      ),
    ];
  });

const newStreamRows = (server: string) =>
  Stage.use(server, 3, async (...stages) => {
    const timers = await Promise.all(
      stages.map(async (stage, index) => {
        await startHelper(stage, { launch: index === 0 ? 'bin' : 'release' });
        return arrivalTimer(stage);
      }),
    );
    const results = await inTurns(60, timers);
    const medians = results.map((each) => median(each.map(({ sinceAsked }) => sinceAsked)));
    return rowsFor('New stream to its volume, median', medians);
  });

export const release = async ({ server }: Run) => [
  ...(await faderRows(server)),
  ...(await newStreamRows(server)),
];
