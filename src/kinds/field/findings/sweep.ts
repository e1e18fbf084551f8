import { formatNumber } from '../../../numerics/wording';
import type { View } from '../../../results/result';
import type { SweepAxis, SweepCurve, SweptCase } from '../../kind';
import { familiesAlong, scalarOf } from '../../shared/families';
import type { Experiment } from '../schema';
import { OPERATOR_LABELS } from './grid';

export const curves: SweepCurve[] = [
  {
    id: 'swept-errors',
    title: 'Representation error',
    caption: 'Subgrid error is representation error and bias together.',
    y: { label: 'Rms', min: 0 },
    inDataUnit: true,
    values: {
      representationRms: 'Representation',
      subgridRms: 'Subgrid',
      biasRms: 'Bias',
      stationOffsetRms: 'Station offsets',
    },
  },
  {
    id: 'swept-held-out',
    title: 'Held-out error of each operator',
    y: { label: 'Rms', min: 0 },
    inDataUnit: true,
    values: Object.fromEntries(
      Object.entries(OPERATOR_LABELS).map(([name, label]) => [`heldOut.${name}Rms`, label]),
    ),
  },
];

/** How the error scales with the cell, between the ends of a sweep of that alone. */
export function summarise(cases: SweptCase<Experiment>[], axes: SweepAxis[], unit?: string): Partial<View> {
  const [axis] = axes;
  if (axes.length > 1 || !['coarsen.factor', 'observations.cellSize'].includes(axis.path)) return {};
  const points = familiesAlong(cases, axis.path)[0]
    .members.map((index) => ({
      size: Number(cases[index].at[axis.path]),
      error: scalarOf(cases[index], 'representationRms') ?? 0,
    }))
    .filter(({ error }) => error > 0);
  const [first, last] = [points[0], points[points.length - 1]];
  if (points.length < 2 || first.size === last.size) return {};
  const power = Math.log(last.error / first.error) / Math.log(last.size / first.size);
  const at = ({ size }: typeof first) =>
    axis.unit ? `${formatNumber(size)} ${axis.unit}` : `a factor of ${size}`;
  const errorOf = ({ error }: typeof first) => formatNumber(error) + (unit ? ` ${unit}` : '');
  const text = `Representation error goes from ${errorOf(first)} at ${at(first)} to ${errorOf(last)} at ${at(last)}: as the cell's size to the power ${formatNumber(power, 2)}.`;
  return { findings: [{ text }] };
}
