// What a helper that is already running knows. Completion never starts one, and never waits long.
import { setTimeout as sleep } from 'node:timers/promises';
import { BUS_NAME, OBJECT_PATH, SCRIPT_INTERFACE } from '../../../schemas/bus.ts';
import type { ApplicationInfo, ChannelInfo, DeviceInfo, StatusInfo } from '../../../schemas/bus.ts';
import { sessionBusSocket } from '../../bus/address.ts';
import { Bus } from '../../bus/connection.ts';

interface Answers {
  GetChannels: ChannelInfo[];
  GetApplications: ApplicationInfo[];
  GetDevices: DeviceInfo[];
  GetStatus: StatusInfo;
}

const PATIENCE_MS = 1000;
const NO_AUTO_START = 2;

async function call(member: string): Promise<unknown> {
  const bus = await Bus.connect(sessionBusSocket());
  const header = {
    destination: BUS_NAME,
    path: OBJECT_PATH,
    interface: SCRIPT_INTERFACE,
    flags: NO_AUTO_START,
  };
  const [answer] = await bus.call({ ...header, member });
  return answer;
}

/** Undefined if there is no answer, for whatever reason. The connection is left to the end of the process. */
export async function ask<Member extends keyof Answers>(
  member: Member,
): Promise<Answers[Member] | undefined> {
  const answer = await Promise.race([call(member).catch(() => undefined), sleep(PATIENCE_MS)]);
  return answer as Answers[Member] | undefined;
}
