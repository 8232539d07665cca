import type Adw from 'gi://Adw';
import { CALLABLE_ACTION_NAMES } from '../../../schemas/actions.ts';
import type { DeejConfig } from '../../../schemas/config-controllers.ts';
import { MAX_BUTTONS, MAX_SLIDERS } from '../../../schemas/limits.ts';
import { _ } from '../../common/i18n.ts';
import { sliderLabel } from '../../common/labels.ts';
import type { Binding, Model } from '../model.ts';
import { comboRow, spinRow, switchRow } from '../widgets/bound-rows.ts';
import type { Choice } from '../widgets/choice-row.ts';
import { group, linkRow } from '../widgets/rows.ts';
import { buttonsGroup } from './buttons.ts';
import { openCalibration } from './calibration-page.ts';
import { channelOrderList } from './channel-order.ts';
import type { Controller } from './controller.ts';

function sliderCount(deej: Controller<DeejConfig>): Binding<number> {
  return {
    get: (config) => deej.read(config).sliders.length,
    changes(length, config) {
      const { sliders } = deej.read(config);
      return deej.change(
        config,
        'sliders',
        Array.from({ length }, (_item, index) => sliders[index] ?? ''),
      );
    },
  };
}

export function deejGroups(model: Model, deej: Controller<DeejConfig>): Adw.PreferencesGroup[] {
  const count = spinRow(
    model,
    { title: _('Number of Sliders') },
    { lower: 1, upper: MAX_SLIDERS },
    sliderCount(deej),
  );
  const noise: Choice<DeejConfig['noise-reduction']>[] = [
    ['low', _('Low')],
    ['default', _('Normal')],
    ['high', _('High')],
  ];
  return [
    group({ title: _('Sliders') }, count),
    group({}, channelOrderList(model, deej.setting('sliders'), sliderLabel)),
    buttonsGroup(model, { count: MAX_BUTTONS, actions: CALLABLE_ACTION_NAMES }, (config) => {
      const path = deej.path(config);
      return { path: path && [...path, 'buttons'], items: deej.read(config).buttons };
    }),
    group(
      { title: _('Board') },
      switchRow(
        model,
        { title: _('Invert Sliders'), subtitle: _('For sliders that are loudest at the bottom') },
        deej.setting('invert'),
      ),
      comboRow(
        model,
        { title: _('Noise Reduction'), subtitle: _('Raise it if the volume changes by itself') },
        () => noise,
        deej.setting('noise-reduction'),
      ),
      spinRow(
        model,
        { title: _('Baud Rate'), subtitle: _('As in the board’s sketch') },
        { lower: 50, upper: 12_000_000, step: 4800 },
        deej.setting('baud-rate'),
      ),
      spinRow(
        model,
        { title: _('Highest Reading'), subtitle: _('1023 on an Arduino, 4095 on an ESP32') },
        { lower: 100, upper: 65535 },
        deej.setting('max-reading'),
      ),
      linkRow(
        { title: _('Calibration'), subtitle: _('For sliders that do not reach silence or full volume') },
        () => openCalibration(model, deej),
      ),
    ),
  ];
}
