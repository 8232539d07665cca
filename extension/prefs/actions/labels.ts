import type { ActionName } from '../../../schemas/actions.ts';
import { CHANNEL_IDS } from '../../../schemas/channels.ts';
import { _, format } from '../../common/i18n.ts';
import { channelLabel, profileLabel } from '../../common/labels.ts';
import { oneLine } from '../../common/text.ts';

type Wording = [name: string, withArgument?: string];

function wordings(): Record<ActionName | 'volume', Wording> {
  return {
    volume: [_('Set Volume'), _('Volume of %s')],
    mute: [_('Mute'), _('Mute %s')],
    'volume-up': [_('Volume Up'), _('Turn %s Up')],
    'volume-down': [_('Volume Down'), _('Turn %s Down')],
    'play-pause': [_('Play or Pause'), _('Play or Pause %s')],
    'next-track': [_('Next Track'), _('Next Track on %s')],
    'previous-track': [_('Previous Track'), _('Previous Track on %s')],
    'assign-focused': [_('Assign Focused Application'), _('Put the Focused Application on %s')],
    'push-to-talk': [_('Push to Talk')],
    'push-to-mute': [_('Push to Mute')],
    'next-output': [_('Next Output')],
    'next-input': [_('Next Input')],
    output: [_('Switch to Output'), _('Switch Output to “%s”')],
    profile: [_('Switch to Profile'), _('Switch to “%s”')],
    'next-profile': [_('Next Profile')],
    'previous-profile': [_('Previous Profile')],
    command: [_('Run Command'), _('Run “%s”')],
  };
}

export function actionName(action: ActionName | 'volume'): string {
  return wordings()[action][0];
}

/** An action that this version does not know is shown as it is written. */
export function actionLabel(
  action: string,
  argument: string,
  applicationName = (id: string): string => id,
): string {
  const [name, template] = new Map(Object.entries(wordings())).get(action) ?? [oneLine(action)];
  if (!template) return name;
  if (action === 'profile') return format(template, profileLabel(argument));
  if (action === 'output' || action === 'command') return format(template, oneLine(argument));
  const channel = CHANNEL_IDS.find((id) => id === argument);
  return format(template, channel ? channelLabel(channel) : oneLine(applicationName(argument)));
}
