// The contract's definitions in plain algebra, with whole matrices and no shortcut.
import { createRandom } from '../../../src/numerics/random';
import { average, total, upTo } from '../../support/textbook';

const RHO = {
  gaussian: (r, { length: L }) => Math.exp(-(r * r) / (2 * L * L)),
  soar: (r, { length: L }) => (1 + r / L) * Math.exp(-r / L),
  exponential: (r, { length: L }) => Math.exp(-r / L),
  'damped-cosine': (r, { length: L, wavenumber: b }) =>
    (Math.cos(b * r) + Math.sin(b * r) / (L * b)) * Math.exp(-r / L),
};

/** The chord, by the haversine formula. */
export function apart(p, q) {
  if ('x' in p) return Math.sqrt((p.x - q.x) ** 2 + (p.y - q.y) ** 2);
  const half = (degrees) => Math.sin((degrees * Math.PI) / 360) ** 2;
  const cos = ({ latitude }) => Math.cos((latitude * Math.PI) / 180);
  return (
    2 * 6371 * Math.sqrt(half(p.latitude - q.latitude) + cos(p) * cos(q) * half(p.longitude - q.longitude))
  );
}

export const transposed = (a) => a[0].map((_, j) => a.map((row) => row[j]));
const product = (a, b) =>
  a.map((row) => {
    const sums = b[0].map(() => 0);
    for (let k = 0; k < row.length; k++) for (let j = 0; j < sums.length; j++) sums[j] += row[k] * b[k][j];
    return sums;
  });
export const times = (...matrices) => matrices.reduce(product);
const plus = (a, b, factor = 1) => a.map((row, i) => row.map((value, j) => value + factor * b[i][j]));
const eye = (n, value = 1) => upTo(n).map((i) => upTo(n).map((j) => (i === j ? value : 0)));
const diagonal = (a) => a.map((row, i) => row[i]);

/** Gauss-Jordan, for a positive definite matrix. */
function inverse(a) {
  const rows = eye(a.length).map((unit, i) => [...a[i], ...unit]);
  for (const k of upTo(a.length)) {
    rows[k] = rows[k].map((value) => value / rows[k][k]);
    for (const i of upTo(a.length))
      if (i !== k) rows[i] = rows[i].map((value, j) => value - rows[i][k] * rows[k][j]);
  }
  return rows.map((row) => row.slice(a.length));
}

export const varianceOf = (terms) => total([terms].flat(), ({ sigma }) => sigma ** 2);

export const covariance = (places, terms) =>
  places.map((p, i) =>
    places.map((q, j) =>
      total(
        [terms].flat(),
        ({ sigma, correlation: c }) => sigma ** 2 * (c ? RHO[c.shape](apart(p, q), c) : +(i === j)),
      ),
    ),
  );

/** For each observation, the places that go into it. */
export function membersOf(places, { thin = 0, superob = 0 }) {
  const kept = [];
  for (const i of upTo(places.length))
    if (!kept.some((k) => apart(places[i], places[k]) < (thin || superob))) kept.push(i);
  if (!superob) return kept.map((k) => [k]);
  const nearest = places.map((p) =>
    kept.reduce((a, b) => (apart(p, places[b]) < apart(p, places[a]) ? b : a)),
  );
  return kept.map((k) => upTo(places.length).filter((i) => nearest[i] === k));
}

export function denseAnalysis(places, experiment) {
  const { actual, assumed = {}, inflation = 1, superob } = experiment;
  const H = membersOf(places, experiment).map((members) =>
    places.map((_, i) => +members.includes(i) / members.length),
  );
  const Ht = transposed(H);
  const [B, R] = [actual.background, actual.observations].map((terms) => covariance(places, terms));
  const usedB = covariance(places, assumed.background ?? actual.background);
  const usedR =
    superob || !assumed.observations
      ? eye(H.length, varianceOf(assumed.observations ?? actual.observations))
      : times(H, covariance(places, assumed.observations), Ht);
  const K = times(usedB, Ht, inverse(plus(times(H, usedB, Ht), usedR, inflation ** 2)));
  const left = plus(eye(places.length), times(K, H), -1);
  const A = plus(times(left, B, transposed(left)), times(K, H, R, Ht, transposed(K)));
  const diagnosed = times(plus(eye(H.length), times(H, K), -1), H, plus(B, R), Ht);
  const variances = diagonal(A);
  return {
    H,
    K,
    variances,
    kept: H.length,
    rms: Math.sqrt(average(variances)),
    sigmaO: Math.sqrt(average(diagonal(diagnosed))),
  };
}

/** Half of them in a crowd. On the sphere they straddle the date line. */
export function somePlaces(count, { seed = 1, planar = false } = {}) {
  const random = createRandom(seed);
  return upTo(count).map((i) => {
    const [u, v] = [0, 1].map(() => (random.uniform() - 0.5) * (i % 2 ? 0.15 : 1));
    return planar
      ? { x: 400 * u, y: 400 * v }
      : { latitude: 60 + 4 * v, longitude: ((540 + 8 * u + 180) % 360) - 180 };
  });
}

export const tableOf = (rows) => [Object.keys(rows[0]), ...rows.map(Object.values), []].join('\n');

export const term = (sigma, shape, length, wavenumber = undefined) => ({
  sigma,
  correlation: { shape, length, wavenumber },
});

export const ACTUAL = {
  background: term(1.5, 'soar', 90),
  observations: [{ sigma: 0.5 }, term(1.1, 'soar', 12)],
};
