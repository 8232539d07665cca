// The editor for a `property-matches` table, which channel rules and icon mappings share.
import Adw from 'gi://Adw';
import Gtk from 'gi://Gtk';
import type { ApplicationInfo } from '../../../schemas/bus.ts';
import { _, format } from '../../common/i18n.ts';
import { oneLine } from '../../common/text.ts';
import { runningApplication } from '../applications.ts';
import { listLabel } from '../../common/labels.ts';
import type { Model } from '../model.ts';
import { RowList } from '../widgets/row-list.ts';
import { actionRow, addRow, group, iconImage, plain, removeButton } from '../widgets/rows.ts';

export type Properties = Record<string, string>;
type Property = [key: string, value: string];

interface Condition {
  row: Gtk.ListBoxRow;
  key: Gtk.Entry;
  value: Gtk.Entry;
}

export function propertiesLabel(properties: Properties): string {
  const conditions = Object.entries(properties).map(([key, value]) => `${key} = ${value}`);
  return listLabel(conditions) || _('No conditions');
}

export function matchesLabel(applications: readonly ApplicationInfo[]): string {
  const names = [...new Set(applications.map(({ name }) => name))];
  return names.length > 0 ? format(_('Matches %s'), listLabel(names)) : _('Matches nothing right now');
}

/** Those that say what an application is come first. */
function propertiesOf(applications: ApplicationInfo[]): Property[] {
  const rank = (key: string): number =>
    /^(application\.(name|id|process\.binary)|media\.)/.test(key) ? 0 : 1;
  const all = applications.flatMap(({ streams }) => streams.flatMap((stream) => Object.entries(stream)));
  return [...new Map(all.map((property) => [property.join('='), property])).values()].sort(
    ([one], [other]) => rank(one) - rank(other) || one.localeCompare(other),
  );
}

function entry(label: string, text: string): Gtk.Entry {
  const result = new Gtk.Entry({ text, placeholder_text: label, hexpand: true, activates_default: true });
  result.set({ width_chars: 8, input_hints: Gtk.InputHints.NO_SPELLCHECK });
  result.update_property([Gtk.AccessibleProperty.LABEL], [label]);
  return result;
}

export class ConditionsEditor {
  readonly groups: Adw.PreferencesGroup[];
  readonly #outcome = actionRow({ title: '' });
  readonly #list = new Gtk.ListBox({ selection_mode: Gtk.SelectionMode.NONE, css_classes: ['boxed-list'] });
  #conditions: Condition[] = [];

  constructor(
    readonly model: Model,
    initial: Properties,
    description: string,
    readonly onChanged: () => void,
  ) {
    this.#list.append(addRow(_('Add Condition'), () => this.#add('', '').key.grab_focus()));
    for (const [key, value] of Object.entries(initial)) this.#add(key, value);
    if (this.#conditions.length === 0) this.#add('', '');

    this.#outcome.title_lines = 3;
    this.#outcome.add_prefix(new Gtk.Image({ icon_name: 'edit-find-symbolic' }));
    this.groups = [
      group({ title: _('Conditions'), description }, this.#list),
      group({}, this.#outcome),
      this.#kindsGroup(),
      this.#runningGroup(),
    ];
  }

  get firstField(): Gtk.Entry | undefined {
    return this.#conditions[0]?.key;
  }

  get properties(): Properties {
    return Object.fromEntries(this.#entered());
  }

  get isComplete(): boolean {
    const entered = this.#entered();
    return entered.length > 0 && entered.every(([key, value]) => key && value);
  }

  get problem(): string {
    const keys = this.#entered().map(([key]) => key);
    const repeated = keys.find((key, index) => key && keys.indexOf(key) < index);
    return repeated ? format(_('“%s” can have only one condition'), repeated) : '';
  }

  /** Says what the conditions match. */
  showOutcome(text: string): void {
    this.#outcome.title = this.isComplete ? text : _('Enter a property and a value');
  }

  #entered(): Property[] {
    return this.#conditions
      .map(({ key, value }): Property => [key.text.trim(), value.text])
      .filter(([key, value]) => key || value);
  }

  #add(key: string, value: string): Condition {
    const box = new Gtk.Box({ spacing: 6, margin_top: 8, margin_bottom: 8, margin_start: 8, margin_end: 8 });
    const condition = {
      row: new Gtk.ListBoxRow({ child: box, activatable: false, focusable: false }),
      key: entry(_('Property'), key),
      value: entry(_('Value'), value),
    };
    for (const field of [condition.key, condition.value]) {
      field.connect('changed', () => this.onChanged());
      box.append(field);
    }
    box.append(removeButton(_('Remove Condition'), () => this.#remove(condition)));
    this.#list.insert(condition.row, this.#conditions.length);
    this.#conditions.push(condition);
    return condition;
  }

  #remove(condition: Condition): void {
    this.#conditions = this.#conditions.filter((other) => other !== condition);
    this.#list.get_row_at_index(this.#conditions.length + 1)?.grab_focus();
    this.#list.remove(condition.row);
    this.onChanged();
  }

  #use([key, value]: Property): void {
    const condition =
      this.#conditions.find((other) => other.key.text.trim() === key) ??
      this.#conditions.find((other) => !other.key.text && !other.value.text) ??
      this.#add('', '');
    condition.key.text = key;
    condition.value.text = value;
    condition.value.grab_focus_without_selecting();
  }

  #kindsGroup(): Adw.PreferencesGroup {
    const kinds = { music: _('Music'), video: _('Videos'), game: _('Games'), phone: _('Calls') };
    const buttons = new Gtk.Box({ spacing: 6, homogeneous: true });
    for (const [role, label] of Object.entries(kinds)) {
      const button = new Gtk.Button({ label, can_shrink: true });
      button.connect('clicked', () => this.#use(['media.role', role]));
      buttons.append(button);
    }
    const description = _('Not every application says which kind it plays');
    return group({ title: _('Kinds of Sound'), description }, buttons);
  }

  #runningGroup(): Adw.PreferencesGroup {
    const list = new RowList(
      (app: ApplicationInfo) => this.#applicationRow(app),
      [],
      ({ id }) => id,
    );
    const running = group(
      { title: _('Running Applications'), description: _('Choose a property to make it a condition') },
      list.widget,
    );
    this.model.follow(running, () => {
      list.show([...new Map(this.model.state.applications.map((app) => [app.id, app])).values()]);
      running.visible = list.widget.visible;
    });
    return running;
  }

  #applicationRow(app: ApplicationInfo): Adw.ExpanderRow {
    const row = plain(new Adw.ExpanderRow({ title_lines: 1 }), { title: app.name });
    row.add_prefix(iconImage(runningApplication(this.model, app).icon));
    const list = new RowList((property: Property) => {
      const [title, value] = property;
      const result = actionRow({ title, subtitle: oneLine(value) }, () => this.#use(property));
      result.add_css_class('property');
      result.add_suffix(new Gtk.Image({ icon_name: 'list-add-symbolic' }));
      return result;
    });
    list.nestIn(row);

    // A stream has dozens of properties, so their rows are made on demand.
    const sync = (): void => {
      if (row.expanded)
        list.show(propertiesOf(this.model.state.applications.filter(({ id }) => id === app.id)));
    };
    row.connect('notify::expanded', sync);
    this.model.follow(row, sync);
    return row;
  }
}
