import { MAX_VOLUME } from '../../../schemas/channels.ts';
import { HelperClient } from '../../bus/client.ts';
import { readLevel, type Volume } from '../../input/volume.ts';
import type { Options, Run } from '../command.ts';
import { tellPerson } from '../output.ts';
import { readSetPhrase, readStepPhrase, type SetPhrase } from '../phrases.ts';
import { describeTarget, findTarget, finish, type Target } from '../target.ts';
import { setMute } from './mute.ts';

const SETTERS = { channel: 'SetVolume', application: 'SetApplicationVolume', device: 'SetDeviceVolume' };

async function setVolume(
  helper: HelperClient,
  target: Target,
  { kind, amount }: Volume,
  limit: number,
): Promise<void> {
  const isChannel = target.kind === 'channel';
  const write = (volume: number): Promise<void> => helper.call(SETTERS[target.kind], target.name, volume);
  if (kind === 'level') return write(Math.min(amount, limit));
  // The helper adds the step itself, so that none is lost while a key repeats.
  if (kind === 'step' && isChannel && limit === Infinity)
    return helper.call('AdjustVolume', target.name, amount);

  const info = await describeTarget(helper, target);
  const now = info?.volume ?? 0;
  const top = Math.min(info && 'maxVolume' in info ? info.maxVolume : 1, limit);
  if (kind === 'full') return write(Math.min(1, top));
  const wanted = kind === 'step' ? now + amount : now * amount;
  const stepped = Math.max(0, Math.min(wanted, Math.max(top, now), MAX_VOLUME));
  return isChannel ? helper.call('AdjustVolume', target.name, stepped - now) : write(stepped);
}

function perform({ target: text, volume, mute }: SetPhrase, options: Options): Promise<number> {
  const limit = typeof options.limit === 'string' ? readLevel(options.limit) : Infinity;
  return HelperClient.use(async (helper) => {
    const target = await findTarget(helper, text);
    // In this order, nothing is heard at a level that was not asked for.
    if (mute === 'on') await setMute(helper, target, mute);
    if (volume) await setVolume(helper, target, volume, limit);
    if (mute && mute !== 'on') await setMute(helper, target, mute);
    if (volume?.doubt && !options.quiet) tellPerson(volume.doubt);
    return finish(helper, target, options);
  });
}

export const run: Run = (operands, options) => perform(readSetPhrase(operands), options);
export const up: Run = (operands, options) => perform(readStepPhrase(operands, '+'), options);
export const down: Run = (operands, options) => perform(readStepPhrase(operands, '-'), options);
