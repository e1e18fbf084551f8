/** Synthetic assimilation systems whose true errors are known, and the exact error of their analyses. */
import { cholesky, choleskySolve } from '../../src/numerics/cholesky';
import {
  add,
  addDiagonal,
  fromFunction,
  row,
  submatrix,
  subtract,
  identity,
  transpose,
} from '../../src/numerics/matrix';
import { apply, multiply } from '../../src/numerics/products';
import { createRandom } from '../../src/numerics/random';
import { dot, indices } from '../../src/numerics/vectors';

/** With one length, all three fall off over about the same distance. */
export const SHAPES = {
  soar: (r, length) => (1 + r / length) * Math.exp(-r / length),
  gaussian: (r, length) => Math.exp(-0.5 * (r / (1.5 * length)) ** 2),
  exponential: (r, length) => Math.exp(-r / (2 * length)),
};

const USUAL = {
  stations: 160,
  /** Stations that are assimilated, but are not in the file. */
  unseen: 0,
  cycles: 40,
  /** The side of the square, in km, and the share of the stations that stand in eight clusters. */
  side: 800,
  clustered: 0.5,
  /** The true errors. Station biases are a share of the white variance, drawn once. */
  sigmaB: 1,
  length: 90,
  shape: 'soar',
  white: 0.8,
  short: 0,
  shortLength: 12,
  shortShape: 'soar',
  shortOwner: 'observations',
  stationBias: 0,
  /** So many stations stand at each place, and share this much of their white variance. */
  repeats: 1,
  samePlace: 0,
  bias: 0,
  /** The correlation of all errors from one cycle to the next. */
  memory: 0,
  /** By how much σ_b varies across the square, and how much longer its correlation is along x. */
  slope: 0,
  stretch: 1,
  /** The assumed B over the true one, and the σ_o that is assigned. */
  sizeOfB: 1,
  widthOfB: 1,
  assigned: 0.8,
  /** The system's R has the true correlations. */
  fullR: false,
  /** B comes from a localised ensemble of so many members. */
  members: 0,
  /** The assigned σ_o varies between stations by this much in its logarithm; the true one does too, or does not. */
  uneven: 0,
  trulyUneven: true,
  /** The stations are dealt out to these types. Each multiplies the white error and the assigned σ_o. */
  types: [{ white: 1, assigned: 1 }],
  /** The share of the stations that report in a cycle. */
  presence: 1,
};

function placesOf({ stations, unseen, side, clustered }, random) {
  const anywhere = () => [side * random.uniform(), side * random.uniform()];
  const centres = indices(8).map(anywhere);
  return indices(stations + unseen).map((i) =>
    i < clustered * stations ? centres[i % 8].map((value) => value + 30 * random.normal()) : anywhere(),
  );
}

/** One draw after another, each correlated with the last. */
function seriesOf(covariance, memory, random) {
  const root = cholesky(addDiagonal(covariance, 1e-9));
  let state = random.normals(root.rows);
  return () => {
    state = state.map((value) => memory * value + Math.sqrt(1 - memory ** 2) * random.normal());
    return apply(root, state);
  };
}

function fromEnsemble(covariance, members, taper, random) {
  const draws = indices(members).map(seriesOf(covariance, 0, random));
  const n = covariance.rows;
  return fromFunction(
    n,
    n,
    (i, j) => (taper(i, j) * draws.reduce((sum, draw) => sum + draw[i] * draw[j], 0)) / members,
  );
}

export function makeSystem(options = {}, seed = 1) {
  const o = { ...USUAL, ...options };
  const random = createRandom(seed, 'system');
  const places = placesOf(o, random).map((_, i, all) => all[i - (i % o.repeats)]);
  const n = places.length;
  const apart = (i, j, stretch = 1) =>
    Math.hypot((places[i][0] - places[j][0]) / stretch, (places[i][1] - places[j][1]) * stretch);
  const size = places.map(([x]) => o.sigmaB * Math.exp(o.slope * (x / o.side - 0.5)));
  const longPart = (factor, width) =>
    fromFunction(
      n,
      n,
      (i, j) =>
        factor ** 2 *
        size[i] *
        size[j] *
        SHAPES[o.shape](apart(i, j, Math.sqrt(o.stretch)), width * o.length),
    );
  const shortPart = (owner) =>
    fromFunction(n, n, (i, j) =>
      owner === o.shortOwner ? o.short ** 2 * SHAPES[o.shortShape](apart(i, j), o.shortLength) : 0,
    );
  const spread = places.map(() => Math.exp(o.uneven * random.normal() - o.uneven ** 2));
  const typeOf = (i) => i % o.types.length;
  const whites = spread.map(
    (each, i) => (o.white * o.types[typeOf(i)].white * (o.trulyUneven ? each : 1)) ** 2,
  );
  const B = add(longPart(1, 1), shortPart('background'));
  const atOnePlace = fromFunction(n, n, (i, j) => (places[i] === places[j] ? o.samePlace * o.white ** 2 : 0));
  const passing = addDiagonal(
    add(shortPart('observations'), atOnePlace),
    whites.map((white) => (1 - o.stationBias - o.samePlace) * white),
  );
  const biases = whites.map((white) => o.bias + Math.sqrt(o.stationBias * white) * random.normal());
  const R = add(
    passing,
    fromFunction(n, n, (i, j) => biases[i] * biases[j]),
  );
  const model = longPart(o.sizeOfB, o.widthOfB);
  const taper = (i, j) => SHAPES.gaussian(apart(i, j), 3 * o.length);
  const assumedB = o.members ? fromEnsemble(model, o.members, taper, random) : model;

  const assigned = (factor) =>
    spread.map((each, i) =>
      i < o.stations
        ? (factor[typeOf(i)] ?? factor) * o.assigned * o.types[typeOf(i)].assigned * each
        : Math.sqrt(R.data[i * (n + 1)]),
    );
  function gainOf(factor, present) {
    const [own, sigma] = [submatrix(assumedB, present, present), assigned(factor)];
    const entry = (i, j) => R.data[i * n + j];
    const correlation = (i, j) =>
      o.fullR ? entry(i, j) / Math.sqrt(entry(i, i) * entry(j, j)) : Number(i === j);
    const assumedR = submatrix(
      fromFunction(n, n, (i, j) => sigma[i] * sigma[j] * correlation(i, j)),
      present,
      present,
    );
    return transpose(choleskySolve(cholesky(add(own, assumedR)), own));
  }
  const networks = indices(o.presence < 1 ? o.cycles : 1).map(() =>
    indices(n).filter(() => random.uniform() < o.presence),
  );
  const gains = networks.map((present) => gainOf(1, present));
  const [background, observation] = [B, passing].map((covariance) => seriesOf(covariance, o.memory, random));
  const sigmaO = assigned(1);
  const rows = indices(o.cycles).flatMap((time) => {
    const [present, ofB, ofO] = [networks[time % networks.length], background(), observation()];
    const omb = present.map((i) => ofO[i] + biases[i] - ofB[i]);
    const increments = apply(gains[time % gains.length], omb);
    return present.flatMap((i, k) => {
      const [x, y] = places[i];
      return i < o.stations
        ? [
            {
              time,
              station: `S${i}`,
              type: typeOf(i),
              x,
              y,
              omb: omb[k],
              oma: omb[k] - increments[k],
              sigmaO: sigmaO[i],
            },
          ]
        : [];
    });
  });

  /** The rms analysis error at the file's stations, or one type's, with the assigned σ_o times a factor, or one for each type: Liu & Rabier (21). */
  function error(factor, type) {
    const variances = networks.slice(0, 2).flatMap((present) => {
      const K = gainOf(factor, present);
      const rest = subtract(identity(K.rows), K);
      const [first, second] = [
        multiply(rest, submatrix(B, present, present)),
        multiply(K, submatrix(R, present, present)),
      ];
      return present.flatMap((i, k) =>
        i < o.stations && (type ?? typeOf(i)) === typeOf(i)
          ? [dot(row(first, k), row(rest, k)) + dot(row(second, k), row(K, k))]
          : [],
      );
    });
    return Math.sqrt(variances.reduce((sum, each) => sum + each) / variances.length);
  }
  return { ...o, rows, error };
}

/** The k-th system of a battery: every other one has a wrong B, and half have a short scale. In a `right` family nothing is wrong. */
export function randomSystem(family, seed, k) {
  const random = createRandom(seed, `battery ${k}`);
  const between = (low, high) => low + (high - low) * random.uniform();
  const oneOf = (...values) => random.shuffle(values)[0];
  const [white, short] = [between(0.4, 1.3), k % 4 >= 2 ? between(0.5, 1) : 0];
  const total = Math.hypot(white, family.shortOwner === 'background' ? 0 : short);
  const drawn = {
    white,
    short,
    shortLength: between(8, 16),
    length: between(60, 120),
    assigned: total * Math.exp(between(-1, 1)),
  };
  if (family.right)
    return makeSystem(
      {
        ...drawn,
        short: 0,
        assigned: white,
        ...family,
        types: indices(family.types ?? 1).map(() => USUAL.types[0]),
      },
      1000 * seed + k,
    );
  const wrong = k % 2 === 1 && { sizeOfB: oneOf(0.5, 2), widthOfB: oneOf(0.6, 1, 1.7) };
  const types = indices(family.types ?? 1).map((type) => {
    const size = type === 0 ? 1 : Math.exp(between(-0.5, 0.5));
    return { white: size, assigned: type === 0 ? 1 : size * Math.exp(between(-0.7, 0.7)) };
  });
  return makeSystem({ ...drawn, ...wrong, ...family, types }, 1000 * seed + k);
}
