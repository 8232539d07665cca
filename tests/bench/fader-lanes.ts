// A desk with a stopwatch, and behind it the helper or the C client.
import { join } from 'node:path';
import { NODE } from '../rigs/helper.ts';
import type { Stage } from './stage.ts';

export const MOVES_PER_TURN = 50;

async function lane(stage: Stage, startHost: () => Promise<unknown>) {
  const desk = await stage.start('moves', stage.deskSocket, stage.streams[0]);
  await startHost();
  const turn = async () => {
    const [icons, ...times] = await desk.ask(MOVES_PER_TURN);
    return { icons, times };
  };
  await turn();
  return { stage, turn, times: async () => (await turn()).times };
}

export const helperLane = (stage: Stage) => lane(stage, () => stage.startHelper());

export const releaseLane = (stage: Stage) => lane(stage, () => stage.startHelper({ launch: 'release' }));

/** The meters run in a second process, so that the server has the same work and the yardstick has none. */
export const clientLane = (stage: Stage) =>
  lane(stage, async () => {
    await stage.startMeterClient();
    await stage.start('fader-client', stage.deskSocket, stage.streams[0]);
  });

/** Shows how much of the helper's delay is Node's. */
export const nodeClientLane = (stage: Stage) =>
  lane(stage, async () => {
    await stage.startMeterClient();
    const program = join(import.meta.dirname, 'node-fader-client.ts');
    const sockets = [join(stage.session.runtime, 'pulse', 'native'), stage.deskSocket];
    stage.session.spawn(NODE, ['--import', 'tsx', program, ...sockets, String(stage.streams[0])]);
  });

export type Lane = Awaited<ReturnType<typeof lane>>;
