import type Adw from 'gi://Adw';
import type { MidiConfig, MidiControl } from '../../../schemas/config-controllers.ts';
import type { Config } from '../../../schemas/config.ts';
import { messageKey, midiMapOf } from '../../../schemas/controllers.ts';
import { MIDI_MAP_IDS, MIDI_MAPS } from '../../../schemas/midi-maps.ts';
import { _, format } from '../../common/i18n.ts';
import { entryRow } from '../actions/entry-row.ts';
import { ConfigList } from '../config-list.ts';
import type { Binding, Model } from '../model.ts';
import { comboRow, switchRow } from '../widgets/bound-rows.ts';
import type { Choice } from '../widgets/choice-row.ts';
import { RowList } from '../widgets/row-list.ts';
import { addRow, group } from '../widgets/rows.ts';
import { channelOrderList, type ChannelOrder } from './channel-order.ts';
import { ControlDialog } from './control-dialog.ts';
import type { EditableControl } from './control-draft.ts';
import type { Controller } from './controller.ts';
import { messageLabel } from './midi-labels.ts';

type Midi = Controller<MidiConfig>;

function mapChoices({ port }: MidiConfig): Choice<MidiConfig['map']>[] {
  const detected = midiMapOf({ map: 'auto', port })?.name ?? _('None');
  return [
    ['auto', format(_('Automatic (%s)'), detected)],
    ['none', _('None')],
    ...MIDI_MAP_IDS.map((id) => [id, MIDI_MAPS[id].name] as const),
  ];
}

function strips(midi: Midi): Binding<ChannelOrder> {
  return {
    get(config) {
      const entry = midi.read(config);
      const map = midiMapOf(entry);
      return map?.strips.map((_strip, index) => (entry.strips ?? map.channels)[index] ?? '') ?? [];
    },
    changes: (order, config) => midi.change(config, 'strips', order),
  };
}

function mapGroups(model: Model, midi: Midi): Adw.PreferencesGroup[] {
  const choices = (config: Config): Choice<MidiConfig['map']>[] => mapChoices(midi.read(config));
  const map = comboRow(model, { title: _('Built-In Map') }, choices, midi.setting('map'));
  const motors = switchRow(
    model,
    { title: _('Motor Faders'), subtitle: _('Turn off if the faders have no motors') },
    midi.setting('motors'),
  );
  const stripLabel = (position: number): string => format(_('Strip %s'), String(position));
  const stripsGroup = group({ title: _('Strips') }, channelOrderList(model, strips(midi), stripLabel));

  model.followConfig(map, (config) => {
    const controls = midiMapOf(midi.read(config))?.strips.flat() ?? [];
    motors.visible = controls.some((control) => 'touch' in control);
    stripsGroup.visible = controls.length > 0;
  });
  return [group({}, map, motors), stripsGroup];
}

function controlsGroup(model: Model, midi: Midi): Adw.PreferencesGroup {
  const controls = new ConfigList<MidiControl>(model, (config) => {
    const path = midi.path(config);
    return { path: path && [...path, 'controls'], items: midi.read(config).controls };
  });
  const edit = (original?: EditableControl): void => {
    // One message does one thing, so a control also replaces any other that listens to it.
    const save = (control: MidiControl): Promise<string> => {
      const replaced = [control, original ?? control].map(messageKey);
      return controls.save(control, (other) => {
        const isReplaced = replaced.includes(messageKey(other));
        if (isReplaced && other.action === 'command')
          throw new Error(_('This control runs a command. Remove that first.'));
        return isReplaced;
      });
    };
    new ControlDialog(model, midi.port, original, save).present();
  };
  const createRow = (control: MidiControl): Adw.ActionRow =>
    entryRow(controls, control, {
      place: messageLabel(control),
      removal: [_('Remove Control'), _('Control removed')],
      edit,
    });

  const list = new RowList(createRow, [addRow(_('Learn Control…'), () => edit())]);
  model.followConfig(list.widget, (config) => list.show(controls.items(config)));
  return group(
    {
      title: _('Learnt Controls'),
      description: _('Pick a channel, then move a control. These override the map.'),
    },
    list.widget,
  );
}

export function midiGroups(model: Model, midi: Midi): Adw.PreferencesGroup[] {
  return [controlsGroup(model, midi), ...mapGroups(model, midi)];
}
