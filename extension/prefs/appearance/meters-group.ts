import Adw from 'gi://Adw';
import type { Config } from '../../../schemas/config.ts';
import { _, format } from '../../common/i18n.ts';
import { topLevel, type Binding, type Model } from '../model.ts';
import { spinRow, switchRow } from '../widgets/bound-rows.ts';
import { RowList } from '../widgets/row-list.ts';
import { group, plain } from '../widgets/rows.ts';

const KEY = 'sink-peak-multiplier';

interface Output {
  name: string;
  description: string;
}

function multiplierOf(sink: string): Binding<number> {
  return {
    get: (config) => config[KEY].find((entry) => entry['sink-name'] === sink)?.multiplier ?? 1,
    changes(multiplier, config) {
      const index = config[KEY].findIndex((entry) => entry['sink-name'] === sink);
      const entry = { 'sink-name': sink, multiplier };
      if (index < 0) return [[[KEY, config[KEY].length], entry]];
      return [multiplier === 1 ? [[KEY, index], null] : [[KEY, index, 'multiplier'], multiplier]];
    },
  };
}

function outputs(model: Model, config: Config): Output[] {
  const present = model.state.devices
    .filter(({ direction }) => direction === 'output')
    .map(({ name, description }) => ({ name, description }));
  const absent = config[KEY].map((entry) => entry['sink-name'])
    .filter((name) => !present.some((output) => output.name === name))
    .map((name) => ({ name, description: format(_('%s (not connected)'), name) }));
  return [...present, ...absent];
}

function sensitivityRow(model: Model): Adw.ExpanderRow {
  const row = plain(new Adw.ExpanderRow(), {
    title: _('Sensitivity'),
    subtitle: _('Multiply the levels shown while an output is in use'),
  });
  const range = { lower: 0, upper: 1000, step: 0.5, digits: 1 };
  const list = new RowList(({ name, description }: Output) =>
    spinRow(model, { title: description }, range, multiplierOf(name)),
  );
  list.nestIn(row);
  model.followConfig(row, (config) => list.show(outputs(model, config)));
  return row;
}

export function metersGroup(model: Model): Adw.PreferencesGroup {
  const texts = {
    title: _('Hide From Microphone Indicator'),
    subtitle: _(
      'Before version 50.2, GNOME takes any level meter for microphone use. This makes playback meters pass as the PulseAudio volume control, which it ignores. A microphone’s meter always shows.',
    ),
  };
  return group(
    { title: _('Level Meters') },
    switchRow(model, texts, topLevel('hide-meters-from-microphone-indicator')),
    sensitivityRow(model),
  );
}
