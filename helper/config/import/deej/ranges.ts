// From the forks' ranges, directions and volume limits to max-reading, calibration and max-volume.
import type { ChannelId } from '../../../../schemas/channels.ts';
import type { DeejConfig } from '../../../../schemas/config-controllers.ts';
import type { ImportPlan } from '../plan.ts';
import type { DeejSettings, SliderSettings } from './settings.ts';

const STOCK_READING = 1023;
const LEAST_MAX_READING = 100;

type Readings = Partial<Pick<DeejConfig, 'max-reading' | 'calibration'>>;

/** A fork has one number for the board's scale and for where a slider stops; we drop every line above the first. */
function scaleFor(highest: number): number {
  const isFullScale =
    [LEAST_MAX_READING, 127, 255].includes(highest) ||
    (highest > STOCK_READING && Number.isInteger(Math.log2(highest)));
  if (isFullScale) return highest;
  return [STOCK_READING, 4095, 8191, 16383, 32767].find((scale) => scale >= highest) ?? 65535;
}

/** Only what the file speaks of, so that a second import keeps a calibration that was made here. */
export function readingsOf(
  { all, each }: DeejSettings,
  count: number,
  usualScale: number | undefined,
  plan: ImportPlan,
): Readings {
  const highest = Math.max(0, ...[all, ...each.values()].map(({ min = 0, max = 0 }) => Math.max(min, max)));
  const hasMax = [all, ...each.values()].some(({ max }) => max !== undefined);
  const scale = hasMax
    ? scaleFor(all.max === undefined ? Math.max(highest, STOCK_READING) : highest)
    : Math.max(usualScale ?? STOCK_READING, scaleFor(highest));
  const calibration: DeejConfig['calibration'] = [];

  const calibrate = (own: SliderSettings, index?: number): void => {
    const { min = all.min ?? 0, max = all.max ?? scale } = own;
    const who = index === undefined ? 'all sliders' : `slider ${index}`;
    const ownInvert = index === undefined ? undefined : own.invert;
    if (min === max) return void plan.left.push(`${who}: the lowest and the highest reading are the same`);
    const isUsual =
      index === undefined
        ? min === 0 && max === scale
        : own.min === undefined &&
          own.max === undefined &&
          (ownInvert ?? all.invert ?? false) === (all.invert ?? false);
    if (isUsual) return;

    const invert = (own.invert ?? all.invert ?? false) !== min > max;
    calibration.push({
      ...(index !== undefined && { slider: index + 1 }),
      min: Math.min(min, max),
      max: Math.max(min, max),
      ...((index !== undefined || min > max) && { invert }),
    });
    plan.carried.push(`${who}: calibration from ${min} to ${max}${ownInvert ? ', inverted' : ''}`);
  };
  if (hasMax) plan.carried.push(`readings up to ${scale} (max-reading)`);
  calibrate(all);
  for (const [index, own] of each) if (index < count) calibrate(own, index);
  return {
    ...((hasMax || scale !== (usualScale ?? STOCK_READING)) && { 'max-reading': scale }),
    ...(calibration.length > 0 && { calibration }),
  };
}

export function addVolumeLimits(
  { all, each }: DeejSettings,
  sliders: readonly (ChannelId | '')[],
  plan: ImportPlan,
): void {
  const limits = new Map<ChannelId, number>();
  for (const [index, id] of sliders.entries()) {
    const limit = each.get(index)?.maxVolume ?? all.maxVolume ?? 1;
    if (id && limit < (limits.get(id) ?? 1)) limits.set(id, limit);
  }
  for (const [id, limit] of limits) {
    plan.edits.push({ path: [`channel-${id}`, 'max-volume'], value: limit });
    plan.carried.push(`channel ${id} goes up to ${Math.round(limit * 100)}% (max-volume)`);
  }
}
