/** The correlation of representation error against distance, in each direction of the grid. */
import type { Grid } from '../../../../data/grids/grid';
import type { Progress } from '../../../../numerics/progress';
import type { Spacing } from '../../../../science/grid/geometry';
import { LagCorrelation } from '../../../../science/grid/lag-correlation';
import { thinningDistance } from '../../../../science/spatial/thinning';
import type { Coarsening } from './coarsening';

const MOST_LAGS = 16;
/** Pairs of points: more would not change the curve, only the wait. */
const BUDGET = 1.5e7;

/** Every lag at first, then ever wider steps: at sea the error can stay correlated far along a row. */
function lagsUpTo(longest: number): number[] {
  const lags = Array.from({ length: MOST_LAGS }, (_, k) =>
    Math.max(k + 1, Math.round(longest * ((k + 1) / MOST_LAGS) ** 3)),
  );
  return lags.filter((lag) => lag <= longest);
}

export async function errorCorrelation(
  grid: Grid,
  { blocks, split }: Coarsening,
  bias: Float64Array,
  spacing: Spacing,
  progress: Progress,
) {
  const directions = (['columns', 'rows'] as const).filter((each) => blocks.fine[each] > 1);
  const sums = directions.map(
    (each) =>
      new LagCorrelation(
        blocks.fine,
        each,
        lagsUpTo(Math.min(Math.ceil(blocks.fine[each] / 2), 24 * blocks.size[each])),
      ),
  );
  const cost = blocks.points * sums.reduce((count, { lags }) => count + lags.length, 1);
  const samples = Math.min(grid.samples, Math.max(4, Math.floor(BUDGET / cost)));
  const anomalies = new Float64Array(blocks.points);
  const visit = (values: Float64Array) => {
    const { observed, resolved } = split(values);
    for (let p = 0; p < anomalies.length; p++) anomalies[p] = observed[p] - resolved[p] - bias[p];
    for (const each of sums) each.add(anomalies);
  };
  // A few runs spread over the record stand for it better than its start would.
  const runs = samples === grid.samples ? 1 : 4;
  for (let run = 0; run < runs; run++) {
    const first = Math.floor((run * grid.samples) / runs);
    await grid.each(visit, () => progress(run / runs), first, first + Math.floor(samples / runs));
  }
  return directions.flatMap((direction, k) => {
    const all = sums[k].correlations();
    const known = [...all.keys()].filter((i) => Number.isFinite(all[i]));
    const [distance, correlation] = [
      known.map((i) => sums[k].lags[i] * spacing[direction]),
      known.map((i) => all[i]),
    ];
    return known.length > 0
      ? [{ direction, distance, correlation, thinning: thinningDistance(distance, correlation) }]
      : [];
  });
}
