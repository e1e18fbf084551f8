/** The three scales beside the pairs that they are fitted to. */
import { COLOURS } from '../../../figures/colours';
import type { Figure } from '../../../figures/figure';
import { indices } from '../../../numerics/vectors';
import type { Table } from '../../../results/result';
import type { Estimate } from '../../../science/departures/intervals';
import { halfSquareOf } from '../../../science/spatial/scales';
import type { SpatialCovariances } from '../compute/spatial';
import { SHAPE_NAMES } from './spatial';

/** `unit` is that of a variance. */
export function splitFigure({ variogram, split }: SpatialCovariances, unit?: string): Figure[] {
  if (!split) return [];
  const { distance, halfSquare, pairs } = variogram;
  const [nearest, furthest] = [distance[0] / 2, distance[distance.length - 1]];
  const x = indices(101).map((i) => nearest * (furthest / nearest) ** (i / 100));
  const { white, short } = split.best;
  return [
    {
      type: 'lines',
      id: 'split',
      title: 'How O−B differs between neighbours',
      caption:
        'What two rows share cancels in their difference. So the curve starts at the uncorrelated variance, and rises as each shared part fades.',
      fields: ['spatial', 'removeMean'],
      x: { label: 'Distance', unit: 'km', scale: 'log' },
      y: { label: 'Half the mean squared difference', unit, min: 0 },
      series: [
        {
          label: 'Pairs',
          x: distance,
          y: halfSquare,
          style: 'points',
          colour: COLOURS.background,
          counts: pairs,
        },
        {
          label: split.fault ? 'Fit (not sound)' : 'Fit',
          x,
          y: x.map((r) => halfSquareOf(split.best, r)),
          colour: split.fault ? 'bad' : 'plain',
        },
      ],
      rules: split.fault
        ? []
        : [
            { axis: 'y', value: white, label: 'Uncorrelated' },
            ...(short
              ? [{ axis: 'y' as const, value: white + short.variance, label: 'With the short scale' }]
              : []),
          ],
    },
  ];
}

/** `unit` is that of a variance. */
export function splitTable({ split, parts }: SpatialCovariances, unit?: string): Table | undefined {
  if (!split || !parts) return undefined;
  const cells = (estimate?: Estimate) =>
    [estimate?.value, ...(estimate?.interval ?? [undefined, undefined])].map((value) => value ?? null);
  const shapeOf = (name: 'short' | 'long') => {
    const scale = split.best[name];
    return scale ? SHAPE_NAMES[scale.shape] : null;
  };
  const withInterval = (label: string, own?: string) =>
    [label, '95% from', 'to'].map((each) => ({ label: each, unit: own }));
  return {
    id: 'split',
    title: `The variance of O−B in three parts${split.fault ? ' (not sound)' : ''}`,
    columns: [
      { label: 'Shared' },
      ...withInterval('Variance', unit),
      ...withInterval('Length', 'km'),
      { label: 'Shape' },
    ],
    rows: [
      ['With no neighbour', ...cells(parts.white), ...cells(), null],
      ['Over a short distance', ...cells(parts.short), ...cells(parts.shortLength), shapeOf('short')],
      ['Over a long distance', ...cells(parts.long), ...cells(parts.longLength), shapeOf('long')],
    ],
  };
}
