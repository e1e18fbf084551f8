/** Observations anywhere on the circle. A covariance is held as its p×p matrix, row by row. */
import { addDiagonal, diagonal, row, scaleColumns, trace, zeros, type Matrix } from '../../numerics/matrix';
import { applyTransposed, multiply, multiplyTransposed } from '../../numerics/products';
import { noProgress, type Progress } from '../../numerics/progress';
import { safeCholesky, solveSemidefinite } from '../../numerics/semidefinite';
import { dot } from '../../numerics/vectors';
import { isSine, usedLength, wavenumber } from './basis';
import type { Covariance, Gain, NetworkAlgebra, GainResponse } from './network';

/** Covariances are summed over this many waves at a time, which bounds their memory. */
const BLOCK = 512;
/** Waves come from turning a phase, begun afresh this often so that rounding cannot build up. */
const RESTART = 128;

/** Fills `out` with the waves from `first` on, at x. */
function wavesAt(x: number, first: number, out: Float64Array): Float64Array {
  const [turnCos, turnSin] = [Math.cos(x), Math.sin(x)];
  let cos = 1;
  let sin = 0;
  for (let n = 0; n < out.length; n++) {
    const i = first + n;
    if (n % RESTART === 0) {
      cos = Math.cos(wavenumber(i) * x);
      sin = Math.sin(wavenumber(i) * x);
    } else if (i % 2) {
      const turned = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = turned;
    }
    out[n] = isSine(i) ? sin : cos;
  }
  return out;
}

export function irregularNetwork(positions: Float64Array): NetworkAlgebra {
  const p = positions.length;
  const centre = p >> 1;
  const square = (data: Covariance): Matrix => ({ rows: p, cols: p, data });

  /** Columns of H E, unnormalised. */
  function waves(first: number, count: number): Matrix {
    const F = zeros(p, count);
    positions.forEach((x, j) => wavesAt(x, first, F.data.subarray(j * count, (j + 1) * count)));
    return F;
  }

  function covariance(variances: Float64Array, progress = noProgress): Covariance {
    const total = new Float64Array(p * p);
    const end = usedLength(variances);
    for (let first = 0; first < end; first += BLOCK) {
      progress(first / end);
      const block = variances.subarray(first, Math.min(end, first + BLOCK));
      const F = waves(first, block.length);
      const { data } = multiplyTransposed(scaleColumns(F, block), F);
      for (let i = 0; i < data.length; i++) total[i] += data[i];
    }
    return total;
  }

  function respond(
    { numerator, denominator }: Gain,
    innovation: Covariance,
    progress: Progress,
  ): GainResponse {
    const M = numerator.length;
    const F = waves(0, M);
    progress(0);
    // Column i holds the weights that forecast amplitude i gives to the observations.
    const { solution } = solveSemidefinite(square(denominator), scaleColumns(F, numerator));
    progress(0.5);
    const mixed = multiply(square(innovation), solution).data;
    const [own, variance] = [new Float64Array(M), new Float64Array(M)];
    solution.data.forEach((weight, n) => {
      own[n % M] += weight * F.data[n];
      variance[n % M] += weight * mixed[n];
    });
    return { own, variance };
  }

  return {
    positions,
    observe(amplitudes) {
      const values = new Float64Array(usedLength(amplitudes));
      const used = amplitudes.subarray(0, values.length);
      return positions.map((x) => dot(wavesAt(x, 0, values), used));
    },
    atCentre: (amplitudes) =>
      wavesAt(positions[centre], 0, amplitudes.slice()).map((wave, i) => wave * amplitudes[i]),
    covariance,
    noise: (sigma) => addDiagonal(zeros(p), sigma ** 2).data,
    column: (data) => row(square(data), centre),
    meanDiagonal: (data) => trace(square(data)) / p,
    isSingular: (data) => !safeCholesky(square(data)),
    gainColumn({ numerator, denominator }, progress) {
      progress(0);
      const unit = positions.map((_, j) => Number(j === centre));
      const { solution } = solveSemidefinite(square(denominator), unit);
      return applyTransposed(waves(0, numerator.length), solution).map((value, i) => value * numerator[i]);
    },
    respond,
    respondWithDiagonal({ numerator, denominator }, unresolved, innovation, progress) {
      const { data } = addDiagonal(square(denominator), diagonal(square(unresolved.covariance)));
      return respond({ numerator, denominator: data }, innovation, progress);
    },
  };
}
