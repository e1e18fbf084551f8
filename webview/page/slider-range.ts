import { tickStep } from 'd3-array';
import type { Slider } from '../../src/results/view-protocol';

interface Travel {
  min: number;
  max: number;
  step: number;
}

const STEPS = 100;
const tidy = (value: number) => Number(value.toPrecision(12));

/** Round steps out to about two and a half times the value, or to a limit of the field that is near. */
export function travelOf({ value, min, max, integer, positive, unit }: Slider): Travel {
  const size = Math.abs(value) || (unit === 'km' ? 40 : 0.4);
  const reach = Math.max(2.5 * size, integer ? 10 : 0);
  const within = (limit: number | undefined, otherwise: number) =>
    limit !== undefined && Math.abs(limit) <= 4 * reach ? limit : otherwise;
  const low = positive ? Math.max(0, min ?? 0) : within(min, Math.max(-reach, min ?? -Infinity));
  const high = Math.max(low, within(max, Math.max(reach, 2 * low)));
  const step = Math.max(tickStep(low, high, STEPS) || 1, integer ? 1 : 0);
  const first = Math.max(Math.ceil(tidy(low / step)), positive ? 1 : -Infinity);
  return { min: tidy(first * step), max: tidy(Math.floor(tidy(high / step)) * step), step };
}
