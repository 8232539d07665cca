import type { DeskInfo, StatusInfo } from '../../schemas/bus.ts';
import type { HelperClient } from './helper-client.ts';
import { _, format } from './i18n.ts';
import { PROJECT_ADDRESS } from './project.ts';
import { oneLine } from './text.ts';

export type Remedy =
  | { kind: 'start'; label: string }
  | { kind: 'copy'; label: string; command: string }
  | { kind: 'open'; label: string; path: string }
  | { kind: 'manual'; label: string; page: string };

type Helper = Pick<HelperClient, 'presence' | 'startError' | 'hasCommand'>;

export interface Trouble {
  id: string;
  title: string;
  /** The cause and what to do about it, as plain text. */
  detail: string;
  remedy?: Remedy;
}

const DETAIL_LENGTH = 400;

function copy(command: string): Remedy {
  return { kind: 'copy', label: _('Copy Command'), command };
}

function lines(cause: string, advice: string): string {
  return [oneLine(cause, DETAIL_LENGTH), advice].filter(Boolean).join('\n');
}

function missingHelper(hasCommand: boolean): Trouble {
  const trouble = { id: 'helper', title: _('Helper Not Installed') };
  if (hasCommand) {
    const command = 'pavu-desk install';
    const detail = format(_('Run “%s” in a terminal to finish the installation.'), command);
    return { ...trouble, detail, remedy: copy(command) };
  }
  const source = PROJECT_ADDRESS
    ? format(_('Get the “pavu-desk” package or Pavu Desk’s source from %s.'), PROJECT_ADDRESS)
    : _('Get the “pavu-desk” package or Pavu Desk’s source from where you got this extension.');
  const detail = [
    _('The mixing is done by a separate program, the helper.'),
    source,
    _('Once you have installed it, the mixer starts by itself.'),
  ].join(' ');
  return { ...trouble, detail, remedy: { kind: 'manual', label: _('How to Install'), page: 'install.md' } };
}

function helperTroubles({ presence, startError, hasCommand }: Helper): Trouble[] {
  if (presence === 'not-installed') return [missingHelper(hasCommand)];
  if (presence !== 'stopped') return [];
  const advice = format(_('If it does not start, “%s” finds the cause.'), 'pavu-desk doctor');
  const remedy: Remedy = { kind: 'start', label: _('Start') };
  return [{ id: 'helper', title: _('Helper Stopped'), detail: lines(startError, advice), remedy }];
}

function soundTroubles({ soundServer, soundError }: StatusInfo): Trouble[] {
  if (soundServer || !soundError) return [];
  const detail = lines(soundError, _('The mixer returns as soon as PipeWire or PulseAudio runs.'));
  return [{ id: 'sound', title: _('No Sound Server'), detail }];
}

function configTroubles({ configError, configPath }: StatusInfo): Trouble[] {
  if (!configError) return [];
  const fileName = configPath.split('/').at(-1) ?? '';
  const cause = configError.replace(configPath, () => fileName);
  const detail = lines(cause, _('The file takes effect once it is corrected and saved.'));
  const remedy: Remedy = { kind: 'open', label: _('Open File'), path: configPath };
  return [{ id: 'config', title: _('Error in the Config File'), detail, remedy }];
}

function deskTroubles(desk: DeskInfo): Trouble[] {
  const trouble = (title: string, remedy?: Remedy): Trouble[] => [
    {
      id: `desk:${desk.id}`,
      title: format(title, oneLine(desk.name, 40)),
      detail: lines(desk.detail, ''),
      remedy,
    },
  ];
  switch (desk.state) {
    case 'no-permission':
      return trouble(
        _('No Permission for %s'),
        desk.kind === 'pavu' ? copy('pavu-desk install --udev') : undefined,
      );
    case 'busy':
      return trouble(_('%s Is in Use Elsewhere'));
    case 'failed':
      return trouble(_('%s Is Not Working'));
    case 'connected':
    case 'absent':
      return [];
  }
}

/** Everything that is wrong right now, the most basic first. */
export function troublesOf(helper: Helper, status: StatusInfo | undefined): Trouble[] {
  if (!status) return helperTroubles(helper);
  return [...soundTroubles(status), ...configTroubles(status), ...status.desks.flatMap(deskTroubles)];
}
