// Names of devices that nothing has at the moment. Only the running helper can tell.
import type { DeviceInfo } from '../../../schemas/bus.ts';
import { NUMBERED_CHANNEL_IDS } from '../../../schemas/channels.ts';
import type { Config } from '../../../schemas/config.ts';
import { devicesMentioning, findDevice, type Direction } from '../../input/device.ts';
import { nearest } from '../../input/nearest.ts';
import { readDeviceTarget } from '../../input/target.ts';
import { quoted } from '../../input/text.ts';
import { findChoice } from '../../mixer/choices.ts';
import type { KeyPath, Remark } from '../error.ts';
import { assignmentOf, assignmentPath } from '../profiles.ts';

/** With the name as the file has it, by which its line is found. */
type DeviceRemark = Remark & { name: string };

function likelyMeant(name: string, devices: readonly DeviceInfo[]): DeviceInfo | undefined {
  const [only, second] = devicesMentioning(name, devices);
  if (only && !second) return only;
  return findDevice(
    nearest(
      name,
      devices.flatMap((each) => [each.description, each.name]),
    ) ?? name,
    devices,
  );
}

function* otherDeviceNames(config: Config, profile: string): Generator<[KeyPath, string, Direction]> {
  for (const [index, { 'sink-name': name }] of config['sink-peak-multiplier'].entries())
    yield [['sink-peak-multiplier', index, 'sink-name'], name, 'output'];
  for (const direction of ['output', 'input'] as const)
    for (const name of config[`${direction}s`] ?? []) yield [[`${direction}s`], name, direction];
  for (const id of NUMBERED_CHANNEL_IDS) {
    const name = assignmentOf(config, profile, id)?.output;
    if (name) yield [[...assignmentPath(profile, id), 'output'], name, 'output'];
  }
  for (const [each, table] of Object.entries(config.profiles))
    for (const name of table['when-output'] ?? []) yield [['profiles', each, 'when-output'], name, 'output'];
}

export function* deviceOddities(
  config: Config,
  profile: string,
  devices: readonly DeviceInfo[],
): Generator<DeviceRemark> {
  const going = (way: string): DeviceInfo[] => devices.filter(({ direction }) => direction === way);

  for (const id of NUMBERED_CHANNEL_IDS) {
    const { direction, name } = readDeviceTarget(assignmentOf(config, profile, id)?.target ?? '') ?? {};
    if (!direction || !name || findDevice(name, going(direction))) continue;
    const meant = likelyMeant(name, going(direction)) ?? findDevice(name, devices);
    const advice = meant
      ? `did you mean ${quoted(`${meant.direction}:${meant.description}`)}?`
      : `those that are: ${
          going(direction)
            .map(({ description }) => quoted(description))
            .join(', ') || 'none'
        }`;
    yield {
      path: [...assignmentPath(profile, id), 'target'],
      name,
      message: `no ${direction} ${quoted(name)} is connected; ${advice}`,
    };
  }

  // A device that is merely unplugged is no fault in these places, so only a likely slip is worth a word.
  for (const [path, name, direction] of otherDeviceNames(config, profile)) {
    const isKnown =
      path.at(-1) === 'sink-name' ? findDevice(name, going(direction)) : findChoice(name, going(direction));
    const meant = isKnown ? undefined : likelyMeant(name, going(direction));
    if (!meant) continue;
    const better = path.at(-1) === 'sink-name' ? meant.name : meant.description;
    yield {
      path,
      name,
      message: `no ${direction} ${quoted(name)} is connected; did you mean ${quoted(better)}?`,
    };
  }
}
