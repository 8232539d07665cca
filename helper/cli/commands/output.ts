import type { DeviceInfo } from '../../../schemas/bus.ts';
import { HelperClient } from '../../bus/client.ts';
import { findDevice } from '../../input/device.ts';
import { EXIT, type Run } from '../command.ts';
import { print, printJson, table } from '../output.ts';

export const run: Run = (words, { json }) =>
  HelperClient.use(async (helper) => {
    const listOutputs = async (): Promise<DeviceInfo[]> =>
      (await helper.call<DeviceInfo[]>('GetDevices')).filter(({ direction }) => direction === 'output');

    const name = words.join(' ');
    const isList =
      words.length === 0 || (/^(list|ls)$/i.test(name) && !findDevice(name, await listOutputs()));
    if (!isList) await helper.call('SetDefaultOutput', name);
    if (!isList && !json) return EXIT.ok;

    const outputs = await listOutputs();
    if (json) return printJson({ outputs });
    return print(
      table(outputs.map((each) => [each.isDefault ? '*' : ' ', each.name, each.description])) ||
        'There is no output.',
    );
  });
