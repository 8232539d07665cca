import type { Methods } from '../bus/service.ts';
import { learnControl, listPorts } from '../desks/controllers.ts';
import { shortText, windowOf } from './arguments.ts';
import { assignFocused } from './assign.ts';
import type { Helper } from './helper.ts';

/** What only the extension and its preferences need. */
export function shellMethods(helper: Helper): Methods {
  const { mixer, desks, bus } = helper;
  let learning: AbortController | undefined;

  return {
    SetFocus: (window: Record<string, unknown>) => {
      mixer.setFocus(windowOf(window), performance.now());
      helper.changed();
    },
    AssignFocused: (channel: string) => assignFocused(helper, channel),
    SetIcon: async (key: string, pixels: Buffer) => {
      await desks.icons.set(key, pixels);
      helper.changed('volumes');
    },

    ListPorts: (kind: string) => listPorts(shortText(kind, 'The kind')),
    LearnControl: async (port: string, client: string) => {
      learning?.abort();
      const attempt = (learning = new AbortController());
      const unfollow = bus.follow(client, () => attempt.abort());
      return JSON.stringify(await learnControl(port, attempt.signal).finally(unfollow));
    },
    CancelLearning: () => learning?.abort(),
  };
}
