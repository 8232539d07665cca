import type Adw from 'gi://Adw';
import { argumentsOf, type Action } from '../../../schemas/actions.ts';
import type { VolumeControl } from '../../../schemas/midi.ts';
import { _ } from '../../common/i18n.ts';
import type { ConfigList } from '../config-list.ts';
import type { Model } from '../model.ts';
import { confirmLoss } from '../widgets/confirm.ts';
import { actionRow, removeButton } from '../widgets/rows.ts';
import { actionLabel } from './labels.ts';

type Editable<Entry> = Exclude<Entry, { action: 'command' }>;

interface EntryOptions<Entry> {
  /** Which button or control it is. */
  place: string;
  removal: [button: string, toast: string];
  edit: (entry: Editable<Entry>) => void;
}

/** Undo would have to write the command, which the helper refuses. */
export function confirmCommandLoss(model: Model, heading: string, remove: () => void): void {
  const body = _('A command can be put back only by editing the config file.');
  confirmLoss(model.window, { heading, body, verb: _('_Remove') }, remove);
}

/** A button or control of the config file. One with a command can be removed, but not edited. */
export function entryRow<Entry extends Action | VolumeControl>(
  list: ConfigList<Entry>,
  entry: Entry,
  { place, removal: [label, toast], edit }: EntryOptions<Entry>,
): Adw.ActionRow {
  const known: Action | VolumeControl = entry;
  const title = actionLabel(
    known.action,
    known.action === 'volume' ? known.channel : argumentsOf(known).join(' '),
  );
  const isCommand = entry.action === 'command';
  const row = actionRow(
    { title, subtitle: place },
    isCommand ? undefined : () => edit(entry as Editable<Entry>),
  );
  const remove = (): void => {
    if (isCommand) confirmCommandLoss(list.model, _('Remove Command?'), () => void list.remove(entry));
    else void list.remove(entry, toast);
  };
  row.add_suffix(removeButton(label, remove));
  return row;
}
