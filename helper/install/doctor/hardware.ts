import { setTimeout as sleep } from 'node:timers/promises';
import type { DeskInfo } from '../../../schemas/bus.ts';
import type { Config } from '../../../schemas/config.ts';
import { withPorts } from '../../../schemas/controllers.ts';
import { checkController } from '../../desks/controllers.ts';
import { surveyUsbDesks } from '../../desks/pavu/usb/survey.ts';
import { failed, note, ok, warning, type Verdict } from '../findings.ts';
import type { Session } from '../session.ts';

/** As the helper reports it, or as it was seen from outside. */
type Sighting = Pick<DeskInfo, 'id' | 'name' | 'detail'> & { state: DeskInfo['state'] | 'ready' };

const CONNECT_MS = 4000;
const POLL_MS = 100;

function verdictOn({ name, state, detail }: Sighting): Verdict {
  switch (state) {
    case 'connected':
      return ok(`${name} is connected.`);
    case 'ready':
      return note(`${name} is there, but no helper is using it.`);
    case 'absent':
      return warning(`${name} is not there.`, detail);
    case 'no-permission':
    case 'busy':
    case 'failed':
      return failed(`${name} cannot be used.`, detail);
  }
}

/** A helper that has only just started is still connecting. `helper` is a session on which one answers. */
async function desksOf(helper: Session | undefined, seen: readonly Sighting[]): Promise<DeskInfo[]> {
  if (!helper) return [];
  const expected = seen.filter(({ state }) => state === 'ready' || state === 'busy');
  const deadline = performance.now() + CONNECT_MS;
  for (;;) {
    const { desks } = await helper.helperStatus();
    const isConnected = ({ id }: Sighting): boolean =>
      desks.some((desk) => desk.id === id && desk.state === 'connected');
    if (expected.every(isConnected) || performance.now() > deadline) return desks;
    await sleep(POLL_MS);
  }
}

/** The helper's word counts: from outside, a desk that it holds looks busy. */
export async function checkDesks(helper: Session | undefined): Promise<Verdict[]> {
  const seen = await surveyUsbDesks();
  const known = (await desksOf(helper, seen)).filter(({ kind }) => kind === 'pavu' || kind === 'virtual');
  const desks = [...known, ...seen.filter(({ id }) => !known.some((desk) => desk.id === id))];
  if (desks.length === 0)
    return [note('None is plugged in.', 'For one in the terminal, run: pavu-desk virtual-desk')];
  return desks.map(verdictOn);
}

export async function checkControllers(
  helper: Session | undefined,
  config: Config | undefined,
): Promise<Verdict[]> {
  const seen = await Promise.all(withPorts(config?.controllers ?? []).map(checkController));
  const known = await desksOf(helper, seen);
  return seen.map((controller) => verdictOn(known.find(({ id }) => id === controller.id) ?? controller));
}
