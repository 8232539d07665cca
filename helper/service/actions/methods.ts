import type { Methods } from '../../bus/service.ts';
import { messageOf, UserError } from '../../common/errors.ts';
import { readRequest } from '../../input/action.ts';
import { finite, shortText } from '../arguments.ts';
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
  /** The two halves of a quick tap may be two processes, and the second can reach us first. */
  let strayRelease: { id: string; at: number } | undefined;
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
    PressActionDetached: (action: string, argument: string, ageInSeconds: number) => {
      const request = requestOf(action, argument);
      const pressedAt = performance.now() - finite(ageInSeconds, 'An age') * 1000;
      const isOvertaken = strayRelease?.id === holderOf(NOBODY, request).id && strayRelease.at > pressedAt;
      return isOvertaken ? actions.tap(request) : press(NOBODY, request);
    },
    ReleaseAction: (action: string, argument: string, client: string) => {
      const request = requestOf(action, argument);
      const released = [client, NOBODY].filter((owner) => actions.release(holderOf(owner, request)));
      if (released.length === 0) strayRelease = { id: holderOf(NOBODY, request).id, at: performance.now() };
      return actions.untilReleased(request);
    },
    CancelActions: (client: string) => actions.cancel(client),

    GetPlayers: async () => (await actions.media()).describe(),
    WatchPlayers: async (client: string) => (await actions.media()).watch(client),
    UnwatchPlayers: async (client: string) => (await actions.media()).unwatch(client),
  };
}
