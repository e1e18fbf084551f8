// Slow, plain statistics that share no code with src, as the check on the estimators.
import { expect } from 'vitest';

export const total = (items, term = (x) => x) => items.reduce((sum, item, i) => sum + term(item, i), 0);
export const average = (items, term) => total(items, term) / items.length;
export const upTo = (n) => [...Array(n).keys()];
export const distinct = (items, key) => [...new Set(items.map((item) => item[key]))];

export const SHAPES = {
  gaussian: (r, L) => Math.exp(-(r * r) / (2 * L * L)),
  soar: (r, L) => (1 + r / L) * Math.exp(-r / L),
  exponential: (r, L) => Math.exp(-r / L),
};

/** The haversine formula, in km. */
export function greatCircle(p, q) {
  const radians = (degrees) => (degrees * Math.PI) / 180;
  const haversine = (degrees) => Math.sin(radians(degrees) / 2) ** 2;
  const parallels = Math.cos(radians(p.latitude)) * Math.cos(radians(q.latitude));
  const h = haversine(p.latitude - q.latitude) + parallels * haversine(p.longitude - q.longitude);
  return 2 * 6371 * Math.asin(Math.sqrt(h));
}

/** Where f is least between two positive bounds, by ever finer grids in ln x. */
export function leastAt(f, low, high, { points = 40, rounds = 8 } = {}) {
  const grid = upTo(points + 1).map((k) => low * (high / low) ** (k / points));
  const values = grid.map((x) => f(x));
  const k = values.indexOf(Math.min(...values));
  if (rounds === 1) return grid[k];
  return leastAt(f, grid[Math.max(k - 1, 0)], grid[Math.min(k + 1, points)], { points, rounds: rounds - 1 });
}

/** Minimises Σ pairs·(covariance − σ_b²ρ(distance))², with L in the range that the manual gives. */
export function weightedFit(bins, shape) {
  const at = (length) => {
    const rho = (bin) => SHAPES[shape](bin.distance, length);
    const varianceB =
      total(bins, (bin) => bin.pairs * rho(bin) * bin.covariance) /
      total(bins, (bin) => bin.pairs * rho(bin) ** 2);
    const cost = total(bins, (bin) => bin.pairs * (bin.covariance - varianceB * rho(bin)) ** 2);
    return { length, varianceB, cost };
  };
  const [low, high] = [bins[0].distance / 4, 100 * bins.at(-1).distance];
  const fit = at(leastAt((length) => at(length).cost, low, high));
  return { ...fit, inside: fit.length > 1.001 * low && fit.length < high / 1.001 };
}

/** Student's t at 97.5%. With t = √ν tan θ its density is cos^(ν−1) θ, which the midpoint rule integrates. */
export function student975(freedom) {
  const step = Math.PI / 2 / 4000;
  const masses = upTo(4000).map((k) => Math.cos((k + 0.5) * step) ** (freedom - 1));
  let [left, k] = [0.95 * total(masses), 0];
  while (left > masses[k]) left -= masses[k++];
  return Math.sqrt(freedom) * Math.tan((k + left / masses[k]) * step);
}

/** Numbers or nested lists of them agree, relative to the largest that is expected. */
export function expectNear(actual, expected, tolerance = 1e-9, name = 'value') {
  const shape = (x) => (typeof x === 'object' ? Array.from(x, shape) : typeof x);
  const flat = (x) => (typeof x === 'object' ? Array.from(x).flatMap(flat) : [x]);
  expect(shape(actual), name).toEqual(shape(expected));
  const [found, wanted] = [flat(actual), flat(expected)];
  const error = Math.max(...found.map((x, i) => Math.abs(x - wanted[i])));
  const size = Math.max(...wanted.map(Math.abs));
  expect(error, `${name} is ${found}, not ${wanted}`).toBeLessThanOrEqual(tolerance * size);
}

/** For `expectEveryValue`: a value that is known less closely. */
export const roughly = (expected, tolerance) => (actual, name) =>
  expectNear(actual, expected, tolerance, name);

/** Every reported name must be expected, as numbers or as a check, so a new value cannot go untested. */
export function expectEveryValue(values, expected) {
  expect(Object.keys(values).sort()).toEqual(Object.keys(expected).sort());
  for (const [name, wanted] of Object.entries(expected)) {
    if (typeof wanted === 'function') wanted(values[name], name);
    else expectNear(values[name], wanted, 1e-9, name);
  }
}

export const prefixed = (prefix, values) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [prefix + name, value]));
