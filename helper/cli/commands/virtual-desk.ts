import { EXIT, UsageError, type Run } from '../command.ts';
import { openVirtualDesk, usualSocketPath } from '../../virtual-desk/virtual-desk.ts';

export const run: Run = async (_operands, { socket = usualSocketPath(), protocol = '2' }) => {
  if (protocol !== '1' && protocol !== '2') throw new UsageError(`--protocol is 1 or 2, not "${protocol}".`);
  if (typeof socket !== 'string' || socket === '') throw new UsageError('--socket needs a path.');
  const desk = await openVirtualDesk({ socketPath: socket, protocol: protocol === '1' ? 1 : 2 });
  await desk.closed;
  return EXIT.ok;
};
