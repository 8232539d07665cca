// Settings of controllers that are valid, and can never take effect.
import type { ControllerEntry, DeejConfig, MidiConfig } from '../../../schemas/config-controllers.ts';
import type { Config } from '../../../schemas/config.ts';
import { controllerId, midiMapOf } from '../../../schemas/controllers.ts';
import { MIDI_MAP_IDS } from '../../../schemas/midi-maps.ts';
import { quoted } from '../../input/text.ts';
import type { Remark } from '../error.ts';
import { profileNames } from '../profiles.ts';
import { buttonOddities } from './buttons.ts';

function* deejOddities({
  port,
  sliders,
  calibration,
  'max-reading': highest,
}: DeejConfig): Generator<Remark> {
  if (!port.startsWith('/'))
    yield {
      path: ['port'],
      message: `${quoted(port)} is no Linux device; write a path such as "/dev/ttyUSB0", or choose the port in preferences`,
    };
  if (!sliders.some(Boolean))
    yield {
      path: ['sliders'],
      message: 'no slider has a channel; write it as in sliders = ["main", "1", "2"]',
    };

  for (const [index, { slider, max }] of calibration.entries()) {
    const path = ['calibration', index];
    if (calibration.findIndex((each) => each.slider === slider) < index)
      yield { path, message: 'ignored; an earlier calibration is for the same sliders' };
    if (slider !== undefined && slider > sliders.length)
      yield { path: [...path, 'slider'], message: `ignored; "sliders" lists only ${sliders.length}` };
    if (max > highest)
      yield {
        path: [...path, 'max'],
        message: `readings above max-reading (${highest}) are dropped; raise that too, as in max-reading = 4095`,
      };
  }
}

function* midiOddities(controller: MidiConfig): Generator<Remark> {
  const { strips, controls } = controller;
  const map = midiMapOf(controller);
  if (!map && controls.length === 0) {
    const maps = MIDI_MAP_IDS.map(quoted).join(', ');
    yield {
      path: ['port'],
      message: `this controller has no map and no controls, so it moves nothing; learn its controls in preferences, or set map to one of ${maps}`,
    };
  } else if (strips && !map) {
    yield { path: ['strips'], message: 'ignored; only a built-in map has strips' };
  } else if (strips && map && strips.slice(map.strips.length).some(Boolean)) {
    yield {
      path: ['strips'],
      message: `this map has only ${map.strips.length} strips; the others are ignored`,
    };
  }
}

function* kindOddities(controller: ControllerEntry): Generator<Remark> {
  if (controller.kind === 'deej') yield* deejOddities(controller);
  if (controller.kind === 'midi') yield* midiOddities(controller);
}

export function* controllerOddities(config: Config): Generator<Remark> {
  const ids = config.controllers.map(controllerId);
  for (const [index, controller] of config.controllers.entries()) {
    const repetition =
      controller.kind === 'pavu'
        ? { path: ['kind'], message: 'ignored; put all buttons of the desk under the first such controller' }
        : { path: ['port'], message: 'ignored; an earlier controller has this port' };
    const remarks =
      ids.indexOf(controllerId(controller)) < index
        ? [repetition]
        : [...kindOddities(controller), ...buttonOddities(controller, profileNames(config))];
    for (const { path, message } of remarks) yield { path: ['controllers', index, ...path], message };
  }
}
