import { formatNumber } from '../../../numerics/wording';
import type { View } from '../../../results/result';
import { powerBetween } from '../../../science/grid/power-law';
import type { SweepAxis, SweptCase } from '../../kind';
import { familiesAlong, scalarOf } from '../../shared/families';
import { asGridExperiment, type Experiment } from '../schema';
import type { Scalars } from '../values';
import { referenceOf } from './grid';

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
      bilinear: scalarOf(cases[index], (scalars) => scalars.interpolated?.representationRms),
    }))
    .filter(({ error }) => error > 0);
  const [first, last] = [points[0], points[points.length - 1]];
  if (points.length < 2 || first.size === last.size) return {};
  const power = powerBetween(first, last);
  const at = ({ size }: typeof first) =>
    axis.unit ? `${formatNumber(size)} ${axis.unit}` : `a factor of ${size}`;
  const amount = (error: number) => formatNumber(error) + (unit ? ` ${unit}` : '');
  const text = `Representation error goes from ${amount(first.error)} at ${at(first)} to ${amount(last.error)} at ${at(last)}: between those two, as the cell's size to the power ${formatNumber(power, 2)}.`;
  if (first.bilinear === null || last.bilinear === null) return { findings: [{ text }] };
  const { coarsen } = asGridExperiment(cases[0].experiment);
  const beside = `That is against ${referenceOf({ coarsen })}; against bilinear interpolation it goes from ${amount(first.bilinear)} to ${amount(last.bilinear)}.`;
  return { findings: [{ text: `${text} ${beside}` }] };
}
