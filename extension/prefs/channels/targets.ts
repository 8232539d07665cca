import type Adw from 'gi://Adw';
import type { Assignment } from '../../../schemas/config.ts';
import { _, format } from '../../common/i18n.ts';
import { oneLine } from '../../common/text.ts';
import type { Model } from '../model.ts';
import { comboRow } from '../widgets/bound-rows.ts';
import type { Choice } from '../widgets/choice-row.ts';
import { hasRules, type AssignmentTable } from './assignment.ts';

/** Also what a channel with rules and no `target` has. */
export const RULES_ONLY = 'rules';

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
    default:
      return [deviceLabel(model, target), ''];
  }
}

export function targetLabel(model: Model, target: string): string {
  return describe(model, target)[0];
}

function choices(model: Model, assignment: Assignment): Choice<string>[] {
  const targets = new Set([
    ...[RULES_ONLY, 'auto', 'focused', 'rest', 'microphone'],
    ...model.state.devices.map(({ direction, name }) => `${direction}:${name}`),
    targetOf(assignment),
  ]);
  return [...targets].map((target) => [target, targetLabel(model, target)]);
}

export function targetRow(model: Model, table: () => AssignmentTable): Adw.ComboRow {
  const row = comboRow(model, { title: _('Controls') }, (config) => choices(model, table().read(config)), {
    get: (config) => targetOf(table().read(config)),
    changes(target, config) {
      const isImplied = target === targetOf({ ...table().read(config), target: undefined });
      return [[[...table().path, 'target'], isImplied ? null : target]];
    },
  });
  model.followConfig(row, (config) => {
    row.subtitle = describe(model, targetOf(table().read(config)))[1];
  });
  return row;
}
