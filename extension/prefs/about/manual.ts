import Adw from 'gi://Adw';
import Gtk from 'gi://Gtk';
import Pango from 'gi://Pango';
import { MANUAL_FILE, type ManualBlock, type ManualPage } from '../../../schemas/manual.ts';
import type { Model } from '../model.ts';

const STYLES = { heading: ['title-3'], subheading: ['heading'], text: [], code: ['monospace'] };
const PADDING = { margin_top: 12, margin_bottom: 12, margin_start: 12, margin_end: 12 };

export function manualPages(model: Model): ManualPage[] {
  const [, content] = model.extension.dir.get_child(MANUAL_FILE).load_contents(null);
  return JSON.parse(new TextDecoder().decode(content)) as ManualPage[];
}

function paragraph(model: Model, markup: string, classes: string[] = []): Gtk.Label {
  const label = new Gtk.Label({
    label: markup,
    use_markup: true,
    selectable: true,
    wrap: true,
    wrap_mode: Pango.WrapMode.WORD_CHAR,
    xalign: 0,
    hexpand: true,
    css_classes: classes,
  });
  label.connect('activate-link', (_label, target: string) => openManual(model, target));
  return label;
}

function box(properties: Partial<Gtk.Box.ConstructorProps>, children: Gtk.Widget[]): Gtk.Box {
  const result = new Gtk.Box({ orientation: Gtk.Orientation.VERTICAL, ...properties });
  for (const child of children) result.append(child);
  return result;
}

function card(paragraphs: Gtk.Label[]): Gtk.Box {
  const children = paragraphs.flatMap((label) => [new Gtk.Separator(), Object.assign(label, PADDING)]);
  return box({ css_classes: ['card'] }, children.slice(1));
}

function widgetOf(model: Model, block: ManualBlock): Gtk.Widget {
  if (block.kind === 'table') return card(block.rows.map((row) => paragraph(model, row)));
  if (block.kind === 'list') {
    const items = block.items.map(({ marker, blocks }) =>
      box({ orientation: Gtk.Orientation.HORIZONTAL, spacing: 9 }, [
        new Gtk.Label({ label: marker, valign: Gtk.Align.START }),
        column(model, blocks),
      ]),
    );
    return box({ spacing: 6 }, items);
  }
  const label = paragraph(model, block.markup, STYLES[block.kind]);
  if (block.kind === 'heading') label.margin_top = 12;
  return block.kind === 'code' ? card([label]) : label;
}

function column(model: Model, blocks: ManualBlock[]): Gtk.Box {
  const widgets = blocks.map((block) => widgetOf(model, block));
  return box({ spacing: 12 }, widgets);
}

/** Returns whether the manual has such a page. */
export function openManual(model: Model, file: string): boolean {
  const page = manualPages(model).find((each) => each.file === file);
  if (!page) return false;
  // It takes the first focus, which would otherwise select the first paragraph.
  const child = new Adw.Clamp({
    child: column(model, page.blocks),
    maximum_size: 680,
    focusable: true,
    ...PADDING,
  });
  const content = new Gtk.ScrolledWindow({ child, hscrollbar_policy: Gtk.PolicyType.NEVER });
  const view = new Adw.ToolbarView({ content });
  view.add_top_bar(new Adw.HeaderBar());
  model.window.push_subpage(new Adw.NavigationPage({ title: page.title, child: view }));
  return true;
}
