import Adw from 'gi://Adw';
import Gtk from 'gi://Gtk';
import { _ } from '../../common/i18n.ts';
import type { Model } from '../model.ts';
import { troubleNotice } from '../trouble.ts';

interface Form {
  title: string;
  isNew: boolean;
  height: number;
  /** For what GSettings holds, which needs no helper. */
  isLocal?: boolean;
  /** Resolves to why it failed, or to ''. */
  save(): Promise<string>;
}

/** A dialog with Cancel, and Add or Save. It stays open, with what was entered, when saving fails. */
export class FormDialog {
  readonly dialog: Adw.Dialog;
  readonly page = new Adw.PreferencesPage();
  readonly #banner = new Adw.Banner({ use_markup: false });
  readonly #confirm: Gtk.Button;
  #saving = false;
  #isClosed = false;

  constructor(
    readonly model: Model,
    readonly form: Form,
  ) {
    this.page.add(troubleNotice(model, () => !this.#canSave));
    const cancel = Gtk.Button.new_with_mnemonic(_('_Cancel'));
    cancel.connect('clicked', () => this.dialog.close());
    this.#confirm = Gtk.Button.new_with_mnemonic(form.isNew ? _('_Add') : _('_Save'));
    this.#confirm.add_css_class('suggested-action');
    this.#confirm.connect('clicked', () => void this.#save());

    const header = new Adw.HeaderBar({ show_start_title_buttons: false, show_end_title_buttons: false });
    header.pack_start(cancel);
    header.pack_end(this.#confirm);
    const view = new Adw.ToolbarView({ content: this.page });
    view.add_top_bar(header);
    view.add_top_bar(this.#banner);
    this.dialog = new Adw.Dialog({
      title: form.title,
      child: view,
      content_width: 560,
      content_height: form.height,
      default_widget: this.#confirm,
    });
    this.dialog.connect('closed', () => (this.#isClosed = true));
  }

  get #canSave(): boolean {
    return this.form.isLocal ?? this.model.isEditable;
  }

  present(focus: Gtk.Widget | undefined): void {
    this.dialog.set_focus(focus ?? null);
    this.dialog.present(this.model.window);
  }

  /** `problem` is shown above the form. */
  setState(isComplete: boolean, problem = ''): void {
    this.#confirm.sensitive = isComplete && !problem && this.#canSave;
    this.#showProblem(problem);
  }

  #showProblem(problem: string): void {
    if (problem) this.#banner.title = problem;
    this.#banner.revealed = problem !== '';
  }

  async #save(): Promise<void> {
    if (this.#saving) return;
    this.#saving = true;
    const failure = await this.form.save();
    this.#saving = false;
    if (!failure && !this.#isClosed) this.dialog.close();
    else if (failure && this.#isClosed) this.model.toast(failure);
    else this.#showProblem(failure);
  }
}
