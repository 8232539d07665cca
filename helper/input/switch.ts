import { vocabulary } from './text.ts';

export type Switch = 'on' | 'off' | 'toggle';

const SWITCH = {
  on: 'on true t yes y 1 enable enabled',
  off: 'off false f no n 0 disable disabled',
  toggle: 'toggle switch flip',
};

const readSwitch = vocabulary<Switch>(SWITCH);

export function readBoolean(text: string): boolean | undefined {
  const meaning = readSwitch(text);
  return meaning === 'on' || meaning === 'off' ? meaning === 'on' : undefined;
}

/** What follows `mute`, where `on` is silence. */
export const readMute = vocabulary<Switch>({
  on: `${SWITCH.on} mute muted`,
  off: `${SWITCH.off} unmute unmuted`,
  toggle: SWITCH.toggle,
});

/** The mute that follows `set`, where `off` is silence, as in amixer. */
export const readSoundSwitch = vocabulary<Switch>({
  on: 'mute muted off nocap',
  off: 'unmute unmuted on cap',
  toggle: 'toggle',
});
