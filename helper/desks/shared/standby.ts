import type { DeskDriver, DeskHost, DeskIdentity } from '../desk.ts';

const DETAIL = 'Another user is at the computer. It connects again when you switch back to your session.';

/** Takes the place of the drivers of this hardware while it is another user's, and only says so. */
export function standBy(desks: DeskIdentity[] | Promise<DeskIdentity[]>, host: DeskHost): DeskDriver {
  const reported = Promise.resolve(desks).then((identities) => {
    for (const identity of identities) host.reportTrouble({ ...identity, state: 'busy', detail: DETAIL });
    return identities;
  });
  return {
    async stop(): Promise<void> {
      for (const { id } of await reported) host.clearTrouble(id);
    },
  };
}
