// What a person means by an output or an input: a device, or one port of a sound card.
import { findDevice, type NamedDevice } from '../input/device.ts';
import type { Port, SoundDevice } from './sound.ts';

type Card = Pick<SoundDevice, 'name' | 'description' | 'port' | 'ports'>;

export interface Choice<Device extends Card = SoundDevice> extends NamedDevice {
  device: Device;
  /** Absent for a device on whichever port is active. */
  port?: Port;
}

const wholeDevice = <Device extends Card>(device: Device): Choice<Device> => ({
  name: device.name,
  description: device.description,
  device,
});

const portsOf = <Device extends Card>(device: Device): Choice<Device>[] =>
  device.ports.map((port) => ({
    name: `${device.name}:${port.name}`,
    description: `${device.description} (${port.description})`,
    device,
    port,
  }));

export function devicesGoing(
  direction: SoundDevice['direction'],
  devices: Iterable<{ info: SoundDevice }>,
): SoundDevice[] {
  return [...devices]
    .map(({ info }) => info)
    .filter((info) => info.direction === direction && !info.isMonitor);
}

/** False if the card knows that nothing is plugged in there. */
export const isAvailable = ({ device, port }: Choice<Card>): boolean =>
  (port ?? device.ports.find(({ name }) => name === device.port))?.isAvailable ?? true;

/** Whether the device is on that port now. */
export const isActive = ({ device, port }: Choice): boolean => !port || port.name === device.port;

export function allChoices(devices: readonly SoundDevice[]): Choice[] {
  return devices.flatMap((device) => (device.ports.length > 1 ? portsOf(device) : wholeDevice(device)));
}

/** A device's own names come first. A port may go without its device, as in "Headphones". */
export function findChoice<Device extends Card>(
  text: string,
  devices: readonly Device[],
): Choice<Device> | undefined {
  const device = findDevice(text, devices);
  if (device) return wholeDevice(device);
  const ports = devices.flatMap(portsOf);
  const alike = ports.filter((each) => findDevice(text, each.port ? [each, each.port] : []));
  return alike.find(isAvailable) ?? alike[0];
}

/** The device that a route of this name leads to at the moment. */
export function findUsable(text: string, devices: readonly SoundDevice[]): SoundDevice | undefined {
  const choice = findChoice(text, devices);
  return choice && isActive(choice) && isAvailable(choice) ? choice.device : undefined;
}

/** What to try after the present choice, in order. It ends with the present one, if that is in the list. */
export function cycleAfter(
  defaultName: string,
  names: readonly string[] | undefined,
  devices: readonly SoundDevice[],
): Choice[] {
  const named = names?.flatMap((name) => findChoice(name, devices) ?? []) ?? allChoices(devices);
  const isPresent = (choice: Choice): boolean => choice.device.name === defaultName && isActive(choice);
  const start = named.findIndex(isPresent) + 1;
  const ring = [...named.slice(start), ...named.slice(0, start)].filter(isAvailable);
  return [...ring.filter((choice) => !isPresent(choice)), ...ring.filter(isPresent).slice(0, 1)];
}
