import { CONFIG_VERSION, type Config } from '../../../../schemas/config.ts';
import type { Edit } from '../../edit.ts';
import type { ImportPlan } from '../plan.ts';
import { closingEdit, spareChannels } from '../spare-channels.ts';
import { layOutChannels, type ChannelLayout } from './channels.ts';
import { readDeejFile, type DeejFile } from './file.ts';
import { addVolumeLimits, readingsOf } from './ranges.ts';

/** What deej uses when its config names none. */
const DEFAULT_PORT = 'COM4';

function channelEdits({ channels }: ChannelLayout): Edit[] {
  return [...channels].flatMap(([id, { apps, target, rules }]) =>
    Object.entries({
      apps: apps.length > 0 ? apps : undefined,
      target,
      'property-matches': rules.length > 0 ? rules : undefined,
    }).map(([key, value]) => ({ path: [`channel-${id}`, key], value })),
  );
}

/** An auto channel comes before the rest, and would take applications away from deej.unmapped. */
function closeAutoChannels({ channels }: ChannelLayout, config: Config, plan: ImportPlan): void {
  if (![...channels.values()].some(({ target }) => target === 'rest')) return;
  const auto = spareChannels(config, [...channels.keys()], ['auto']);
  if (auto.length === 0) return;
  plan.edits.push(...auto.map(closingEdit));
  plan.notes.push(
    `So that deej.unmapped gets every other application, the spare channels (${auto.join(', ')}) are no longer automatic.`,
  );
}

/** The entry for the same port is updated. A Windows name fits the only deej there is, if there is one. */
function addController(file: DeejFile, layout: ChannelLayout, config: Config, plan: ImportPlan): void {
  const isLinuxPort = file.port?.startsWith('/') === true;
  const boards = config.controllers.filter((controller) => controller.kind === 'deej');
  const only = boards.length === 1 ? boards[0] : undefined;
  const known =
    boards.find(({ port }) => port === file.port) ??
    (isLinuxPort && only?.port.startsWith('/') ? undefined : only);
  const port = (isLinuxPort ? file.port : (known?.port ?? file.port)) ?? DEFAULT_PORT;

  const entry = {
    kind: 'deej',
    port,
    sliders: layout.sliders,
    'baud-rate': file.baudRate,
    invert: file.all.invert,
    'noise-reduction': file.noiseReduction,
    ...readingsOf(file, layout.sliders.length, known?.['max-reading'], plan),
  };
  const path = ['controllers', String(known ? config.controllers.indexOf(known) : config.controllers.length)];
  const keys = Object.entries(entry);
  if (known) plan.edits.push(...keys.map(([key, value]) => ({ path: [...path, key], value })));
  else plan.edits.push({ path, value: Object.fromEntries(keys.filter(([, value]) => value !== undefined)) });

  if (port.startsWith('/')) {
    plan.carried.push(
      `the board on ${port}, at ${file.baudRate ?? 9600} baud${file.all.invert ? ', inverted' : ''}`,
    );
  } else {
    plan.left.push(`com_port: ${port} is no Linux device`);
    plan.notes.push("Choose the board's port in preferences, or import again with --port PATH.");
  }
}

function* notesOn(file: DeejFile, { channels }: ChannelLayout, config: Config): Generator<string> {
  if (!file.sliders.has(0))
    yield 'deej counts sliders from 0, and this file has no slider 0, so the first slider of the board moves nothing.';
  if ([...file.sliders.values()].flat().some((name) => /\.exe$/i.test(name)))
    yield 'A program may have another name on Linux: "pavu-desk apps" lists those that are running.';
  const entries = [...file.sliders.values()].flat();
  for (const name of [...channels.values()].flatMap(({ apps }) => apps)) {
    if (/^[^\p{Lu}]+ [^\p{Lu}]+$/u.test(name) && entries.includes(name))
      yield `"${name}" is taken as one program. If it is several, put commas between them and import again.`;
  }
  const targets = [...channels.values()].map(({ target }) => target ?? '');
  if (targets.includes('focused'))
    yield "Following the focused application needs Pavu Desk's GNOME extension.";
  if (targets.some((target) => target.includes(':')))
    yield 'If no device here has the name that a slider asks for, "pavu-desk status" says so.';
  if ([...channels.keys()].some((id) => !config[`channel-${id}`]?.['lock-volume']))
    yield 'Another program can still change a volume after you set it. To make a slider hold it, set lock-volume = true on its channel.';
}

/** Channels are filled from 1 up, in the order of the sliders. `port` replaces the file's. */
export function planDeejImport(text: string, config: Config, port: string | undefined): ImportPlan {
  const file = readDeejFile(text);
  if (port !== undefined) file.port = port;
  const layout = layOutChannels(file.sliders, /reeemiks|enable_hid_listen/i.test(text));
  const plan: ImportPlan = {
    format: 'deej',
    start: `version = ${CONFIG_VERSION}\n`,
    edits: channelEdits(layout),
    carried: layout.carried,
    left: [...layout.left, ...file.left],
    notes: [],
  };
  closeAutoChannels(layout, config, plan);
  addController(file, layout, config, plan);
  addVolumeLimits(file, layout.sliders, plan);
  plan.notes.push(...notesOn(file, layout, config));
  return plan;
}
