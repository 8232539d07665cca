import type { ChannelInfo, DeskInfo } from '../../schemas/bus.ts';
import { _, format } from '../common/i18n.ts';
import { oneLine } from '../common/text.ts';

export function percent(volume: number): string {
  // Translators: a volume, such as "45%".
  return format(_('%s%'), String(Math.round(volume * 100)));
}

function vacancy(target: string): string {
  if (target === 'focused') return _('Focused application');
  if (target === 'rest') return _('All other applications');
  if (target === 'rules') return _('Reserved');
  if (target === 'crossfade') return _('Crossfade');
  if (target === 'auto') return _('Free');
  return controlsInput({ target }) ? _('Input not connected') : _('Output not connected');
}

/** What is on the channel, or what it waits for. */
export function channelContent({ shows, apps, target }: ChannelInfo): string {
  if (!shows) return vacancy(target);
  const names = new Set([shows, ...apps].map(({ name }) => oneLine(name)));
  return oneLine([...names].join(', '));
}

export function controlsInput({ target }: Pick<ChannelInfo, 'target'>): boolean {
  return target === 'microphone' || target.startsWith('input:');
}

/** For screen readers, which cannot see the bar and the emblem. */
export function channelSummary(channel: ChannelInfo): string {
  const level = channel.state === 'muted' ? _('Muted') : percent(channel.volume);
  return `${channelContent(channel)}: ${level}`;
}

export function deskState({ state }: DeskInfo): string {
  const words: Record<DeskInfo['state'], string> = {
    connected: _('Connected'),
    absent: _('Not connected'),
    'no-permission': _('No permission'),
    busy: _('In use elsewhere'),
    failed: _('Not working'),
  };
  return words[state];
}
