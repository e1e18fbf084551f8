/** Synthetic gridded fields whose statistics are known. */
import { createRandom } from '../../src/numerics/random';
import { drawStates } from '../../src/science/smoother/states';
import { createSystem, trueVariances } from '../../src/science/smoother/system';
import { classicFile } from './netcdf';

const tabulate = (n, at) => Float64Array.from({ length: n }, (_, i) => at(i));
const text = (value) => Buffer.from(value);
const axis = (name, units, data) => ({
  [name]: { dimensions: [name], data, attributes: { units: text(units) } },
});
const timeAxis = (samples) =>
  axis(
    'time',
    'days since 2000-01-01',
    tabulate(samples, (t) => t),
  );

/** True states (4.1) and their forecast states (3.1), as in Hodyss & Nichols (2015, §4). */
export function paperStates({ N = 256, M = 16, alpha = 1 / 12, beta = 1 / 6, samples = 200, seed = 1 } = {}) {
  const spectrum = tabulate((N >> 1) + 1, (k) => Math.exp(-((alpha * k) ** 2)));
  const system = createSystem(trueVariances(N, spectrum, 1), M, beta);
  const random = createRandom(seed, 'ring');
  const states = Array.from({ length: samples }, () => drawStates(system, random));
  return { fine: states.map((state) => state.truth), coarse: states.map((state) => state.forecast) };
}

/** A NetCDF file of states on a ring of 25,600 km. */
export function ringFile(states) {
  const n = states[0].length;
  const data = Float32Array.from(states.flatMap((state) => [...state]));
  return classicFile({
    dimensions: { time: states.length, y: 1, x: n },
    variables: {
      ...timeAxis(states.length),
      ...axis('y', 'km', Float64Array.of(0)),
      ...axis(
        'x',
        'km',
        tabulate(n, (j) => (25_600 * j) / n),
      ),
      temperature: { dimensions: ['time', 'y', 'x'], data, attributes: { units: text('K') } },
    },
  });
}

/** A sea with a coast, an island, a standing front, and eddies that are strongest along the front. */
export function seaFile({ rows = 32, columns = 48, samples = 80, seed = 1 } = {}) {
  const random = createRandom(seed, 'sea');
  const isLand = (x, y) => x < 5 + 3 * Math.sin(y / 4) || Math.hypot(x - 34, y - 8) < 3.2;
  const drawWave = () => {
    const [k, direction] = [0.08 * 15 ** random.uniform(), 2 * Math.PI * random.uniform()];
    const [size, phase] = [0.04 / Math.sqrt(k), 2 * Math.PI * random.uniform()];
    return (x, y) => size * Math.cos(k * (x * Math.cos(direction) + y * Math.sin(direction)) + phase);
  };
  const fields = Array.from({ length: samples }, () => {
    const waves = Array.from({ length: 60 }, drawWave);
    return Array.from({ length: rows * columns }, (_, point) => {
      const [x, y] = [point % columns, Math.floor(point / columns)];
      const north = y - 18 - 3 * Math.sin(x / 7);
      const eddies = waves.reduce((sum, wave) => sum + wave(x, y), 0) * (1 + Math.exp(-((north / 5) ** 2)));
      return isLand(x, y) ? -32768 : Math.round(1000 * (eddies - 2 * Math.tanh(north / 2.5)));
    });
  });
  const attributes = {
    units: text('K'),
    scale_factor: Float64Array.of(0.001),
    add_offset: Float64Array.of(288),
    _FillValue: Int16Array.of(-32768),
  };
  return classicFile({
    dimensions: { time: samples, y: rows, x: columns },
    variables: {
      ...timeAxis(samples),
      ...axis(
        'y',
        'km',
        tabulate(rows, (j) => 10 * j),
      ),
      ...axis(
        'x',
        'km',
        tabulate(columns, (j) => 10 * j),
      ),
      sst: { dimensions: ['time', 'y', 'x'], data: Int16Array.from(fields.flat()), attributes },
    },
  });
}
