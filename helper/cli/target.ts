// Finds what the TARGET of a command names.
import type { ApplicationInfo, ChannelInfo, DeviceInfo } from '../../schemas/bus.ts';
import type { HelperClient } from '../bus/client.ts';
import { readChannel } from '../input/channel.ts';
import { chooseDevice, devicesMentioning, findDevice } from '../input/device.ts';
import { findChannel, readDeviceTarget, readTargetWord } from '../input/target.ts';
import { vocabulary } from '../input/text.ts';
import { findableOf, findNamed, searchFor } from '../mixer/search.ts';
import { EXIT, type Options } from './command.ts';
import { printJson } from './output.ts';

export interface Target {
  kind: 'channel' | 'application' | 'device';
  /** What the helper knows it by. */
  name: string;
}

const readKindOfOutput = vocabulary({
  speaker: 'speaker speakers',
  headphone: 'headphone headphones',
  headset: 'headset',
  hdmi: 'hdmi',
});

export async function findApplication(
  helper: HelperClient,
  name: string,
): Promise<ApplicationInfo | undefined> {
  const named = findNamed(name, await helper.call<ApplicationInfo[]>('GetApplications'), findableOf);
  return named.find(({ background }) => !background) ?? named[0];
}

/** A part of a name is not enough here: `zoom` must not find an audio interface while Zoom is closed. */
function deviceMeant(text: string, devices: readonly DeviceInfo[]): DeviceInfo | undefined {
  const going = (way: string): DeviceInfo[] => devices.filter(({ direction }) => direction === way);
  const spelt = readDeviceTarget(text);
  if (spelt) return chooseDevice(spelt.name, going(spelt.direction), spelt.direction);
  if (readTargetWord(text) === 'microphone') {
    const microphone = going('input').find(({ isDefault }) => isDefault);
    if (microphone) return microphone;
    throw new Error('There is no microphone: the default input is missing, or only listens to an output.');
  }

  const kind = readKindOfOutput(text);
  const outputs = going('output');
  if (!kind) return findDevice(text, devices);
  const fitting = outputs.length === 1 && kind !== 'hdmi' ? outputs : devicesMentioning(kind, outputs);
  return findDevice(text, outputs) ?? (fitting.length === 1 ? fitting[0] : undefined);
}

/** The own name of a running application comes before every word but `main` and a number, for the sake of scripts. */
export async function findTarget(helper: HelperClient, text: string): Promise<Target> {
  const application = /^(main|\d+)$/i.test(text) ? undefined : await findApplication(helper, text);
  if (application && searchFor(text)(findableOf(application), 'own'))
    return { kind: 'application', name: text };
  const id = readChannel(text);
  if (id !== undefined) return { kind: 'channel', name: id };

  const channels = await helper.call<ChannelInfo[]>('GetChannels');
  const channel = findChannel(text, channels);
  if (channel) return { kind: 'channel', name: channel.id };

  const device = deviceMeant(text, await helper.call<DeviceInfo[]>('GetDevices'));
  return device ? { kind: 'device', name: device.name } : { kind: 'application', name: text };
}

export async function describeTarget(
  helper: HelperClient,
  { kind, name }: Target,
): Promise<ChannelInfo | ApplicationInfo | DeviceInfo | undefined> {
  if (kind === 'application') return findApplication(helper, name);
  if (kind === 'device')
    return (await helper.call<DeviceInfo[]>('GetDevices')).find((each) => each.name === name);
  return (await helper.call<ChannelInfo[]>('GetChannels')).find(({ id }) => id === name);
}

/** Commands that change something are silent, but with --json print what they changed as it now is. */
export async function finish(helper: HelperClient, target: Target, { json }: Options): Promise<number> {
  return json ? printJson((await describeTarget(helper, target)) ?? null) : EXIT.ok;
}

export const isMuted = (info: ChannelInfo | ApplicationInfo | DeviceInfo): boolean =>
  'state' in info ? info.state === 'muted' : info.muted;
