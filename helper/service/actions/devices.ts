import { UserError } from '../../common/errors.ts';
import type { Direction } from '../../input/device.ts';
import { deviceNamed } from '../arguments.ts';
import type { Helper } from '../helper.ts';

export async function chooseOutput({ mixer, sound }: Helper, name: string): Promise<void> {
  const output = deviceNamed(mixer, name, 'output');
  const failure = await sound.setDefaultOutput(output.name);
  if (failure) throw new UserError('Failed', `${output.description} did not become the output: ${failure}.`);
}

export function nextDevice(_helper: Helper, direction: Direction): Promise<void> {
  return Promise.reject(new UserError('Failed', `This build cannot cycle the ${direction}.`));
}
