import { ensureRoot } from '../../tools/system/roots.ts';

/** Debian 13's PipeWire 1.4 and PulseAudio 17, with all that they need to drive a sound card. */
export const ensureSoundRoot = () =>
  ensureRoot({
    name: 'sound',
    suite: 'trixie',
    packages: ['pipewire', 'pipewire-pulse', 'wireplumber', 'pulseaudio', 'alsa-utils'],
  });
