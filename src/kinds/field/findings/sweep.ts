import { formatNumber } from '../../../numerics/wording';
import type { View } from '../../../results/result';
import { powerBetween } from '../../../science/grid/power-law';
import type { SweepAxis, SweptCase } from '../../kind';
import { familiesAlong, scalarOf } from '../../shared/families';
import type { Experiment } from '../schema';
import type { Scalars } from '../values';

/** How the error scales with the cell, between the ends of a sweep of that alone. */
export function summarise(
  cases: SweptCase<Experiment, Scalars>[],
  axes: SweepAxis[],
  unit?: string,
): Partial<View> {
  const [axis] = axes;
  if (axes.length > 1 || !['coarsen.factor', 'observations.cellSize'].includes(axis.path)) return {};
  const points = familiesAlong(cases, axis.path)[0]
    .members.map((index) => ({
      size: Number(cases[index].at[axis.path]),
      error: scalarOf(cases[index], (scalars) => scalars.representationRms) ?? 0,
    }))
    .filter(({ error }) => error > 0);
  const [first, last] = [points[0], points[points.length - 1]];
  if (points.length < 2 || first.size === last.size) return {};
  const power = powerBetween(first, last);
  const at = ({ size }: typeof first) =>
    axis.unit ? `${formatNumber(size)} ${axis.unit}` : `a factor of ${size}`;
  const errorOf = ({ error }: typeof first) => formatNumber(error) + (unit ? ` ${unit}` : '');
  const text = `Representation error goes from ${errorOf(first)} at ${at(first)} to ${errorOf(last)} at ${at(last)}: as the cell's size to the power ${formatNumber(power, 2)}.`;
  return { findings: [{ text }] };
}
