// What a channel controls besides its rules.
import { readChannel } from './channel.ts';
import type { Direction } from './device.ts';
import { plain, vocabulary } from './text.ts';

export const readTargetWord = vocabulary({
  auto: 'auto automatic',
  rules: 'rules apps none nothing',
  focused:
    'focused focussed focus focused-app focused-application focused-window current current-app active active-app ' +
    'active-window foreground deej.current',
  rest: 'rest the-rest other others other-apps everything-else remaining unmapped unassigned deej.unmapped',
  crossfade: 'crossfade crossfader xfade fade chatmix',
  microphone:
    'microphone mic mike input capture capture,0 source default-input default-source default-mic ' +
    '@default-source@ @default-audio-source@ @source@',
});

const readDirection = vocabulary<Direction>({
  output: 'output out sink speaker speakers playback',
  input: 'input in source mic microphone capture',
});

/** `output:NAME` or `input:NAME`, also as `Sink: NAME`. */
export function readDeviceTarget(text: string): { direction: Direction; name: string } | undefined {
  const [, kind = '', rest = ''] = /^([^:：]*)[:：](.*)$/s.exec(text) ?? [];
  const direction = readDirection(kind);
  return direction && plain(rest) ? { direction, name: rest.trim() } : undefined;
}

/** As the config spells it. */
export function readTarget(text: string): string | undefined {
  const device = readDeviceTarget(text);
  if (!device) return readTargetWord(text);
  const isDefaultInput = device.name.startsWith('@') && readTargetWord(device.name) === 'microphone';
  return isDefaultInput ? 'microphone' : `${device.direction}:${device.name}`;
}

/** The channel that a number, a word for main, or a word for its target such as `mic` stands for. */
export function findChannel<Channel extends { id: string; target: string }>(
  text: string,
  channels: readonly Channel[],
): Channel | undefined {
  const id = readChannel(text);
  if (id !== undefined) return channels.find((channel) => channel.id === id);
  const target = readTarget(text);
  // Many channels are of these two kinds.
  return target === 'auto' || target === 'rules'
    ? undefined
    : channels.find((channel) => channel.target === target);
}

/** What stands where an application should, and is surely none: a target, or `main`. */
export function readNonApplication(text: string): string | undefined {
  const isReserved = /^(main|master|mic|microphone|focused|rest|unmapped|deej\..+|@.+@|\w+:.+)$/i.test(
    plain(text),
  );
  return isReserved ? (readChannel(text) ?? readTarget(text)) : undefined;
}
