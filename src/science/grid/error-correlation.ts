/** The correlation of representation error against distance, in each direction of the grid. */
import { indices } from '../../numerics/vectors';
import { thinningDistance } from '../spatial/thinning';
import type { Blocks, Shape } from './blocks';
import type { Spacing } from './geometry';
import { LagCorrelation } from './lag-correlation';
import type { Tile } from './tile';

const MOST_LAGS = 16;
/** More pairs of points would not change the correlation, only the wait. */
const MOST_PAIRS = 1.5e7;
/** A grid of more points than the first gives only some of its rows and columns, with about as many as the second. */
const POINTS = { whole: 2 ** 22, thinned: 2 ** 20 };
const RUNS = 4;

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

const coprime = (a: number, b: number): boolean => (b === 0 ? a === 1 : coprime(b, a % b));

/** The error depends on the place in the block, so the lines that are taken must pass through each place in turn. */
function strideFor({ points, size }: Blocks): number {
  let stride = points <= POINTS.whole ? 1 : Math.ceil(points / POINTS.thinned);
  while (!coprime(stride, size.columns)) stride++;
  return stride;
}

/** Values of a tile on the rows that give the lags between columns, and on the columns that give those between rows. */
export type Lines = Record<keyof Shape, Float64Array>;

export class ErrorCorrelation {
  private readonly directions: (keyof Shape)[];
  private readonly sums: LagCorrelation[];

  /** @param stride Every so many rows and columns are taken. */
  constructor(
    private readonly blocks: Blocks,
    private readonly stride = strideFor(blocks),
  ) {
    const { fine, size } = blocks;
    this.directions = (['columns', 'rows'] as const).filter((each) => fine[each] > 1);
    const [rows, columns] = [fine.rows, fine.columns].map((length) => Math.ceil(length / stride));
    this.sums = this.directions.map((each) => {
      const lags = lagsUpTo(Math.min(Math.ceil(fine[each] / 2), 24 * size[each]));
      return new LagCorrelation({ rows, columns, [each]: fine[each] }, each, lags);
    });
  }

  /** Those that are worth adding. A few runs from all over the record stand for it better than its start would. */
  samplesOf(count: number): number[] {
    const cost = this.blocks.points * this.sums.reduce((pairs, { lags }) => pairs + lags.length, 1);
    const most = Math.max(RUNS, Math.floor(MOST_PAIRS / cost));
    if (count <= most) return indices(count);
    return indices(RUNS).flatMap((run) => indices(Math.floor(most / RUNS), Math.floor((run * count) / RUNS)));
  }

  /** One grid less another, at those of a tile's points that `add` needs. */
  linesOf({ firstRow, rows }: Tile, values: Float64Array, less?: Float64Array): Lines {
    const { stride } = this;
    const { columns } = this.blocks.fine;
    const take = (down: number, across: number) => {
      const first = (down - (firstRow % down)) % down;
      const taken = new Float64Array(
        Math.max(0, Math.ceil((rows - first) / down)) * Math.ceil(columns / across),
      );
      for (let row = first, k = 0; row < rows; row += down)
        for (let p = row * columns; p < (row + 1) * columns; p += across)
          taken[k++] = values[p] - (less ? less[p] : 0);
      return taken;
    };
    const along = take(stride, 1);
    return { columns: along, rows: stride === 1 ? along : take(1, stride) };
  }

  /** A sample's errors and their bias, each from all the tiles in order. */
  add(errors: Lines[], bias?: Lines[]): void {
    this.directions.forEach((direction, k) => {
      const anomalies = new Float64Array(errors.reduce((length, each) => length + each[direction].length, 0));
      let at = 0;
      errors.forEach(({ [direction]: values }, tile) => {
        const less = bias?.[tile][direction];
        for (let p = 0; p < values.length; p++) anomalies[at++] = values[p] - (less ? less[p] : 0);
      });
      this.sums[k].add(anomalies);
    });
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
