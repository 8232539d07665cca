import { HelperClient } from '../../bus/client.ts';
import { readAction, readRequest } from '../../input/action.ts';
import { EXIT, UsageError, type Run } from '../command.ts';

/** The name of an action may be typed with spaces: `do next profile`, `do push to talk`. */
const LONGEST_NAME = 3;

export const run: Run = (operands, { press, release }) => {
  if (press && release) throw new UsageError('Give either --press or --release. Without them, it is both.');
  let length = Math.min(LONGEST_NAME, operands.length);
  while (length > 1 && !readAction(operands.slice(0, length).join(' '))) length--;
  const { action, words } = readRequest(
    operands.slice(0, length).join(' '),
    operands.slice(length).join(' '),
  );

  return HelperClient.use(async (helper) => {
    const [argument = ''] = words;
    if (press) await helper.call('PressActionDetached', action, argument, process.uptime());
    else await helper.call(release ? 'ReleaseAction' : 'DoAction', action, argument);
    return EXIT.ok;
  });
};
