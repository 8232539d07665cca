import Adw from 'gi://Adw';
import Gtk from 'gi://Gtk';
import { CALLABLE_ACTION_NAMES } from '../../../schemas/actions.ts';
import type { MidiControl } from '../../../schemas/config-controllers.ts';
import type { LearntControl, MidiType } from '../../../schemas/controllers.ts';
import { HelperError, isDisconnection, logFailure } from '../../common/helper-error.ts';
import { _ } from '../../common/i18n.ts';
import { ActionRows } from '../actions/action-rows.ts';
import type { Model } from '../model.ts';
import { ChoiceRow, type Choice } from '../widgets/choice-row.ts';
import { FormDialog } from '../widgets/form-dialog.ts';
import { actionRow, group, plain, spinner, type Texts } from '../widgets/rows.ts';
import {
  controlOf,
  draftOf,
  hasLight,
  mismatchIn,
  type ControlDraft,
  type EditableControl,
} from './control-draft.ts';
import { messageLabel } from './midi-labels.ts';

const FULL_SCALE: Partial<Record<MidiType, number>> = { cc: 127, cc14: 16383, 'pitch-bend': 16383 };

/** These all arrive as control changes, so learning can mistake one for another. */
function kindChoices(number: number): Choice<MidiType>[] {
  return [
    ['cc', _('Fader or Knob')],
    ...(number < 32 ? [['cc14', _('14-Bit Fader')] as const] : []),
    ['relative', _('Endless Knob')],
    ['relative-64', _('Endless Knob, Centred on 64')],
  ];
}

/** Learns a MIDI control and says what it does. */
export class ControlDialog {
  readonly #form: FormDialog;
  readonly #draft: ControlDraft;
  readonly #syncs: (() => void)[] = [];
  readonly #action: ActionRows;
  #isListening = false;
  #learnError = '';

  constructor(
    readonly model: Model,
    readonly port: string,
    original: EditableControl | undefined,
    save: (control: MidiControl) => Promise<string>,
  ) {
    this.#draft = draftOf(original, model.profile);
    this.#action = new ActionRows(model, this.#draft, ['volume', ...CALLABLE_ACTION_NAMES], () =>
      this.#sync(),
    );
    this.#form = new FormDialog(model, {
      title: original ? _('Edit Control') : _('Learn Control'),
      isNew: !original,
      height: 580,
      save: async () => {
        const control = controlOf(this.#draft);
        return control ? save(control) : '';
      },
    });
    for (const part of [this.#action.group, this.#controlGroup()]) this.#form.page.add(part);

    const { dialog } = this.#form;
    dialog.connect('closed', () => this.#stopListening());
    model.follow(dialog, () => this.#sync());
    if (!original) void this.#listen();
  }

  present(): void {
    this.#form.present(this.#action.firstField);
  }

  #controlGroup(): Adw.PreferencesGroup {
    const isFader = (): boolean => this.#draft.action === 'volume';
    return group(
      { title: _('Control') },
      this.#messageRow(),
      this.#kindRow(),
      this.#highestValueRow(),
      this.#switchRow({ title: _('Invert') }, 'invert', isFader),
      this.#switchRow(
        { title: _('Motor Fader'), subtitle: _('Move it to follow the volume') },
        'motor',
        isFader,
      ),
      this.#switchRow(
        { title: _('Latching Button'), subtitle: _('Turn on if only every second press works') },
        'latching',
        () => !isFader(),
      ),
      this.#switchRow({ title: _('Light the Button') }, 'light', () => hasLight(this.#draft)),
    );
  }

  #messageRow(): Adw.ActionRow {
    const row = actionRow({ title: '' });
    const waiting = spinner();
    const again = new Gtk.Button({ label: _('Learn Again'), valign: Gtk.Align.CENTER });
    again.connect('clicked', () => void this.#listen());
    row.add_suffix(waiting);
    row.add_suffix(again);

    this.#syncs.push(() => {
      const { action, message } = this.#draft;
      waiting.visible = this.#isListening;
      again.visible = !this.#isListening;
      if (!this.#isListening) row.title = message ? messageLabel(message) : _('Nothing learnt');
      else if (action === 'volume') row.title = _('Move a fader, or turn a knob clockwise');
      else row.title = _('Press a button');
    });
    return row;
  }

  #kindRow(): Adw.ComboRow {
    const draft = this.#draft;
    const choice = new ChoiceRow<MidiType>({ title: _('Kind') }, (type) => {
      this.#update({ message: draft.message && { ...draft.message, type, max: undefined } });
    });
    this.#syncs.push(() => {
      const { action, message } = draft;
      const choices = kindChoices(message?.number ?? 0);
      choice.row.visible = action === 'volume' && choices.some(([type]) => type === message?.type);
      choice.show(choices, message?.type ?? 'cc');
    });
    return choice.row;
  }

  #highestValueRow(): Adw.SpinRow {
    const draft = this.#draft;
    const adjustment = new Gtk.Adjustment({ lower: 1, step_increment: 1, page_increment: 10 });
    const row = plain(new Adw.SpinRow({ adjustment, numeric: true }), {
      title: _('Highest Value'),
      subtitle: _('Lower it if the top of the fader is not full volume'),
    });
    let isShowing = false;
    row.connect('notify::value', () => {
      if (draft.message && !isShowing)
        draft.message = { ...draft.message, max: row.value < adjustment.upper ? row.value : undefined };
    });
    this.#syncs.push(() => {
      const upper = draft.message && FULL_SCALE[draft.message.type];
      const value = draft.message?.max ?? upper;
      row.visible = draft.action === 'volume' && upper !== undefined;
      if (!upper || (value === row.value && upper === adjustment.upper)) return;
      isShowing = true;
      adjustment.set({ upper, value });
      isShowing = false;
    });
    return row;
  }

  #switchRow(
    texts: Texts,
    key: 'invert' | 'motor' | 'latching' | 'light',
    applies: () => boolean,
  ): Adw.SwitchRow {
    const row = plain(new Adw.SwitchRow(), texts);
    row.connect(
      'notify::active',
      () => row.active !== this.#draft[key] && this.#update({ [key]: row.active }),
    );
    this.#syncs.push(() => {
      row.visible = this.#draft.message !== undefined && applies();
      row.active = this.#draft[key];
    });
    return row;
  }

  #update(changes: Partial<ControlDraft>): void {
    Object.assign(this.#draft, changes);
    this.#sync();
  }

  #sync(): void {
    this.#action.sync();
    for (const sync of this.#syncs) sync();
    const problem = mismatchIn(this.#draft) || this.#learnError;
    this.#form.setState(controlOf(this.#draft) !== undefined, problem);
  }

  async #listen(): Promise<void> {
    this.#isListening = true;
    this.#learnError = '';
    this.#update({ message: undefined });
    try {
      const message = JSON.parse(await this.model.client.call('LearnControl', this.port)) as LearntControl;
      Object.assign(this.#draft, { message, motor: message.feedback === true });
    } catch (error) {
      if (isDisconnection(error)) this.#learnError = _('The helper is not running');
      else if (error instanceof HelperError && error.kind !== 'Cancelled') this.#learnError = error.message;
    }
    this.#isListening = false;
    this.#sync();
  }

  #stopListening(): void {
    if (this.#isListening) this.model.client.call('CancelLearning').catch(logFailure);
  }
}
