import { WIRE_CHANNELS } from '../desks/pavu/wire.ts';

export type LineCommand =
  | { kind: 'fader'; channel: number; position: number }
  | { kind: 'press'; channel: number }
  | { kind: 'wait' | 'quit' | 'nothing' };

export const LINE_COMMANDS = 'fader CHANNEL POSITION, press CHANNEL, wait, quit';

function channelOf(word: string): number {
  const channel = WIRE_CHANNELS.findIndex((name) => name === word);
  if (channel < 0)
    throw new Error(`There is no channel "${word}". The desk has ${WIRE_CHANNELS.join(', ')}.`);
  return channel;
}

function positionOf(word: string): number {
  const [, digits, percent] = /^(\d+\.?\d*|\.\d+)(%?)$/.exec(word) ?? [];
  const position = Number(digits) / (percent ? 100 : 1);
  if (!(position <= 1)) throw new Error(`"${word}" is not a position. Give 0 to 1, or 0% to 100%.`);
  return position;
}

export function parseLine(line: string): LineCommand {
  const [verb, ...operands] = line.replace(/#.*/, '').trim().toLowerCase().split(/\s+/);
  const [channel = '', position = ''] = operands;
  if (!verb) return { kind: 'nothing' };
  if (verb === 'fader' && operands.length === 2)
    return { kind: 'fader', channel: channelOf(channel), position: positionOf(position) };
  if (verb === 'press' && operands.length === 1) return { kind: 'press', channel: channelOf(channel) };
  if ((verb === 'quit' || verb === 'q') && operands.length === 0) return { kind: 'quit' };
  if (verb === 'wait' && operands.length === 0) return { kind: 'wait' };
  throw new Error(`Cannot read "${line.trim()}". The commands are: ${LINE_COMMANDS}.`);
}
