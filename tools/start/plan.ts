import { NoServerError, probeSoundServer } from '../../helper/audio/probe.ts';
import { sessionBusSocket } from '../../helper/bus/address.ts';
import { messageOf } from '../../helper/common/errors.ts';
import { Session } from '../../helper/install/session.ts';
import { isListening } from '../lib/processes.ts';
import { say } from './say.ts';

export interface Plan {
  /** Which servers to start. Private sound comes with a private bus, to keep out of an installed helper's way. */
  privateServers: 'none' | 'bus' | 'all';
  /** Of a helper that is already on the user's bus. */
  helperPid?: number;
}

export const DEMO: Plan = { privateServers: 'all' };

/** Falling back would look like success, while the user's own sound stayed out of reach. */
function unusable(server: string, error: unknown): Error {
  return new Error(
    `${server} is running, but cannot be used: ${messageOf(error)}.\n` +
      'To try Pavu Desk without it, run: npm start -- --demo',
  );
}

async function hasSoundServer(): Promise<boolean> {
  try {
    say(`Found ${await probeSoundServer()}.`);
    return true;
  } catch (error) {
    if (!(error instanceof NoServerError)) throw unusable('A sound server', error);
    say(`There is no sound server: ${error.message}. This is a silent demo instead.`);
    return false;
  }
}

async function doesBusListen(): Promise<boolean> {
  try {
    return await isListening(sessionBusSocket());
  } catch {
    return false;
  }
}

export async function lookAround(): Promise<Plan> {
  if (!(await hasSoundServer())) return DEMO;
  return Session.use(async (session, why) => {
    if (session) return { privateServers: 'none', helperPid: await session.helperPid() };
    if (await doesBusListen()) throw unusable('The session bus', why);
    say(`There is no session bus: ${messageOf(why)}.`);
    return { privateServers: 'bus' };
  });
}
