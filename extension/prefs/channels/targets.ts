import type Adw from 'gi://Adw';
import type { NumberedChannelId } from '../../../schemas/channels.ts';
import type { Assignment, Config } from '../../../schemas/config.ts';
import { _, format } from '../../common/i18n.ts';
import { channelLabel } from '../../common/labels.ts';
import { oneLine } from '../../common/text.ts';
import type { Change, Model } from '../model.ts';
import { comboRow } from '../widgets/bound-rows.ts';
import type { Choice } from '../widgets/choice-row.ts';
import { AssignmentTable, hasRules } from './assignment.ts';

/** Also what a channel with rules and no `target` has. */
export const RULES_ONLY = 'rules';
export const CROSSFADE = 'crossfade';

export function targetOf(assignment: Assignment): string {
  return assignment.target ?? (hasRules(assignment) ? RULES_ONLY : 'auto');
}

function deviceLabel(model: Model, target: string): string {
  const device = model.state.devices.find(({ direction, name }) => `${direction}:${name}` === target);
  const name = device?.description ?? format(_('%s (not connected)'), target.replace(/^\w+:/, ''));
  return format(target.startsWith('output:') ? _('Output: %s') : _('Input: %s'), oneLine(name));
}

function describe(model: Model, target: string): [label: string, explanation: string] {
  switch (target) {
    case RULES_ONLY:
      return [_('Chosen Applications'), _('Only what is listed below')];
    case 'auto':
      return [_('Automatic'), _('The next application that plays')];
    case 'focused':
      return [_('Focused Application'), _('Follows the window in use')];
    case 'rest':
      return [_('Everything Else'), _('Applications that have no other channel')];
    case 'microphone':
      return [_('Microphone'), _('Follows the default input')];
    case CROSSFADE:
      return [_('Crossfade'), _('The balance between two other channels')];
    default:
      return [deviceLabel(model, target), ''];
  }
}

export function targetLabel(model: Model, target: string): string {
  return describe(model, target)[0];
}

function choices(model: Model, assignment: Assignment): Choice<string>[] {
  const targets = new Set([
    ...[RULES_ONLY, 'auto', 'focused', 'rest', 'microphone', CROSSFADE],
    ...model.state.devices.map(({ direction, name }) => `${direction}:${name}`),
    targetOf(assignment),
  ]);
  return [...targets].map((target) => [target, targetLabel(model, target)]);
}

/** The channels that a crossfade can have at its ends. */
function possibleSides(
  model: Model,
  config: Config,
  { channel, profile }: AssignmentTable,
): NumberedChannelId[] {
  return model.channelIds
    .filter((id) => id !== 'main')
    .filter((id) => id !== channel && new AssignmentTable(id, profile).read(config).target !== CROSSFADE);
}

/** Shown for a crossfade alone. Choosing the channel of the other end swaps the two. */
export function sideRow(model: Model, table: () => AssignmentTable, end: 0 | 1): Adw.ComboRow {
  const sides = (config: Config): readonly string[] => table().read(config).between ?? [];
  const choices = (config: Config): Choice<string>[] => {
    const current = table().read(config).between?.[end];
    const ids = new Set([...possibleSides(model, config, table()), ...(current ? [current] : [])]);
    return [
      ...(current ? [] : [['', _('None')] as const]),
      ...[...ids].map((id) => [id, channelLabel(id)] as const),
    ];
  };
  const row = comboRow(
    model,
    { title: end === 0 ? _('Alone at the Bottom') : _('Alone at the Top') },
    choices,
    {
      get: (config) => sides(config)[end] ?? '',
      changes(id, config) {
        const candidates = [
          sides(config)[1 - end],
          sides(config)[end],
          ...possibleSides(model, config, table()),
        ];
        const other = candidates.find((side) => side && side !== id);
        return [[[...table().path, 'between'], end === 0 ? [id, other] : [other, id]]];
      },
    },
  );
  model.followConfig(row, (config) => (row.visible = table().read(config).target === CROSSFADE));
  return row;
}

export function targetRow(model: Model, table: () => AssignmentTable): Adw.ComboRow {
  const row = comboRow(model, { title: _('Controls') }, (config) => choices(model, table().read(config)), {
    get: (config) => targetOf(table().read(config)),
    changes(target, config) {
      const { path } = table();
      const assignment = table().read(config);
      const isImplied = target === targetOf({ ...assignment, target: undefined });
      const change: Change = [[...path, 'target'], isImplied ? null : target];
      if (target !== CROSSFADE) return assignment.between ? [change, [[...path, 'between'], null]] : [change];
      const between = assignment.between ?? possibleSides(model, config, table()).slice(0, 2);
      return [[[...path, 'between'], between], change];
    },
  });
  model.followConfig(row, (config) => {
    row.subtitle = describe(model, targetOf(table().read(config)))[1];
  });
  return row;
}
