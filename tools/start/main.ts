// npm start [-- --demo] [--no-build]
import { parseArgs } from 'node:util';
import { ENDING_SIGNALS } from '../../helper/virtual-desk/virtual-desk.ts';
import { PrivateSession } from '../lib/private-session.ts';
import { buildProject, main } from '../lib/run.ts';
import { openDesk } from './desk.ts';
import { startHelper } from './helper.ts';
import { DEMO, lookAround } from './plan.ts';
import { say } from './say.ts';
import { fetchServers, startServers } from './servers.ts';

async function attachToHelper(pid: number, signalled: Promise<unknown>): Promise<void> {
  const caption = `A helper is already running (process ${pid}). The virtual desk attaches to it.`;
  say(caption);
  const desk = await openDesk(false, caption);
  await Promise.race([signalled, desk?.closed]);
  desk?.close();
}

async function runHelper(caption: string, signalled: Promise<unknown>): Promise<void> {
  const desk = await openDesk(true, caption);
  const helper = startHelper((line) => (desk ? desk.notify(line) : say(line)));
  const failed = helper.ended.then((status) => new Error(`The helper has ended (${String(status)}).`));
  const outcome = await Promise.race([signalled, desk?.closed ?? signalled, failed]);
  await helper.stop();
  desk?.close();
  if (outcome instanceof Error) throw outcome;
}

main(async () => {
  const { values } = parseArgs({ options: { demo: { type: 'boolean' }, 'no-build': { type: 'boolean' } } });
  // After a hang-up there is no one left to tell, but still servers to stop.
  process.stderr.on('error', () => undefined);
  const plan = values.demo ? DEMO : await lookAround();
  fetchServers(plan);
  if (plan.helperPid === undefined && !values['no-build']) buildProject();

  const signalled = new Promise((resolve) => ENDING_SIGNALS.forEach((signal) => process.on(signal, resolve)));
  if (plan.helperPid !== undefined) return attachToHelper(plan.helperPid, signalled);
  const session = new PrivateSession();
  try {
    await runHelper(await startServers(plan, session), signalled);
  } finally {
    await session.stop();
  }
});
