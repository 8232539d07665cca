import { waitUntil } from '../../../tools/lib/processes.ts';
import { compared, figure, inTurns, median, type Run } from '../rows.ts';
import { NEWCOMER, Stage } from '../stage.ts';

const POSITION = 0.5;

export async function startHelper(stage: Stage, options = {}) {
  await stage.startHelperAndDesk(options);
  stage.desk.move('1', POSITION);
  await waitUntil('the fader is down', async () => (await stage.client.channel('1')).volume === POSITION);
}

async function startClient(stage: Stage) {
  await stage.startMeterClient();
  await stage.start('arrival-client', NEWCOMER, POSITION);
}

/** Each call of the result opens one stream, and times it. */
export async function arrivalTimer(stage: Stage) {
  const arrivals = await stage.start('arrivals', NEWCOMER, POSITION);
  return async () => {
    const [sinceAsked, sinceAnnounced, tooLoud] = await arrivals.ask();
    return { sinceAsked, sinceAnnounced, tooLoudMs: tooLoud / 1000 };
  };
}

export const newStream = ({ server, quick }: Run) =>
  Stage.use(server, 3, async (...stages) => {
    const contenders = await Promise.all(
      stages.map(async (stage, index) => {
        await (index === 0 ? startHelper(stage) : startClient(stage));
        return arrivalTimer(stage);
      }),
    );
    const results = await inTurns(quick ? 2 : 36, contenders);
    const all = (key: keyof (typeof results)[0][0]) => results.map((each) => each.map((one) => one[key]));
    const [helper, client, twin] = all('sinceAsked').map(median);
    const tooLoud = (which: string, pick: (values: number[]) => number) => {
      const [ours, against] = all('tooLoudMs').map((values) => figure(pick(values), 'ms'));
      return { measure: `Sound at the wrong level, ${which}, against C`, ours, against };
    };
    return [
      compared('New stream to its volume, median, against C', [helper, client], 'µs', 2),
      compared("The same from the server's announcement", all('sinceAnnounced').map(median), 'µs'),
      compared('Noise floor: C against C', [twin, client], 'µs'),
      tooLoud('median', median),
      tooLoud('worst', (values) => Math.max(...values)),
    ];
  });
