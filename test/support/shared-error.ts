/** Synthetic networks whose close stations may share error, with the true error of any analysis of them. */
import { choleskyInverse, cholesky } from '../../src/numerics/cholesky';
import {
  addDiagonal,
  frobeniusDot,
  fromFunction,
  identity,
  scale,
  subtract,
  trace,
} from '../../src/numerics/matrix';
import { apply, sandwich } from '../../src/numerics/products';
import { createRandom } from '../../src/numerics/random';
import { squareRoot } from '../../src/numerics/semidefinite';
const upTo = (count) => [...Array(count).keys()];
const SHAPES = {
  soar: (r, length) => (1 + r / length) * Math.exp(-r / length),
  gaussian: (r, length) => Math.exp(-((r / length) ** 2) / 2),
  exponential: (r, length) => Math.exp(-r / length),
};

/**
 * In a square of 800 km, background error has variance 1. Observation error has a part `white` of its own, a part
 * `shared` that is Gaussian over `reach` km, and a constant `bias` for each station; all three are variances.
 * What is not constant has the correlation `memory` from one time to the next.
 */
export function sharedErrorWorld({
  seed = 1,
  stations = 100,
  times = 60,
  clustered = false,
  shape = 'soar',
  length = 100,
  white = 0.2,
  shared = 0,
  reach = 20,
  bias = 0,
  memory = 0,
  presence = 1,
}) {
  const random = createRandom(seed, 'shared error');
  const anywhere = () => ({ x: 800 * random.uniform(), y: 800 * random.uniform() });
  const towns = upTo(Math.ceil(stations / 6)).map(anywhere);
  const inTown = () => {
    const { x, y } = towns[Math.floor(random.uniform() * towns.length)];
    return { x: x + 15 * random.normal(), y: y + 15 * random.normal() };
  };
  const places = upTo(stations).map(clustered ? inTown : anywhere);
  const over = (entry) =>
    fromFunction(stations, stations, (i, j) =>
      entry(Math.hypot(places[i].x - places[j].x, places[i].y - places[j].y)),
    );
  const B = over((r) => SHAPES[shape](r, length));
  const S = addDiagonal(
    over((r) => SHAPES[shape](r, length) + shared * SHAPES.gaussian(r, reach)),
    white,
  );
  const root = squareRoot(S);

  /** A fresh record at the same places, with fresh biases. */
  function draw() {
    const biases = random.normals(stations).map((z) => z * Math.sqrt(bias));
    let state = random.normals(stations);
    return upTo(times).flatMap((t) => {
      state = state.map((z) => memory * z + Math.sqrt(1 - memory ** 2) * random.normal());
      const omb = apply(root, state);
      return places
        .map((place, i) => ({ time: t + 1, station: `S${i}`, ...place, omb: omb[i] + biases[i] }))
        .filter(() => random.uniform() < presence);
    });
  }

  /** The root mean square error at the stations of the analysis that assumes this shape, length and γ. */
  function trueError(assumed) {
    const C = over((r) => SHAPES[assumed.shape](r, assumed.length));
    const W = choleskyInverse(cholesky(addDiagonal(C, assumed.ratio)));
    const K = subtract(identity(stations), scale(W, assumed.ratio));
    return Math.sqrt((trace(B) - 2 * frobeniusDot(K, B) + trace(sandwich(K, S))) / stations);
  }

  /** As many times as stations, whose mean of bbᵀ is exactly the true covariance. */
  function exactRows(withBias) {
    const { data } = squareRoot(addDiagonal(S, withBias ? bias : 0));
    return upTo(stations).flatMap((t) =>
      places.map((place, i) => ({
        time: t + 1,
        station: `S${i}`,
        ...place,
        omb: Math.sqrt(stations) * data[i * stations + t],
      })),
    );
  }

  return { draw, exactRows, trueError, ratio: white + shared };
}

/** Rows with times from 1 and stations S0, S1 and so on, as the science takes them. */
export function networkOf(rows) {
  const siteOf = (row) => Number(row.station.slice(1));
  const places = [];
  for (const row of rows) places[siteOf(row)] = row;
  const known = Array.from(places, (place) => place ?? rows[0]);
  const times = [];
  for (const row of rows) (times[row.time - 1] ??= []).push(row);
  return {
    geographic: false,
    stations: known.map((_, i) => `S${i}`),
    sites: {
      x: Float64Array.from(known, ({ x }) => x),
      y: Float64Array.from(known, ({ y }) => y),
      station: Int32Array.from(known.keys()),
    },
    times: times.map((now, time) => ({
      time,
      sites: Int32Array.from(now, siteOf),
      omb: Float64Array.from(now, ({ omb }) => omb),
    })),
  };
}
