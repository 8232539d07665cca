import type { Methods } from '../../bus/service.ts';
import { messageOf, UserError } from '../../common/errors.ts';
import { readRequest } from '../../input/action.ts';
import { shortText } from '../arguments.ts';
import type { Helper } from '../helper.ts';
import type { Actions } from './actions.ts';
import type { Holder, Request } from './holds.ts';

/** Owns the holds that outlive their caller. No name on a bus is spelt like this. */
const NOBODY = 'detached caller';

function requestOf(action: string, argument: string): Request {
  try {
    return readRequest(shortText(action, 'An action'), shortText(argument, 'An argument'));
  } catch (error) {
    throw new UserError('InvalidValue', messageOf(error));
  }
}

const holderOf = (owner: string, request: Request): Holder => ({ owner, id: JSON.stringify(request) });

export function actionMethods({ bus }: Helper, actions: Actions): Methods {
  const followed = new Set<string>();
  const press = (owner: string, request: Request): Promise<void> =>
    actions.press(holderOf(owner, request), request);

  return {
    DoAction: (action: string, argument: string) => actions.tap(requestOf(action, argument)),
    PressAction: (action: string, argument: string, client: string) => {
      if (!followed.has(client)) {
        followed.add(client);
        bus.follow(client, () => {
          followed.delete(client);
          actions.cancel(client);
        });
      }
      return press(client, requestOf(action, argument));
    },
    PressActionDetached: (action: string, argument: string) => press(NOBODY, requestOf(action, argument)),
    ReleaseAction: (action: string, argument: string, client: string) => {
      const request = requestOf(action, argument);
      for (const owner of [client, NOBODY]) actions.release(holderOf(owner, request));
    },
    CancelActions: (client: string) => actions.cancel(client),

    GetPlayers: async () => (await actions.media()).describe(),
    WatchPlayers: async (client: string) => (await actions.media()).watch(client),
    UnwatchPlayers: async (client: string) => (await actions.media()).unwatch(client),
  };
}
