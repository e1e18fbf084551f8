/** The correlation of representation error against distance, in each direction of the grid. */
import { thinningDistance } from '../spatial/thinning';
import type { Blocks, Shape } from './blocks';
import type { Split } from './coarsening';
import type { Spacing } from './geometry';
import { LagCorrelation } from './lag-correlation';

const MOST_LAGS = 16;

/** Every lag at first, then ever wider steps: at sea the error can stay correlated far along a row. */
function lagsUpTo(longest: number): number[] {
  const lags = Array.from({ length: MOST_LAGS }, (_, k) =>
    Math.max(k + 1, Math.round(longest * ((k + 1) / MOST_LAGS) ** 3)),
  );
  return lags.filter((lag) => lag <= longest);
}

export interface CorrelationCurve {
  direction: keyof Shape;
  distance: number[];
  correlation: number[];
}

export class ErrorCorrelation {
  /** About how many pairs of points a sample takes. */
  readonly cost: number;
  private readonly directions: (keyof Shape)[];
  private readonly sums: LagCorrelation[];
  private readonly anomalies: Float64Array;

  constructor(
    { fine, size, points }: Blocks,
    private readonly bias: Float64Array,
  ) {
    this.directions = (['columns', 'rows'] as const).filter((each) => fine[each] > 1);
    this.sums = this.directions.map(
      (each) =>
        new LagCorrelation(fine, each, lagsUpTo(Math.min(Math.ceil(fine[each] / 2), 24 * size[each]))),
    );
    this.cost = points * this.sums.reduce((count, { lags }) => count + lags.length, 1);
    this.anomalies = new Float64Array(points);
  }

  add({ observed, resolved }: Split): void {
    const { anomalies, bias } = this;
    for (let p = 0; p < anomalies.length; p++) anomalies[p] = observed[p] - resolved[p] - bias[p];
    for (const each of this.sums) each.add(anomalies);
  }

  /** Lags without a correlation are left out, and so is a direction that has no others. */
  curves(spacing: Spacing): CorrelationCurve[] {
    return this.directions.flatMap((direction, k) => {
      const all = this.sums[k].correlations();
      const known = [...all.keys()].filter((i) => Number.isFinite(all[i]));
      const distance = known.map((i) => this.sums[k].lags[i] * spacing[direction]);
      return known.length > 0 ? [{ direction, distance, correlation: known.map((i) => all[i]) }] : [];
    });
  }
}

/** Observations must be this far apart whichever way they lie. */
export function widestThinning(curves: CorrelationCurve[]): number | undefined {
  const distances = curves.flatMap(
    ({ distance, correlation }) => thinningDistance(distance, correlation) ?? [],
  );
  return distances.length > 0 && distances.length === curves.length ? Math.max(...distances) : undefined;
}
