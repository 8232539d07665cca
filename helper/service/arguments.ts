// Each turns an argument of a call into what it names, or throws the error for it.
import type { DeviceInfo, FocusInfo } from '../../schemas/bus.ts';
import { LIMITS } from '../../schemas/limits.ts';
import { messageOf, UserError } from '../common/errors.ts';
import { channelNumberFault, readChannel } from '../input/channel.ts';
import { chooseDevice, type Direction } from '../input/device.ts';
import { didYouMean } from '../input/nearest.ts';
import { findChannel, readDeviceTarget } from '../input/target.ts';
import { quoted } from '../input/text.ts';
import type { Channel } from '../mixer/channel.ts';
import type { Stream } from '../mixer/members.ts';
import type { Mixer } from '../mixer/mixer.ts';
import { findNamed } from '../mixer/search.ts';
import { describeDevices } from '../mixer/view.ts';

const invalid = (message: string): UserError => new UserError('InvalidValue', message);

export function requireServer({ soundFault }: { soundFault: string | undefined }): void {
  if (soundFault) throw new UserError('NoSoundServer', `There is no sound server: ${soundFault}.`);
}

export function shortText(text: string, what: string): string {
  if (text.length > LIMITS.configTextLength)
    throw invalid(`${what} is longer than ${LIMITS.configTextLength} characters.`);
  return text;
}

export function channelNamed({ channels }: Mixer, text: string): Channel {
  const name = text.slice(0, LIMITS.configTextLength);
  const known = [...channels.values()].map((channel) => ({
    id: channel.id,
    target: channel.settings.target,
    channel,
  }));
  const found = findChannel(name, known);
  if (found) return found.channel;

  const id = readChannel(name);
  const cause = channelNumberFault(id) ?? (id && `\`channels = ${id}\` in the config would add it`);
  throw new UserError(
    'UnknownChannel',
    `There is no channel ${quoted(name)}${cause ? `: ${cause}` : ''}. Channels: ${[...channels.keys()].join(', ')}.`,
  );
}

export function deviceNamed(mixer: Mixer, text: string, direction?: Direction): DeviceInfo {
  const whole = text.slice(0, LIMITS.configTextLength);
  const devices = describeDevices(mixer).filter(
    (device) => device.direction === (direction ?? device.direction),
  );
  const isWholeName = devices.some(({ name, description }) => name === whole || description === whole);
  try {
    const name = isWholeName ? whole : (readDeviceTarget(whole)?.name ?? whole);
    return chooseDevice(name, devices, direction ?? 'device');
  } catch (error) {
    throw new UserError('UnknownDevice', messageOf(error));
  }
}

/** The application that this name fits best. Its system sounds count only if they are all it has. */
export function streamsNamed({ streams }: Mixer, name: string): Stream[] {
  shortText(name, "The application's name");
  const named = findNamed(name, [...streams.values()], ({ identity }) => identity);
  const foreground = named.filter(({ identity }) => !identity.background);
  return foreground.length > 0 ? foreground : named;
}

export function runningStreams(mixer: Mixer, name: string): Stream[] {
  const streams = streamsNamed(mixer, name);
  if (streams.length > 0) return streams;
  const running = [...mixer.streams.values()].map(({ identity }) => identity.id);
  const hint =
    didYouMean(name, [...running, 'main', 'mic']) ||
    ' The output is `main`, and a channel goes by its number.';
  throw new UserError(
    'UnknownApplication',
    `No application ${quoted(name)} has a stream open; \`pavu-desk apps\` lists them.${hint}`,
  );
}

export function finite(value: number, what: string): number {
  if (!Number.isFinite(value)) throw invalid(`${what} must be a number, not ${value}.`);
  return value;
}

export function volumeUpTo(top: number, volume: number): number {
  if (finite(volume, 'A volume') >= 0 && volume <= top) return volume;
  const percent = (value: number): string => `${value} (${Math.round(value * 100)}%)`;
  throw invalid(`The volume must be from 0 to ${percent(top)}, not ${percent(volume)}.`);
}

export function windowOf(record: Readonly<Record<string, unknown>>): FocusInfo {
  const { pid } = record;
  if (pid !== undefined && !Number.isInteger(pid)) throw invalid('pid must be a whole number.');
  const text = (key: string): string | undefined => {
    const value = record[key];
    if (value !== undefined && typeof value !== 'string') throw invalid(`${key} must be a string.`);
    return value?.slice(0, LIMITS.configTextLength);
  };
  return {
    pid: pid as number | undefined,
    appId: text('appId'),
    sandboxId: text('sandboxId'),
    wmClass: text('wmClass'),
  };
}

/** JSON null stands for no value; TOML cannot hold one within another. */
export function configValueOf(json: string): unknown {
  if (json.length > LIMITS.configBytes)
    throw invalid('The value is too large: a config may have up to 1 MB.');
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch {
    throw invalid('The value is not JSON. Text needs its own quotes, as in \'"pickup"\'.');
  }

  const check = (part: unknown, depth: number): void => {
    if (part === null) throw invalid('null can only stand alone, where it removes the key.');
    if (depth > LIMITS.configDepth) throw invalid('The value is nested too deeply.');
    if (typeof part === 'number') finite(part, 'A number');
    if (typeof part === 'object') for (const inner of Object.values(part)) check(inner, depth + 1);
  };
  if (value === null) return undefined;
  check(value, 0);
  return value;
}

export function configPathOf(path: readonly string[]): string[] {
  if (path.length === 0 || path.length > LIMITS.configDepth)
    throw invalid(`A path has from 1 to ${LIMITS.configDepth} keys.`);
  return path.map((key) => shortText(key, 'A key'));
}
