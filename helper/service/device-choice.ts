// Makes a device, or one port of it, the default.
import { UserError } from '../common/errors.ts';
import { devicesMentioning, findDevice, type Direction } from '../input/device.ts';
import { quoted } from '../input/text.ts';
import {
  allChoices,
  devicesGoing,
  findChoice,
  isActive,
  isAvailable,
  type Choice,
} from '../mixer/choices.ts';
import { deviceNamed, requireServer, shortText } from './arguments.ts';
import type { Helper } from './helper.ts';

/** For what is typed now, so a part of a name is enough. */
export function choiceNamed(helper: Helper, text: string, direction: Direction): Choice {
  requireServer(helper);
  const { mixer } = helper;
  const devices = devicesGoing(direction, mixer.devices.values());
  const name = shortText(text, "The device's name");
  const [port, another] =
    devicesMentioning(name, devices).length > 0 ? [] : devicesMentioning(name, allChoices(devices));
  const choice =
    findChoice(name, devices) ??
    (another ? undefined : port) ??
    findChoice(deviceNamed(mixer, name, direction).name, devices);
  if (!choice) throw new UserError('UnknownDevice', `There is no ${direction} ${quoted(name)}.`);
  return choice;
}

async function activate(helper: Helper, choice: Choice): Promise<void> {
  if (!choice.port || isActive(choice)) return;
  if (!isAvailable(choice)) throw new UserError('Failed', `Nothing is plugged into ${choice.description}.`);
  const failure = await helper.sound.setPort(choice.device.key, choice.port.name);
  requireServer(helper);
  if (failure) throw new UserError('Failed', `${choice.description} could not be chosen: ${failure}.`);
}

/** The port comes first, so that no sound goes to the wrong socket meanwhile. */
export async function makeDefault(helper: Helper, choice: Choice): Promise<void> {
  const { direction, name } = choice.device;
  await activate(helper, choice);
  const failure = await helper.sound.setDefault(direction, name);
  requireServer(helper);
  if (failure)
    throw new UserError('Failed', `${choice.description} did not become the ${direction}: ${failure}.`);
}

export async function choosePort(helper: Helper, deviceName: string, portName: string): Promise<void> {
  requireServer(helper);
  const { name, direction } = deviceNamed(helper.mixer, deviceName);
  const device = devicesGoing(direction, helper.mixer.devices.values()).find((each) => each.name === name);
  const port = findDevice(shortText(portName, "The port's name"), device?.ports ?? []);
  if (device && port) return activate(helper, { ...port, device, port });
  const ports = device?.ports.map((each) => each.name).join(', ') || 'none';
  throw new UserError('UnknownDevice', `${name} has no port ${quoted(portName)}. Ports: ${ports}.`);
}
