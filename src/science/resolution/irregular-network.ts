/** Any network, by matrices in the real basis 1, √2 cos x, √2 sin x, √2 cos 2x, … */
import { cholesky, choleskyInverse, choleskySolve, solveLower } from '../../numerics/cholesky';
import { symmetricEigen } from '../../numerics/eigen';
import {
  add,
  addDiagonal,
  diagonal,
  diagonalMatrix,
  scaleColumns,
  trace,
  transpose,
  zeros,
  type Matrix,
} from '../../numerics/matrix';
import { gram, multiply, transposedMultiply } from '../../numerics/products';
import { milestones, noProgress, type Progress } from '../../numerics/progress';
import { safeCholesky, squareRoot } from '../../numerics/semidefinite';
import { sum, tabulate } from '../../numerics/vectors';
import {
  arc,
  CUTOFF,
  type AnalysisErrors,
  type Instrument,
  type NetworkAnalyser,
  type OperatorSpectra,
} from './network';
import { waveSum } from './spectrum';

function basis(angles: Float64Array, K: number): Matrix {
  const waves = zeros(angles.length, 2 * K + 1);
  angles.forEach((angle, i) => {
    const [cos, sin, start] = [Math.cos(angle), Math.sin(angle), i * waves.cols];
    let c = Math.SQRT2;
    let s = 0;
    waves.data[start] = 1;
    for (let k = 1; k <= K; k++) {
      const next = c * cos - s * sin;
      s = s * cos + c * sin;
      c = next;
      waves.data[start + 2 * k - 1] = c;
      waves.data[start + 2 * k] = s;
    }
  });
  return waves;
}

/** The leading waves, each times the factor of its wavenumber. */
function weigh({ rows, cols, data }: Matrix, factors: Float64Array): Matrix {
  const n = Math.min(cols, 2 * factors.length - 1);
  const out = new Float64Array(rows * n);
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < n; j++) out[i * n + j] = data[i * cols + j] * factors[(j + 1) >> 1];
  return { rows, cols: n, data: out };
}

/** R_i, less any negative eigenvalues. */
function correlatedNoise(
  angles: Float64Array,
  variance: number,
  correlation: (angle: number) => number,
  progress: Progress,
) {
  const p = angles.length;
  const noise = zeros(p);
  for (let i = 0; i < p; i++)
    for (let j = 0; j <= i; j++)
      noise.data[i * p + j] = noise.data[j * p + i] = variance * correlation(arc(angles[i], angles[j]));
  if (cholesky(addDiagonal(noise, CUTOFF * p * variance))) return noise;
  const { values, vectors } = symmetricEigen(noise, progress);
  return gram(
    scaleColumns(
      vectors,
      values.map((value) => Math.sqrt(Math.max(value, 0))),
    ),
  );
}

/** a⁻¹b twice. If a is singular to rounding, its diagonal is raised by the cut-off, then by 100 times that. */
function solveTwice(a: Matrix, b: Matrix): Matrix[] {
  const safe = safeCholesky(a);
  if (safe) return [choleskySolve(safe, b)];
  const raised = (shift: number): Matrix => {
    if (!(shift > 0 && shift < Infinity)) return zeros(b.rows, b.cols);
    const factor = cholesky(addDiagonal(a, shift));
    return factor ? choleskySolve(factor, b) : raised(10 * shift);
  };
  return [raised(CUTOFF * trace(a)), raised(100 * CUTOFF * trace(a))];
}

/** The trace of (21) for the gain K = B^½ xᵀ, where g = H B^½. */
function trueError(x: Matrix, g: Matrix, r: Matrix, background: Float64Array): number {
  const [kept, noise] = [transposedMultiply(x, g).data, multiply(r, x).data];
  const M = g.cols;
  return sum(
    tabulate(M, (i) => {
      let share = 0;
      for (let j = 0; j < M; j++) share += ((i === j ? 1 : 0) - kept[i * M + j]) ** 2;
      for (let j = 0; j < x.rows; j++) share += x.data[j * M + i] * noise[j * M + i];
      return background[(i + 1) >> 1] * Math.max(share, 0);
    }),
  );
}

function observationTerm(h: Matrix, r: Matrix): Pick<AnalysisErrors, 'precision' | 'observationVariance'> {
  const factor = safeCholesky(r);
  if (!factor) return {};
  const information = gram(transpose(solveLower(factor, h)));
  const each = diagonal(information);
  const root = h.rows >= h.cols ? safeCholesky(information, 1e-12) : undefined;
  return {
    precision: tabulate((h.cols + 1) / 2, (k) => (k === 0 ? each[0] : (each[2 * k - 1] + each[2 * k]) / 2)),
    observationVariance: root && trace(choleskyInverse(root)),
  };
}

function analyse(
  waves: Matrix,
  noise: Matrix,
  variance: number,
  background: Float64Array,
  { response, error }: OperatorSpectra,
  progress: Progress,
): AnalysisErrors {
  // Each step's operations, over the square of the observations' count.
  const [p, M] = [waves.rows, 2 * response.length];
  const done = milestones(progress, [waves.cols, 2 * M, p / 2 + 2 * M, 2 * M, 2 * M, p / 2 + M]);
  const r = done(add(noise, gram(weigh(waves, error.map(Math.sqrt)))));
  const g = weigh(
    waves,
    response.map((h, k) => h * Math.sqrt(background[k])),
  );
  const [seen, white] = [gram(g), variance + waveSum(error)];
  // (20) has two forms; with a diagonal R, take the smaller.
  const diagonalGains =
    g.rows > g.cols
      ? solveTwice(addDiagonal(gram(transpose(g)), white), transpose(g)).map(transpose)
      : solveTwice(addDiagonal(seen, white), g);
  done(diagonalGains);
  const [full, simple] = [done(solveTwice(add(seen, r), g)), diagonalGains].map((gains) =>
    done(gains.map((x) => trueError(x, g, r, background))),
  );
  return {
    full: full[0],
    diagonal: simple[0],
    coarse: { full: full[full.length - 1], diagonal: simple[simple.length - 1] },
    ...done(observationTerm(weigh(waves, response), r)),
  };
}

/** K is the highest wavenumber that has any variance. */
export function irregularNetwork(
  angles: Float64Array,
  K: number,
  { variance, correlation }: Instrument,
  progress: Progress = noProgress,
): NetworkAnalyser {
  const all = basis(angles, K);
  // White noise stays white under rotation, so 2K + 1 combinations of the observations hold all they tell.
  const waves =
    !correlation && all.rows > all.cols ? transpose(squareRoot(gram(transpose(all)), progress)) : all;
  const noise = correlation
    ? correlatedNoise(angles, variance, correlation, progress)
    : diagonalMatrix(tabulate(waves.rows, () => variance));
  return {
    negativeShare: variance > 0 ? trace(noise) / (noise.rows * variance) - 1 : 0,
    analyse: (background, operator, part = noProgress) =>
      analyse(waves, noise, variance, background, operator, part),
  };
}
