// Streams that only a rule takes.
import type { StreamOrigin } from './sound.ts';
import { binaryOf } from './stated-names.ts';

const BACKGROUND_ROLE = /^(event|notification|a11y|accessibility|filter|abstract|dsp)$/i;
const SPEECH = /^(speech-dispatcher|sd_)/;

/** Says what the program does to sound. Mass Effect and DSPGAME.exe do not. */
const PROCESSES_SOUND = /(effects|equali[sz]er|dsp|convolver|crossfeed|loopback)(?![a-z])/i;

/** A fader that took such a stream would be a second main. */
function playsWholeMix({ properties, relaysMix }: StreamOrigin): boolean {
  const names = [properties.get('application.name'), properties.get('application.id'), binaryOf(properties)];
  return (
    relaysMix === true ||
    properties.has('node.link-group') ||
    ['node.virtual', 'node.passive'].some((key) => properties.get(key) === 'true') ||
    properties.get('media.category') === 'Filter' ||
    names.some((name) => PROCESSES_SOUND.test(name ?? ''))
  );
}

export function isBackground(origin: StreamOrigin): boolean {
  const { properties, ownedByServer } = origin;
  return (
    ownedByServer ||
    BACKGROUND_ROLE.test(properties.get('media.role') ?? '') ||
    properties.has('event.id') ||
    [properties.get('application.name'), binaryOf(properties)].some((name) => SPEECH.test(name ?? '')) ||
    playsWholeMix(origin)
  );
}
