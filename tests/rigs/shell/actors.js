// Runs inside the Shell: finds actors and says what a user or a screen reader would perceive of them.
/* global global */
import Shell from 'gi://Shell';
import St from 'gi://St';

function* descendants(actor) {
  for (const child of actor.get_children()) {
    yield child;
    yield* descendants(child);
  }
}

/** A step is `#name`, `.style-class`, or the text of a label. */
function matches(actor, step) {
  if (step.startsWith('#')) return actor.name === step.slice(1);
  if (step.startsWith('.')) return actor instanceof St.Widget && actor.has_style_class_name(step.slice(1));
  return actor instanceof St.Label && actor.text === step;
}

function select(steps) {
  return steps.reduce(
    (scopes, step) =>
      scopes.flatMap((scope) =>
        [...descendants(scope)].filter((actor) => actor.mapped && matches(actor, step)),
      ),
    [global.stage],
  );
}

function describe(actor) {
  const [x, y] = actor.get_transformed_position();
  const [width, height] = actor.get_transformed_size();
  const labels = [actor, ...descendants(actor)].filter((label) => label instanceof St.Label && label.mapped);
  const gicon = actor.gicon;
  return {
    x,
    y,
    width,
    height,
    texts: labels.map((label) => label.clutter_text.get_layout().get_text()).filter(Boolean),
    isEllipsised: labels.some((label) => label.clutter_text.get_layout().is_ellipsized()),
    spoken: actor.get_accessible().get_name() ?? actor.label_actor?.text,
    icon: gicon && (gicon.names?.[0] ?? gicon.file?.get_basename() ?? (gicon.bytes ? 'tile' : 'pixels')),
    value: actor.value,
  };
}

export function findAll(...steps) {
  return select(steps).map(describe);
}

export function focus(...steps) {
  select(steps)[0].grab_key_focus();
}

export function focused() {
  const actor = global.stage.get_key_focus();
  return actor && describe(actor);
}

/** Of all actors on the stage but those within the given ones. */
export function countBesides(...others) {
  return [...descendants(global.stage)].filter((actor) => !others.some((other) => other.contains(actor)))
    .length;
}

export async function colourAt(x, y) {
  const [{ red, green, blue }] = await new Shell.Screenshot().pick_color(x, y);
  return [red, green, blue];
}
