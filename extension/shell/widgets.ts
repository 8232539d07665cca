import Clutter from 'gi://Clutter';
import type Gio from 'gi://Gio';
import St from 'gi://St';

/** Dimming by opacity suits every theme, where a colour would suit only light or only dark. */
export const DIM = 170;
export const OPAQUE = 255;

export const CENTRED = { y_align: Clutter.ActorAlign.CENTER };

/** Takes the spare width, with its text at the start whichever way the text or the locale runs. */
export const LEADING = { x_expand: true, x_align: Clutter.ActorAlign.START, ...CENTRED };

type BoxProperties = Partial<St.BoxLayout.ConstructorProps>;

export function row(properties: BoxProperties, ...children: Clutter.Actor[]): St.BoxLayout {
  const box = new St.BoxLayout(properties);
  for (const child of children) box.add_child(child);
  return box;
}

export function column(properties: BoxProperties, ...children: Clutter.Actor[]): St.BoxLayout {
  // The box itself has `orientation` only since 48, and `vertical` only before 51.
  const box = row(properties, ...children);
  box.layout_manager.orientation = Clutter.Orientation.VERTICAL;
  return box;
}

export function heading(text = ''): St.Label {
  return new St.Label({ style_class: 'pavu-heading', text, opacity: DIM, ...LEADING });
}

/** By position, since a slider that is dragged takes the hover from all around it. */
export function hasPointer(actor: Clutter.Actor): boolean {
  const [x, y] = global.get_pointer();
  const [left, top] = actor.get_transformed_position();
  const [width, height] = actor.get_transformed_size();
  return x >= left && x < left + width && y >= top && y < top + height;
}

export function setGicon(icon: St.Icon, gicon: Gio.Icon | undefined): void {
  icon.set_gicon(gicon ?? null);
}
