// The actions on a channel's or an application's mute and volume.
import { UserError } from '../../common/errors.ts';
import type { Channel } from '../../mixer/channel.ts';
import type { Stream } from '../../mixer/members.ts';
import { requireServer, runningStreams } from '../arguments.ts';
import type { Helper } from '../helper.ts';
import { channelMeant } from './target.ts';

const STEP = 0.05;

interface Change {
  channel(channel: Channel): void;
  application(streams: readonly Stream[]): void;
}

/** The level goes on screen once the server has taken it. */
async function apply(helper: Helper, target: string, change: Change): Promise<void> {
  const { mixer, sound } = helper;
  requireServer(helper);
  const channel = channelMeant(mixer, target);
  const streams = channel ? [] : runningStreams(mixer, target);
  if (channel) change.channel(channel);
  else change.application(streams);
  helper.changed();

  const [refusal] = await sound.confirm((channel?.members ?? streams).map(({ key }) => key));
  const shown = channel?.id ?? streams[0]?.place?.channel;
  if (shown) helper.controlUsed(shown);
  if (refusal && (mixer.streams.has(refusal.key) || mixer.devices.has(refusal.key)))
    throw new UserError('Failed', `The sound server refused the change: ${refusal.reason}.`);
}

export function toggleMute(helper: Helper, target: string): Promise<void> {
  const { mixer } = helper;
  return apply(helper, target, {
    channel: (channel) => mixer.toggleMute(channel),
    application: (streams) => {
      const muted = !streams.every((stream) => stream.muted);
      for (const stream of streams) mixer.setMuteOf(stream, muted);
    },
  });
}

export function stepVolume(helper: Helper, target: string, direction: 1 | -1): Promise<void> {
  const { mixer } = helper;
  const step = direction * STEP;
  return apply(helper, target, {
    channel: (channel) => mixer.adjustVolume(channel, step),
    application: (streams) => {
      for (const stream of streams) {
        const top = (stream.place && mixer.channels.get(stream.place.channel)?.settings.maxVolume) ?? 1;
        const level = Math.max(0, Math.min(stream.level + step, top));
        if (step < 0 || level > stream.level) mixer.setVolumeOf(stream, level);
      }
    },
  });
}
