// The eigensystem of diag(d) + ρ·z·zᵀ, for strictly rising d, ρ > 0 and no zero in z.
import { addProduct, at, dot, laneSum, rescale } from './vector';

const MAX_STEPS = 300;

/** Σ z²/δ and Σ z²/δ², as two lanes, where δ = (d − origin) − offset; stores δ. */
export function poleSums(n: i32, d: usize, z: usize, origin: f64, offset: f64, delta: usize): v128 {
  const origins = f64x2.splat(origin);
  const offsets = f64x2.splat(offset);
  let values = f64x2.splat(0);
  let slopes = values;
  for (; n >= 2; n -= 2, d += 16, z += 16, delta += 16) {
    const gaps = f64x2.sub(f64x2.sub(v128.load(d), origins), offsets);
    const ratios = f64x2.div(v128.load(z), gaps);
    v128.store(delta, gaps);
    values = addProduct(values, ratios, v128.load(z));
    slopes = addProduct(slopes, ratios, ratios);
  }
  const sums = f64x2(laneSum(values), laneSum(slopes));
  if (n == 0) return sums;
  store<f64>(delta, load<f64>(d) - origin - offset);
  const ratio = load<f64>(z) / load<f64>(delta);
  return addProduct(sums, f64x2.splat(ratio), f64x2(load<f64>(z), ratio));
}

/** The step to the root of a model with the two nearest poles: the "middle way" of Li (1993). */
function middleWay(f: f64, left: f64, right: f64, leftSlope: f64, rightSlope: f64): f64 {
  const a = (left + right) * f - left * right * (leftSlope + rightSlope);
  const b = left * right * f;
  const c = f - left * leftSlope - right * rightSlope;
  const root = sqrt(abs(a * a - 4 * b * c));
  return a <= 0 ? (a - root) / (2 * c) : (2 * b) / (a + root);
}

/** Bisects in the exponent, since a root can lie very close to its pole at zero. */
function between(low: f64, high: f64): f64 {
  return low == 0 || high == 0 ? (low + high) / 16 : copysign(sqrt(low * high), low);
}

/** Root j of 1/ρ + Σ z²/(d − λ). It is held as an offset from the nearer pole, so delta = d − λ keeps its digits. */
export function secularRoot(n: i32, j: i32, d: usize, z: usize, rho: f64, delta: usize): f64 {
  const isLast = j == n - 1;
  let origin = load<f64>(at(d, j));
  let low: f64 = 0;
  let high = isLast ? 2 * rho * dot(n, z, z) : load<f64>(at(d, j + 1)) - origin;
  let offset = high / 2;
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const psi = poleSums(j + 1, d, z, origin, offset, delta);
    const phi = poleSums(n - j - 1, at(d, j + 1), at(z, j + 1), origin, offset, at(delta, j + 1));
    const f = 1 / rho + f64x2.extract_lane(psi, 0) + f64x2.extract_lane(phi, 0);
    const size = f - 2 * f64x2.extract_lane(psi, 0);
    if (abs(f) <= 2 * f64.EPSILON * size) return origin + offset;
    if (steps == 0 && f < 0 && !isLast) {
      origin = load<f64>(at(d, j + 1));
      offset = -offset;
      high = 0;
    }
    if (f < 0) low = offset;
    else high = offset;

    const left = load<f64>(at(delta, j));
    const slope = f64x2.extract_lane(psi, 1);
    const step = isLast
      ? (left * f) / (f - left * slope)
      : middleWay(f, left, load<f64>(at(delta, j + 1)), slope, f64x2.extract_lane(phi, 1));
    const least = 2 * f64.EPSILON * abs(offset);
    if (abs(step) <= least || high - low <= 2 * least) return origin + offset;
    offset += step;
    if (!(offset > low && offset < high) || (steps > 20 && steps % 2 == 0)) offset = between(low, high);
  }
  return NaN;
}

/** Multiplies into weights the factors that root j gives to Löwner's formula. */
export function loewnerFactors(n: i32, j: i32, d: usize, delta: usize, weights: usize): void {
  const pole = load<f64>(at(d, j));
  for (let i = 0; i < n; i++) {
    const gap = i == j ? 1 : load<f64>(at(d, i)) - pole;
    store<f64>(at(weights, i), load<f64>(at(weights, i)) * (load<f64>(at(delta, i)) / gap));
  }
}

/** Replaces delta by the unit vector along z/delta, with element i moved to places[i]. */
export function secularVector(n: i32, z: usize, delta: usize, places: usize, work: usize): void {
  for (let i = 0; i < n; i++)
    store<f64>(at(work, <i32>load<f64>(at(places, i))), load<f64>(at(z, i)) / load<f64>(at(delta, i)));
  rescale(n, 1 / sqrt(dot(n, work, work)), work);
  memory.copy(delta, work, <usize>n * 8);
}

/**
 * Fills roots, and the rows of u with the eigenvectors; false if a root is not found. The vectors come from the
 * z for which the computed roots are exact, which keeps them orthogonal (Gu and Eisenstat, 1995).
 */
export function rankOneEigen(
  n: i32,
  d: usize,
  z: usize,
  rho: f64,
  places: usize,
  roots: usize,
  u: usize,
  work: usize,
): bool {
  for (let i = 0; i < n; i++) store<f64>(at(work, i), 1);
  for (let j = 0; j < n; j++) {
    const root = secularRoot(n, j, d, z, rho, at(u, j * n));
    if (isNaN(root)) return false;
    store<f64>(at(roots, j), root);
    loewnerFactors(n, j, d, at(u, j * n), work);
  }
  for (let i = 0; i < n; i++)
    store<f64>(at(z, i), copysign(sqrt(abs(load<f64>(at(work, i)))), load<f64>(at(z, i))));
  for (let j = 0; j < n; j++) secularVector(n, z, at(u, j * n), places, work);
  return true;
}
