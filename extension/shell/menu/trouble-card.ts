import Clutter from 'gi://Clutter';
import Gio from 'gi://Gio';
import Pango from 'gi://Pango';
import St from 'gi://St';
import type { Remedy, Trouble } from '../../common/troubles.ts';
import { ActorView } from '../actor-view.ts';
import type { Context } from '../context.ts';
import { showPreferences } from '../preferences.ts';
import { column, row } from '../widgets.ts';
import { reportFailure } from './failure.ts';

function paragraph(styleClass: string): St.Label {
  const label = new St.Label({ style_class: styleClass });
  label.clutter_text.set({
    line_wrap: true,
    line_wrap_mode: Pango.WrapMode.WORD_CHAR,
    ellipsize: Pango.EllipsizeMode.NONE,
  });
  return label;
}

function openFile(path: string): void {
  const launchContext = global.create_app_launch_context(0, -1);
  Gio.AppInfo.launch_default_for_uri_async(
    Gio.File.new_for_path(path).get_uri(),
    launchContext,
    null,
    (_source, result) => {
      try {
        Gio.AppInfo.launch_default_for_uri_finish(result);
      } catch (error) {
        reportFailure(error);
      }
    },
  );
}

export class TroubleCard extends ActorView<Trouble> {
  readonly #title = paragraph('pavu-trouble-title');
  readonly #detail = paragraph('pavu-trouble-detail');
  readonly #button = new St.Button({
    style_class: 'button',
    x_align: Clutter.ActorAlign.START,
    can_focus: true,
  });
  readonly actor = row(
    { style_class: 'pavu-trouble' },
    new St.Icon({
      style_class: 'pavu-warning',
      icon_name: 'dialog-warning-symbolic',
      y_align: Clutter.ActorAlign.START,
    }),
    column({ style_class: 'pavu-trouble-text', x_expand: true }, this.#title, this.#detail, this.#button),
  );
  #remedy: Remedy | undefined;

  constructor(context: Context, closeMenu: () => void) {
    super();
    this.#button.connect('clicked', () => {
      const remedy = this.#remedy;
      if (remedy?.kind === 'start') {
        void context.client.start();
        return;
      }
      closeMenu();
      if (remedy?.kind === 'copy')
        St.Clipboard.get_default().set_text(St.ClipboardType.CLIPBOARD, remedy.command);
      if (remedy?.kind === 'open') openFile(remedy.path);
      // They show the same trouble, and can open the manual.
      if (remedy?.kind === 'manual') showPreferences(context);
    });
  }

  sync({ title, detail, remedy }: Trouble): void {
    this.#remedy = remedy;
    this.#title.text = title;
    this.#detail.text = detail;
    this.#button.set({
      visible: remedy !== undefined,
      label: remedy?.label ?? '',
      accessible_name: `${title}. ${detail} ${remedy?.label ?? ''}`,
    });
  }
}
