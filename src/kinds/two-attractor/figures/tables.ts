import { toRows } from '../../../numerics/matrix';
import type { Table } from '../../../results/result';
import { variances } from '../../../science/two-attractor/gaussian';
import type { Attractors } from '../compute';

export function tablesOf({ solution: { forecasts, linearEstimates, G1, G2 }, sampled }: Attractors): Table[] {
  const columns = (labels: string[]) => labels.map((label) => ({ label }));
  const more = (j: number, i: number) =>
    sampled ? [sampled.forecasts[j].meanError[i], j > 0 ? linearEstimates[j - 1][i] : null] : [];
  return [
    {
      id: 'cycles',
      title: 'Forecast prior and posteriors',
      caption: 'Cycle 0 is the climatology.',
      columns: columns([
        'Cycle',
        'Component',
        'Mean',
        'Variance',
        ...(sampled ? ['Error of the mean', 'Best linear estimate'] : []),
      ]),
      rows: forecasts.flatMap(({ mean, covariance }, j) =>
        [...variances(covariance)].map((v, i) => [j, i + 1, mean[i], v, ...more(j, i)]),
      ),
    },
    {
      id: 'gains',
      title: 'Gains of the first cycle',
      columns: columns(['Component', 'Observation', 'G₁', 'G₂']),
      rows: toRows(G1).flatMap((row, i) =>
        row.map((value, j) => [i + 1, j + 1, value, G2.data[i * G2.cols + j]]),
      ),
    },
  ];
}
