import { HelperClient } from '../../bus/client.ts';
import { quoted } from '../../input/text.ts';
import type { Run } from '../command.ts';
import { percent, print, printJson } from '../output.ts';
import { readTargetPhrase } from '../phrases.ts';
import { describeTarget, findTarget, isMuted } from '../target.ts';

export const run: Run = (operands, { json }) => {
  const text = readTargetPhrase(operands);
  return HelperClient.use(async (helper) => {
    const target = await findTarget(helper, text);
    const info = await describeTarget(helper, target);
    if (!info)
      throw new Error(
        `There is no ${target.kind} ${quoted(text)}; \`pavu-desk status\` shows what there is.`,
      );
    if (json) return printJson(info);
    return print(`${percent(info.volume)}${isMuted(info) ? ' muted' : ''}`);
  });
};
