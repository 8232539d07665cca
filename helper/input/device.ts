import { didYouMean } from './nearest.ts';
import { InputError, plain, quoted, spelling } from './text.ts';

export type Direction = 'output' | 'input';

export interface NamedDevice {
  name: string;
  description: string;
}

const namesOf = ({ name, description }: NamedDevice): string[] => [name, description];
const wordsOf = (text: string): string[] =>
  plain(text)
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .map((word) => word.replace(/(?<=...)s$/, ''))
    .filter(Boolean);

/** The device with this name or description; else the only one that has it in another case or spacing. */
export function findDevice<Device extends NamedDevice>(
  text: string,
  devices: readonly Device[],
): Device | undefined {
  const exact =
    devices.find(({ name }) => name === text) ?? devices.find(({ description }) => description === text);
  if (exact) return exact;
  const wanted = spelling(text);
  const alike = devices.filter((device) => namesOf(device).some((name) => spelling(name) === wanted));
  return alike.length === 1 ? alike[0] : undefined;
}

/** Those whose name or description has every word of the text. */
export function devicesMentioning<Device extends NamedDevice>(
  text: string,
  devices: readonly Device[],
): Device[] {
  const words = wordsOf(text);
  const mentions = (name: string): boolean => words.every((word) => wordsOf(name).includes(word));
  return words.some((word) => /\D/.test(word))
    ? devices.filter((device) => namesOf(device).some(mentions))
    : [];
}

/** For a choice among the devices of this moment, where a part of a name such as `hdmi` is enough. */
export function chooseDevice<Device extends NamedDevice>(
  text: string,
  devices: readonly Device[],
  what: Direction | 'device',
): Device {
  const found = findDevice(text, devices);
  const fitting = found ? [found] : devicesMentioning(text, devices);
  const listed = (some: readonly Device[]): string => some.map(({ name }) => name).join(', ') || 'none';
  if (fitting.length > 1)
    throw new InputError(`${quoted(text)} fits several ${what}s. Write one of: ${listed(fitting)}.`);
  if (fitting[0]) return fitting[0];
  const title = `${what.replace(/^./, (first) => first.toUpperCase())}s`;
  const hint = didYouMean(
    text,
    devices.map(({ description }) => description),
  );
  throw new InputError(`There is no ${what} ${quoted(text)}. ${title}: ${listed(devices)}.${hint}`);
}

/** `ttyusb0` and `dev/ttyUSB0` are `/dev/ttyUSB0`. Anything else stays as it is. */
export function readSerialPort(text: string): string {
  const [, kind, number] = /^(?:\/?dev\/)?tty(usb|acm|ama|s)(\d+)$/i.exec(plain(text)) ?? [];
  return kind ? `/dev/tty${kind.toUpperCase()}${number}` : text.trim().replace(/^dev\//, '/dev/');
}
