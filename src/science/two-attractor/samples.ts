/** Statistics of samples, held one to a row. */
import { column, fromFunction, scale, submatrix, subtract, type Matrix } from '../../numerics/matrix';
import { apply, multiply, multiplyTransposed, transposedMultiply } from '../../numerics/products';
import type { Random } from '../../numerics/random';
import { squareRoot } from '../../numerics/semidefinite';
import { addVectors, indices, mean, subtractVectors, tabulate } from '../../numerics/vectors';
import { invertCovariance, type Gaussian } from './gaussian';

/** Moments with the standard errors of the mean and of the covariance. */
export interface SampleMoments extends Gaussian {
  meanError: Float64Array;
  covarianceError: Matrix;
}

export const pickRows = (x: Matrix, rows: ArrayLike<number>) => submatrix(x, rows, indices(x.cols));
const shift = (x: Matrix, by: Float64Array, sign: number) =>
  fromFunction(x.rows, x.cols, (s, i) => x.data[s * x.cols + i] + sign * by[i]);

export function draw({ mean, covariance }: Gaussian, count: number, random: Random): Matrix {
  const white = { rows: count, cols: mean.length, data: random.normals(count * mean.length) };
  return shift(multiplyTransposed(white, squareRoot(covariance)), mean, 1);
}

function centre(x: Matrix) {
  // Measured from the first sample, a constant has exactly no spread.
  const means = tabulate(x.cols, (i) => x.data[i] + mean(column(x, i).map((v) => v - x.data[i])));
  return { mean: means, anomalies: shift(x, means, -1) };
}

const meanProduct = (a: Matrix, b: Matrix) => scale(transposedMultiply(a, b), 1 / a.rows);

export function crossCovariance(a: Matrix, b: Matrix): Matrix {
  return meanProduct(centre(a).anomalies, centre(b).anomalies);
}

export function moments(x: Matrix): SampleMoments {
  const { mean, anomalies } = centre(x);
  const covariance = meanProduct(anomalies, anomalies);
  const squares = { ...anomalies, data: anomalies.data.map((v) => v * v) };
  const fourth = meanProduct(squares, squares);
  const error = (variance: number) => Math.sqrt(Math.max(variance, 0) / x.rows);
  return {
    mean,
    covariance,
    meanError: tabulate(x.cols, (i) => error(covariance.data[i * x.cols + i])),
    covarianceError: { ...fourth, data: fourth.data.map((v, k) => error(v - covariance.data[k] ** 2)) },
  };
}

/** The least-squares fit of y on x, with an intercept. */
export function regress(x: Matrix, y: Matrix) {
  const [from, to] = [centre(x), centre(y)];
  const inverse = invertCovariance(meanProduct(from.anomalies, from.anomalies));
  const slope = multiply(meanProduct(to.anomalies, from.anomalies), inverse);
  return {
    slope,
    residuals: subtract(to.anomalies, multiplyTransposed(from.anomalies, slope)),
    predict: (at: ArrayLike<number>) => addVectors(to.mean, apply(slope, subtractVectors(at, from.mean))),
  };
}
