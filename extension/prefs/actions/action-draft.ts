import { traitsOf, type CallableActionName } from '../../../schemas/actions.ts';

/** A command is not among them: only an edit of the config file can make one. */
export type EditableAction = CallableActionName | 'volume';

export type DraftKey = 'channel' | 'output' | 'profile';

/** An action while it is edited: it keeps the choice for every kind of argument. */
export interface ActionDraft<Name extends EditableAction = EditableAction> extends Record<DraftKey, string> {
  action: Name;
}

export function blankAction<Name extends EditableAction>(action: Name, profile: string): ActionDraft<Name> {
  return { action, channel: '1', output: '', profile };
}

export function argumentKey(action: EditableAction): DraftKey | undefined {
  return action === 'volume' ? 'channel' : (traitsOf(action).argument as DraftKey | undefined);
}

export function argumentOf(draft: ActionDraft): string {
  const key = argumentKey(draft.action);
  return key ? draft[key] : '';
}

/** As the config has it, once its argument is chosen. */
export function actionOf(draft: ActionDraft): { action: EditableAction } | undefined {
  const { action } = draft;
  const key = argumentKey(action);
  if (!key) return { action };
  return draft[key] ? { action, [key]: draft[key] } : undefined;
}
