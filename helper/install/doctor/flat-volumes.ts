import { surveySoundServer } from '../../audio/probe.ts';
import { warning, type Verdict } from '../findings.ts';

/** Says nothing of a server that cannot be reached, which has a check of its own. */
export async function checkFlatVolumes(): Promise<Verdict[]> {
  const server = await surveySoundServer().catch(() => undefined);
  if (!server?.devices.some(({ hasFlatVolumes }) => hasFlatVolumes)) return [];
  return [
    warning(
      "PulseAudio uses flat volumes, so turning an application up also turns main up, and main's fader moves every application.",
      'Put "flat-volumes = no" into ~/.config/pulse/daemon.conf, then log out and back in.',
    ),
  ];
}
