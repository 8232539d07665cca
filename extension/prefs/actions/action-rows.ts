import type Adw from 'gi://Adw';
import { CHANNEL_IDS, NUMBERED_CHANNEL_IDS, type ChannelId } from '../../../schemas/channels.ts';
import { _ } from '../../common/i18n.ts';
import { channelLabel, profileLabel } from '../../common/labels.ts';
import { oneLine } from '../../common/text.ts';
import { describeApplication } from '../applications.ts';
import type { Model } from '../model.ts';
import { ChoiceRow, type Choice } from '../widgets/choice-row.ts';
import { group } from '../widgets/rows.ts';
import { argumentKey, type ActionDraft, type DraftKey, type EditableAction } from './action-draft.ts';
import { actionName } from './labels.ts';

/** All of them, since a controller that asks for a channel brings it into being. */
export function channelChoices(): Choice<ChannelId>[] {
  return CHANNEL_IDS.map((id) => [id, channelLabel(id)]);
}

/** The rows that choose an action and its argument, for a button, a MIDI control or a shortcut. They edit `draft`. */
export class ActionRows {
  readonly group: Adw.PreferencesGroup;
  readonly #action: ChoiceRow<EditableAction>;
  readonly #arguments: (readonly [DraftKey, ChoiceRow<string>])[];

  constructor(
    readonly model: Model,
    readonly draft: ActionDraft,
    readonly names: readonly EditableAction[],
    onChanged: () => void,
    readonly options = { takesApplications: false },
  ) {
    const row = <Key extends keyof ActionDraft>(key: Key, title: string): ChoiceRow<ActionDraft[Key]> =>
      new ChoiceRow({ title }, (value: ActionDraft[Key]) => {
        draft[key] = value;
        onChanged();
      });
    this.#action = row('action', _('Action'));
    this.#arguments = [
      ['channel', row('channel', options.takesApplications ? _('Channel or Application') : _('Channel'))],
      ['output', row('output', _('Output'))],
      ['profile', row('profile', _('Profile'))],
    ];
    this.group = group({}, this.#action.row, ...this.#arguments.map(([, choice]) => choice.row));
  }

  get firstField(): Adw.ComboRow {
    return this.#action.row;
  }

  sync(): void {
    const { draft } = this;
    if (draft.action === 'assign-focused' && !this.#offers('channel').includes(draft.channel))
      draft.channel = '1';
    this.#action.show(
      this.names.map((name) => [name, actionName(name)]),
      draft.action,
    );

    for (const [key, choice] of this.#arguments) {
      const offers = this.#offers(key);
      draft[key] ||= offers[0] ?? '';
      // What is chosen stays on offer, also while it is unplugged or not running.
      const values = [...new Set([...offers, draft[key]])].filter(Boolean);
      choice.row.visible = key === argumentKey(draft.action);
      choice.show(
        values.map((value) => [value, this.#label(key, value)]),
        draft[key],
      );
    }
  }

  #offers(key: DraftKey): readonly string[] {
    const { state, profiles, channelIds } = this.model;
    if (key === 'profile') return profiles;
    if (key === 'output') {
      const outputs = state.devices.filter(({ direction }) => direction === 'output');
      const isShared = (text: string): boolean =>
        outputs.filter(({ description }) => description === text).length > 1;
      return outputs.map(({ name, description }) => (isShared(description) ? name : description));
    }
    if (this.draft.action === 'assign-focused') return NUMBERED_CHANNEL_IDS;
    // Unlike a controller, a shortcut brings no channel into being.
    return this.options.takesApplications
      ? [...channelIds, ...state.applications.map(({ id }) => id)]
      : CHANNEL_IDS;
  }

  #label(key: DraftKey, value: string): string {
    if (key === 'profile') return profileLabel(value);
    if (key === 'output') return oneLine(value);
    const channel = CHANNEL_IDS.find((id) => id === value);
    return channel ? channelLabel(channel) : describeApplication(this.model, value).name;
  }
}
