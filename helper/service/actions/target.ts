import { readChannel } from '../../input/channel.ts';
import { readNonApplication } from '../../input/target.ts';
import type { Channel } from '../../mixer/channel.ts';
import type { Mixer } from '../../mixer/mixer.ts';
import { channelNamed } from '../arguments.ts';

/** Where the config names a channel, a caller may name an application instead. Then there is no channel. */
export function channelMeant(mixer: Mixer, target: string): Channel | undefined {
  const isChannel = /^\d+$/.test(readChannel(target) ?? '') || readNonApplication(target) !== undefined;
  return isChannel ? channelNamed(mixer, target) : undefined;
}
