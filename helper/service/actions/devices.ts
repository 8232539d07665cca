import { UserError } from '../../common/errors.ts';
import type { Direction } from '../../input/device.ts';
import { cycleAfter, devicesGoing, type Choice } from '../../mixer/choices.ts';
import { requireServer } from '../arguments.ts';
import { choiceNamed, makeDefault } from '../device-choice.ts';
import type { Helper } from '../helper.ts';

/** PipeWire shows a new default late, so each press waits for the one before, and steps on from there. */
let lastStep: Promise<unknown> = Promise.resolve();

async function choose(helper: Helper, choice: Choice): Promise<void> {
  await makeDefault(helper, choice);
  helper.bus.emit('DeviceChosen', [choice.device.direction, choice.description, choice.device.icon]);
}

export async function chooseOutput(helper: Helper, name: string): Promise<void> {
  await choose(helper, choiceNamed(helper, name, 'output'));
}

/** A device that the server will not take is passed over, or the cycle would end there. */
async function step(helper: Helper, direction: Direction): Promise<void> {
  requireServer(helper);
  const { mixer, config } = helper;
  const names = config.current.config[`${direction}s`];
  const devices = devicesGoing(direction, mixer.devices.values());
  const none = names ? `None of the config's \`${direction}s\` is connected.` : `There is no ${direction}.`;
  let failure: unknown = new UserError('UnknownDevice', none);
  for (const choice of cycleAfter(mixer.defaults[direction], names, devices)) {
    try {
      return await choose(helper, choice);
    } catch (error) {
      failure = error;
    }
  }
  throw failure;
}

export function nextDevice(helper: Helper, direction: Direction): Promise<void> {
  const done = lastStep.then(() => step(helper, direction));
  lastStep = done.catch(() => undefined);
  return done;
}
