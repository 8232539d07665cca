import type { DeejConfig } from '../../../schemas/config-controllers.ts';

/** Cheap sliders stop short of both ends. */
export const END_ZONE = 0.03;
/** What the end zone takes is made up within this much of the end, so that the middle stays true. */
const KNEE = 0.12;
const STEPS = 400;

function withEndZone(share: number): number {
  return share >= KNEE ? share : Math.max(0, ((share - END_ZONE) * KNEE) / (KNEE - END_ZONE));
}

/** For the slider at `index`: from a share of the board's full scale to a position from 0 to 1. */
export function travelOf(config: DeejConfig, index: number): (share: number) => number {
  const fullScale = config['max-reading'];
  const own = config.calibration.find(({ slider }) => slider === index + 1);
  const common = config.calibration.find(({ slider }) => slider === undefined);
  const { min, max } = own ?? common ?? { min: 0, max: fullScale };
  const invert = own?.invert ?? common?.invert ?? config.invert;

  return (share) => {
    const travelled = (share * fullScale - min) / (max - min);
    const position = travelled < 0.5 ? withEndZone(travelled) : 1 - withEndZone(1 - travelled);
    return Math.round((invert ? 1 - position : position) * STEPS) / STEPS;
  };
}
