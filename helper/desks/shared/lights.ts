import type { Action } from '../../../schemas/actions.ts';
import type { DeskView } from '../desk.ts';

/** Whether the light of a button with this action is on. */
export function isLit(action: Action, view: DeskView): boolean {
  if (action.action === 'mute') return view.strips.get(action.channel)?.state === 'muted';
  return action.action === 'profile' && action.profile === view.profile;
}
