/** Several observation sets with independent errors: (2), (3) and (7)-(14) of Desroziers et al. (2009). */
import { choleskyInverse } from '../../numerics/cholesky';
import { add, fromFunction, frobeniusDot, row, submatrix, trace, type Matrix } from '../../numerics/matrix';
import { apply, multiply, multiplyTransposed, sandwich } from '../../numerics/products';
import { milestones, noProgress, type Progress } from '../../numerics/progress';
import type { Random } from '../../numerics/random';
import { pseudoInverseSymmetric, safeCholesky, squareRoot } from '../../numerics/semidefinite';
import { dot, sum } from '../../numerics/vectors';
import { meansAndErrors } from '../averager';
import { correlationColumn, gridSpacing, type CircleGrid, type ErrorStatistics } from './spectra';

interface ObservationSet {
  spacing: number;
  offset: number;
  actual: ErrorStatistics;
  assumed?: ErrorStatistics;
}
interface SubsetProblem {
  domain: CircleGrid;
  actual: ErrorStatistics;
  assumed: ErrorStatistics;
  sets: ObservationSet[];
}

export const setSize = ({ radius }: CircleGrid, spacing: number) =>
  Math.max(1, Math.floor((2 * Math.PI * radius) / spacing + 1e-9));

/** Each observation is of the nearest grid point. */
function sites(domain: CircleGrid, { spacing, offset }: ObservationSet): number[] {
  return Array.from(
    { length: setSize(domain, spacing) },
    (_, j) => Math.round((offset + j * spacing) / gridSpacing(domain)) % domain.points,
  );
}

function covariance(
  domain: CircleGrid,
  { sigma, correlation }: ErrorStatistics,
  rows: number[],
  columns = rows,
): Matrix {
  const column = correlationColumn(domain, correlation);
  return fromFunction(
    rows.length,
    columns.length,
    (i, j) => sigma * sigma * column[Math.abs(rows[i] - columns[j])],
  );
}

function blockDiagonal(blocks: Matrix[]): Matrix {
  const places = blocks.flatMap((block, set) =>
    Array.from({ length: block.rows }, (_, i) => ({ block, set, i })),
  );
  return fromFunction(places.length, places.length, (r, c) => {
    const { block, set, i } = places[r];
    return set === places[c].set ? block.data[i * block.cols + places[c].i] : 0;
  });
}

function definiteInverse(a: Matrix): Matrix | undefined {
  const l = safeCholesky(a);
  return l && choleskyInverse(l);
}

export function analyseSubsets(
  { domain, actual, assumed, sets }: SubsetProblem,
  cutoff?: number,
  progress: Progress = noProgress,
) {
  const n = domain.points;
  const where = sets.map((set) => sites(domain, set));
  const [all, grid] = [where.flat(), Array.from({ length: n }, (_, j) => j)];
  const done = milestones(progress, [n, 2 * all.length, 2 * n, 4 * all.length, 3 * n]);
  const bySet = (term: (r: number) => number) => {
    let r = 0;
    return where.map((set) => sum(set.map(() => term(r++))));
  };
  /** The trace of each set's block of a·bᵀ. */
  const traces = (a: Matrix, b: Matrix) => bySet((r) => dot(row(a, r), row(b, r)));
  const blocks = sets.map((set, i) => covariance(domain, set.assumed ?? set.actual, where[i]));
  const R = blockDiagonal(blocks);
  const HB = done(covariance(domain, assumed, all, grid));
  const HBH = submatrix(
    HB,
    all.map((_, r) => r),
    all,
  );
  const D = add(
    covariance(domain, actual, all),
    blockDiagonal(sets.map((set, i) => covariance(domain, set.actual, where[i]))),
  );
  const inverse = definiteInverse(add(HBH, R));
  const W = done(inverse ?? pseudoInverseSymmetric(add(HBH, R), cutoff));
  const Kt = done(multiply(W, HB));
  const WDW = done(sandwich(W, D));
  const [dfs, twiceJo, expectedTwiceJo] = [traces(HBH, W), traces(R, WDW), traces(R, W)];
  const reduction = traces(Kt, HB).map((x) => x / n); // (14)
  const gained =
    2 * frobeniusDot(Kt, covariance(domain, actual, all, grid)) -
    frobeniusDot(done(multiplyTransposed(Kt, Kt)), D);
  const precisions = blocks.flatMap((block) => definiteInverse(block) ?? []).map((p) => trace(p) / n); // (9)
  const twiceJb = frobeniusDot(HBH, WDW);
  const ratios = twiceJo.map((x, i) => x / expectedTwiceJo[i]);
  const values = {
    count: where.map((set) => set.length),
    dfs,
    twiceJo,
    expectedTwiceJo,
    coefficient: ratios.every(Number.isFinite) ? ratios : undefined,
    twiceJb,
    backgroundCoefficient: sum(dfs) > 0 ? twiceJb / sum(dfs) : undefined,
    backgroundDfs: n - sum(dfs), // (12)
    precision: precisions.length === sets.length ? precisions : undefined,
    varianceReduction: reduction,
    perceivedVariance: assumed.sigma ** 2 - sum(reduction),
    actualVariance: actual.sigma ** 2 - gained / n,
  };

  /** (3), with δo = R^½z. Since HK = I − RW, δoᵀR⁻¹HKδo = zᵀz − δoᵀWδo, which needs no R⁻¹. */
  function randomise(samples: number, random: Random, progress: Progress) {
    const root = blockDiagonal(blocks.map((block) => squareRoot(block)));
    const draws = Array.from({ length: samples }, (_, l) => {
      progress(l / samples);
      const z = random.normals(all.length);
      const perturbation = apply(root, z);
      const weighted = apply(W, perturbation);
      return bySet((r) => z[r] ** 2 - perturbation[r] * weighted[r]);
    });
    return meansAndErrors(draws);
  }
  return { values, singular: !inverse, randomise };
}
