// Writes the synthetic data of the departures examples: npx tsx scripts/examples/departures.ts
import { writeFileSync } from 'node:fs';
import { cholesky, choleskySolve } from '../../src/numerics/cholesky';
import { add, diagonalMatrix, fromFunction, type Matrix } from '../../src/numerics/matrix';
import { apply } from '../../src/numerics/products';
import { createRandom } from '../../src/numerics/random';
import { subtractVectors } from '../../src/numerics/vectors';
import { correlationFunction } from '../../src/science/correlation';

const random = createRandom(1, 'departures');
const RADIANS = Math.PI / 180;

function factor(covariance: Matrix): Matrix {
  const lower = cholesky(covariance);
  if (!lower) throw new Error('A covariance is not positive definite.');
  return lower;
}

const draw = (covariance: Matrix) => apply(factor(covariance), random.normals(covariance.rows));
const variances = (sigmas: number[]) => diagonalMatrix(sigmas.map((sigma) => sigma ** 2));
/** O−A = R(B + R)⁻¹(O−B). */
const analyse = (b: Matrix, r: Matrix, omb: Float64Array) => apply(r, choleskySolve(factor(add(b, r)), omb));
const dayOf = (cycle: number) => new Date(Date.UTC(2024, 0, 1 + cycle)).toISOString().slice(0, 10);
const fixed = (...values: number[]) => values.map((value) => value.toFixed(2)).join();

function write(name: string, header: string, lines: string[]): void {
  writeFileSync(`examples/data/${name}.csv`, `${[header, ...lines].join('\n')}\n`);
}

/** σb = 1 K, Gaussian over 150 km; σo = 0.6, 1 and 1.4 K. A second analysis takes σo = 1.5 K for all. */
function network(): void {
  const types = { synop: 0.6, metar: 1, amateur: 1.4 };
  const stations = Array.from({ length: 90 }, (_, i) => {
    const [lat, lon] = [45.5 + 7.5 * random.uniform(), 2 + 13 * random.uniform()].map((x) =>
      Number(x.toFixed(2)),
    );
    const [type, sigma] = Object.entries(types)[i % 3];
    const [north, east] = [lat * RADIANS, lon * RADIANS];
    const place = [Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)];
    return { lat, lon, type, sigma, place };
  });
  const rho = correlationFunction({ shape: 'gaussian', length: 150 });
  const chord = (i: number, j: number) =>
    6371 * Math.hypot(...subtractVectors(stations[i].place, stations[j].place));
  const b = fromFunction(90, 90, (i, j) => rho(chord(i, j)) + (i === j ? 1e-9 : 0));
  const [r, mistuned] = [stations.map(({ sigma }) => sigma), stations.map(() => 1.5)].map(variances);
  const lines = Array.from({ length: 60 }, (_, cycle) => {
    const [weather, errorO, errorB] = [b, r, b].map(draw);
    const omb = subtractVectors(errorO, errorB);
    const [oma, other] = [r, mistuned].map((assumed) => analyse(b, assumed, omb));
    return stations.map(({ lat, lon, type, sigma }, i) => {
      const truth = 5 - 0.5 * (lat - 49) + 3 * weather[i];
      const values = fixed(truth + errorO[i], truth, omb[i], oma[i]);
      return [dayOf(cycle), `S${i + 1}`, type, lat, lon, values, sigma, 1, fixed(other[i]), 1.5].join();
    });
  });
  const header =
    'time,station,type,latitude,longitude,observation,truth,omb,oma,sigmaO,sigmaB,residual_2,assigned_2';
  write('synthetic-network', header, lines.flat());
}

/** σo from 0.3 to 0.65 K, correlated by 0.6 between neighbouring channels; σb = 0.5 K, correlated by 0.9. */
function sounder(): void {
  const sigmas = Array.from({ length: 8 }, (_, i) => (30 + 5 * i) / 100);
  const r = fromFunction(8, 8, (i, j) => sigmas[i] * sigmas[j] * 0.6 ** Math.abs(i - j));
  const b = fromFunction(8, 8, (i, j) => 0.25 * 0.9 ** Math.abs(i - j));
  const lines = Array.from({ length: 1500 }, (_, profile) => {
    const omb = subtractVectors(draw(r), draw(b));
    const oma = analyse(b, r, omb);
    return sigmas.map((sigma, i) => [profile + 1, i + 1, omb[i].toFixed(3), oma[i].toFixed(3), sigma].join());
  });
  write('synthetic-sounder', 'profile,channel,omb,oma,sigmaO', lines.flat());
}

/** Winds whose errors peak at the jet, with a slow background there. */
function sondes(): void {
  const levels = [1000, 925, 850, 700, 500, 400, 300, 250, 200, 150, 100];
  const jet = levels.map((level) => Math.exp(-(((level - 250) / 150) ** 2)));
  const sigmas = jet.map((near) => Number((1.4 + 1.2 * near).toFixed(1)));
  const r = variances(sigmas);
  const b = fromFunction(11, 11, (i, j) => (1.2 + jet[i]) * (1.2 + jet[j]) * 0.7 ** Math.abs(i - j));
  const lines = Array.from({ length: 600 }, (_, k) => {
    const omb = subtractVectors(draw(r), draw(b)).map((value, i) => value + 0.6 * jet[i]);
    const oma = analyse(b, r, omb);
    const sonde = [dayOf(Math.floor(k / 15)), `R${(k % 15) + 1}`];
    return levels.map((level, i) => [...sonde, level, fixed(omb[i], oma[i]), sigmas[i]].join());
  });
  write('synthetic-sondes', 'time,station,pressure (hPa),omb (m/s),oma (m/s),sigmaO (m/s)', lines.flat());
}

network();
sounder();
sondes();
