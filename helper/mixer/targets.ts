import { findDevice } from '../input/device.ts';
import type { Device } from './members.ts';
import type { Defaults } from './sound.ts';

/** The device that a channel's `target` stands for now, if it stands for one. */
export function deviceFor(
  target: string,
  devices: ReadonlyMap<string, Device>,
  defaults: Defaults,
): Device | undefined {
  const [, direction, name] =
    /^(output|input)(?::(.+))?$/s.exec(target === 'microphone' ? 'input' : target) ?? [];
  if (direction !== 'output' && direction !== 'input') return undefined;
  const infos = [...devices.values()].map(({ info }) => info).filter((info) => info.direction === direction);
  // Without a microphone, the default input is an output's monitor.
  const found = name
    ? findDevice(name, infos)
    : infos.find((info) => info.name === defaults[direction] && !info.isMonitor);
  return found && devices.get(found.key);
}
