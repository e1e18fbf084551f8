import { fromFunction } from '../../numerics/matrix';
import { apply } from '../../numerics/products';
import type { Random } from '../../numerics/random';
import { squareRoot } from '../../numerics/semidefinite';
import { deviations, type Gaussian } from './linear';

export function draw({ mean, covariance }: Gaussian, count: number, random: Random): Float64Array[] {
  const root = squareRoot(covariance);
  return Array.from({ length: count }, () =>
    apply(root, random.normals(mean.length)).map((x, i) => x + mean[i]),
  );
}

/** Sample moments, with the standard error of the mean. */
export function moments(xs: Float64Array[]) {
  const n = xs.length;
  const mean = xs[0].map((first, i) => first + xs.reduce((s, x) => s + (x[i] - first), 0) / n);
  const covariance = fromFunction(
    mean.length,
    mean.length,
    (i, j) => xs.reduce((s, x) => s + (x[i] - mean[i]) * (x[j] - mean[j]), 0) / (n - 1),
  );
  return { mean, covariance, error: deviations(covariance).map((s) => s / Math.sqrt(n)) };
}

/** The conversion density at a forecast state, from the nearest samples. Its error adds the change on halving them. */
export function nearest(truths: Float64Array[], forecasts: Float64Array[], state: number[]) {
  const spread = deviations(moments(forecasts).covariance);
  const distance = forecasts.map((x) =>
    x.reduce((s, v, i) => s + ((v - state[i]) / (spread[i] || 1)) ** 2, 0),
  );
  const order = distance.map((_, i) => i).sort((a, b) => distance[a] - distance[b]);
  const near = order.slice(0, Math.ceil(truths.length ** 0.65)).map((i) => truths[i]);
  const all = moments(near);
  const half = moments(near.slice(0, near.length >> 1));
  const error = all.error.map((e, i) => Math.hypot(e, all.mean[i] - half.mean[i]));
  return { ...all, error, possible: distance[order[3]] < 0.01 };
}

/** Moments of the truth in equally filled bins of one forecast component. */
export function binned(truths: Float64Array[], keys: number[], bins = 40) {
  const order = keys.map((_, i) => i).sort((a, b) => keys[a] - keys[b]);
  const size = Math.floor(keys.length / bins);
  return Array.from({ length: bins }, (_, b) => {
    const members = order.slice(b * size, (b + 1) * size);
    return { x: members.reduce((s, i) => s + keys[i], 0) / size, ...moments(members.map((i) => truths[i])) };
  });
}
