import type { DeviceInfo, RouteInfo } from '../../../schemas/bus.ts';
import { HelperClient } from '../../bus/client.ts';
import { devicesMentioning, findDevice } from '../../input/device.ts';
import { quoted } from '../../input/text.ts';
import { UsageError, type Options, type Run } from '../command.ts';
import { print, printJson, table, tellPerson } from '../output.ts';
import { findApplication, findTarget, finish } from '../target.ts';

const CLEARING = /^(default|none|@default_sink@)$/i;

const outputsOf = async (helper: HelperClient): Promise<DeviceInfo[]> =>
  (await helper.call<DeviceInfo[]>('GetDevices')).filter(({ direction }) => direction === 'output');

async function list(helper: HelperClient, { json }: Options): Promise<number> {
  const routes = await helper.call<RouteInfo[]>('GetRoutes');
  if (json) return printJson({ routes });
  const outputs = await outputsOf(helper);
  const rows = routes.map(({ kind, target, output, isPresent, error }) => [
    kind === 'channel' ? `channel ${target}` : target,
    findDevice(output, outputs)?.description ?? output,
    isPresent ? error : '(not connected)',
  ]);
  return print(table(rows) || 'Everything plays on the default output.');
}

/** Either name may have several words. "to" parts them; else the output is the longest ending that names one. */
function split(words: readonly string[], outputs: readonly DeviceInfo[]): [string, string] {
  const to = words.findIndex((word, index) => /^to$/i.test(word) && index > 0 && index < words.length - 1);
  const named = [...outputs, ...outputs.flatMap(({ ports }) => ports)];
  const namesOutput = (text: string): boolean =>
    !!findDevice(text, named) || devicesMentioning(text, named).length > 0;
  const found = words.findIndex((_, index) => index > 0 && namesOutput(words.slice(index).join(' ')));
  const start = to > 0 ? to + 1 : found > 0 ? found : words.length - 1;
  return [words.slice(0, to > 0 ? to : start).join(' '), words.slice(start).join(' ')];
}

export const run: Run = async (words, options) => {
  const isList = words.length === 0 || /^(list|ls)$/i.test(words.join(' '));
  if (!isList && words.length < 2)
    throw new UsageError(`Where should ${quoted(words.join(' '))} play? Add an output, or "default".`);

  return HelperClient.use(async (helper) => {
    if (isList) return list(helper, options);
    const [text, output] = split(words, await outputsOf(helper));
    if (output.trim() === '') throw new UsageError('The output needs a name, or "default".');
    const found = await findTarget(helper, text);
    if (found.kind === 'device')
      throw new UsageError(
        `${quoted(text)} is a device. Name a channel or an application first, then the output.`,
      );

    const isCleared = CLEARING.test(output);
    await helper.call(
      found.kind === 'channel' ? 'SetChannelOutput' : 'SetApplicationOutput',
      found.name,
      isCleared ? '' : output,
    );
    if (found.kind === 'application' && !isCleared && !(await findApplication(helper, text)))
      tellPerson(`${quoted(text)} is not playing. It will go there when it does.`);
    return finish(helper, found, options);
  });
};
