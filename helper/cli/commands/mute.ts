import { HelperClient } from '../../bus/client.ts';
import type { Switch } from '../../input/switch.ts';
import { quoted } from '../../input/text.ts';
import { UsageError, type Options, type Run } from '../command.ts';
import { readMutePhrase, readTargetPhrase } from '../phrases.ts';
import { describeTarget, findTarget, finish, isMuted, type Target } from '../target.ts';

const SETTERS = { channel: 'SetMute', application: 'SetApplicationMute', device: 'SetDeviceMute' };

export async function setMute(helper: HelperClient, target: Target, mute: Switch): Promise<void> {
  const { kind, name } = target;
  if (mute !== 'toggle') return helper.call(SETTERS[kind], name, mute === 'on');
  if (kind !== 'device')
    return helper.call(kind === 'channel' ? 'ToggleMute' : 'ToggleApplicationMute', name);
  const device = await describeTarget(helper, target);
  return helper.call(SETTERS.device, name, !(device && isMuted(device)));
}

function perform(text: string, mute: Switch, options: Options): Promise<number> {
  return HelperClient.use(async (helper) => {
    const target = await findTarget(helper, text);
    await setMute(helper, target, mute);
    return finish(helper, target, options);
  });
}

export const run: Run = async (operands, options) => {
  const { target, mute } = readMutePhrase(operands);
  // A misspelt switch has been taken for the end of a name.
  if (operands.length > 1 && target === operands.join(' ')) {
    const found = await HelperClient.use(async (helper) =>
      describeTarget(helper, await findTarget(helper, target)),
    );
    if (!found)
      throw new UsageError(
        `No application ${quoted(target)} is playing, and ${quoted(operands.at(-1) ?? '')} is none of on, off and toggle. A command takes one target.`,
      );
  }
  return perform(target, mute, options);
};

export const unmute: Run = (operands, options) => perform(readTargetPhrase(operands), 'off', options);

export const toggle: Run = (operands, options) => {
  const words = operands.length > 1 ? operands.filter((word) => !/^mute$/i.test(word)) : operands;
  return perform(readTargetPhrase(words), 'toggle', options);
};
