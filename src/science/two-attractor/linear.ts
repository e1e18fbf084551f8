import { symmetricEigen } from '../../numerics/eigen';
import {
  add,
  diagonal,
  fromFunction,
  identity,
  type Matrix,
  maxAbs,
  row,
  scaleColumns,
  scaleRows,
  subtract,
  zeros,
} from '../../numerics/matrix';
import { apply, multiply, multiplyTransposed, sandwich } from '../../numerics/products';
import { pseudoInverse } from '../../numerics/pseudo-inverse';

export interface Gaussian {
  mean: Float64Array;
  covariance: Matrix;
}
export const deviations = (p: Matrix) => diagonal(p).map((v) => Math.sqrt(Math.max(v, 0)));

/** The image of a density under a, with noise of covariance r. */
export function image(g: Gaussian, a: Matrix, r = zeros(a.rows)): Gaussian {
  return { mean: apply(a, g.mean), covariance: add(sandwich(a, g.covariance), r) };
}

/** The Moore-Penrose inverse. Rank is judged in units of `sizes`, so that mixed scales survive. */
export function invert(a: Matrix, sizes: Float64Array, cutoff: number): Matrix {
  const units = sizes.map((s) => (s > 0 ? 1 / s : 1));
  const { values, vectors } = symmetricEigen(scaleRows(scaleColumns(a, units), units));
  const v = scaleRows(vectors, units);
  const inverse = multiplyTransposed(
    scaleColumns(
      v,
      values.map((x) => (x > cutoff ? 1 / x : 0)),
    ),
    v,
  );
  const dropped = values.filter((x) => x <= cutoff).length;
  if (dropped === 0) return inverse;
  const kernel = fromFunction(a.rows, dropped, (i, j) => v.data[i * a.rows + j]);
  return sandwich(subtract(identity(a.rows), multiply(kernel, pseudoInverse(kernel))), inverse);
}

/** Conditions Gaussians on y = a·x + noise. The climatology says what counts as rounding. */
export function conditioner(climate: Gaussian, cutoff: number) {
  const spread = deviations(climate.covariance);
  return (g: Gaussian, a: Matrix, y: ArrayLike<number>, r = zeros(a.rows)) => {
    const seen = image(g, a, r);
    const noise = deviations(r);
    const reach = (i: number) => row(a, i).reduce((sum, x, j) => sum + Math.abs(x) * spread[j], 0);
    const sizes = deviations(seen.covariance).map((s, i) => (noise[i] > 0 ? s : reach(i)));
    const inverse = invert(seen.covariance, sizes, cutoff);
    const gain = multiply(multiplyTransposed(g.covariance, a), inverse);
    const d = seen.mean.map((m, i) => y[i] - m);
    const step = apply(gain, d);
    const explained = apply(seen.covariance, apply(inverse, d));
    return {
      mean: g.mean.map((m, i) => m + step[i]),
      covariance: add(
        sandwich(subtract(identity(a.cols), multiply(gain, a)), g.covariance),
        sandwich(gain, r),
      ),
      gain,
      inverse,
      possible: d.every((x, i) => Math.abs(x - explained[i]) <= 1e-6 * (sizes[i] + Math.abs(y[i]))),
    };
  };
}
export type Condition = ReturnType<typeof conditioner>;
export interface Observing {
  h: Matrix;
  r: Matrix;
  hf?: Matrix;
}

/** One cycle on the forecast attractor alone (2.8b), and both gains (2.23a, b). */
export function forecastCycle(
  prior: Gaussian,
  f: Matrix,
  { h, r, hf }: Observing,
  y: number[],
  condition: Condition,
) {
  const forecast = image(prior, f);
  const conversion = condition(prior, f, forecast.mean);
  const slope = multiply(h, conversion.gain);
  const error = image(conversion, h, r);
  const centre = apply(slope, forecast.mean);
  const shifted = y.map((value, i) => value - error.mean[i] + centre[i]);
  const posterior = conditioner(forecast, 1e-13)(forecast, slope, shifted, error.covariance);
  const operator = hf ?? slope;
  const bias = subtract(slope, operator);
  const pf = forecast.covariance;
  const pfb = multiplyTransposed(pf, bias);
  const numerator = add(multiplyTransposed(pf, operator), pfb);
  const cross = add(multiply(operator, pfb), multiplyTransposed(multiply(bias, pf), operator));
  const total = [cross, sandwich(bias, pf), error.covariance].reduce(
    (a, b) => add(a, b),
    sandwich(operator, pf),
  );
  const second = multiply(numerator, invert(total, deviations(total), 1e-13));
  return { posterior, first: multiply(f, condition(prior, h, y, r).gain), second };
}

export const relativeGap = (a: Matrix, b: Matrix) =>
  maxAbs(subtract(a, b)) / (Math.max(maxAbs(a), maxAbs(b)) || 1);
