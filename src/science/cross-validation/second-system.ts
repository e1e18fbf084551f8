/**
 * R ← HAHᵀ + E[(O−A)(O−A)ᵀ], (24) of Ménard & Deshaies-Jacques (2018). With d and P the departures from the
 * stations' analysis and its error covariance, S = P + R and w = S⁻¹d, we have O−A = Rw and HAHᵀ = R − RS⁻¹R.
 * So (24) is R ← R + R·E[wwᵀ − S⁻¹]·R. With zeros in the bracket for absent sites, that is the EM step.
 */
import { choleskyInverse } from '../../numerics/cholesky';
import { symmetricEigen } from '../../numerics/eigen';
import {
  add,
  addDiagonal,
  diagonal,
  diagonalMatrix,
  identity,
  scale,
  zeros,
  type Matrix,
} from '../../numerics/matrix';
import { apply, applyTransposed, sandwich } from '../../numerics/products';
import { noProgress, type Progress } from '../../numerics/progress';
import { mean } from '../../numerics/vectors';
import { factorise } from './precision';
import type { Conditioned } from './second-system-conditioning';

type Structure = 'single' | 'diagonal' | 'full';

export interface Overpass extends Conditioned {
  /** Each row's index in R. */
  sites: Int32Array;
  /** The rows of each independent draw from a full R. No site occurs twice in one. */
  draws: number[][];
}

/** R is held as 1×1 if single, as one row of variances if diagonal, and whole if full. */
type Step = (r: Matrix, progress: Progress) => Matrix;

/** The relative distance from the fixed point at which to stop. */
const TOLERANCE = 1e-3;

function weigh(total: Matrix, departures: Float64Array) {
  const inverse = choleskyInverse(factorise(total));
  const w = apply(inverse, departures);
  return (i: number, j: number) => w[i] * w[j] - inverse.data[i * inverse.cols + j];
}

/** In the eigenvectors of P the rows are independent, so a step needs no factorisation. */
function singleStep(times: Overpass[], progress: Progress): Step {
  const modes = times.flatMap(({ covariance, departures }, t) => {
    progress(t / times.length);
    const { values, vectors } = symmetricEigen(covariance);
    return Array.from(applyTransposed(vectors, departures), (d, i) => ({ d, p: Math.max(values[i], 0) }));
  });
  return ({ data: [r] }) =>
    diagonalMatrix([mean(modes.map(({ d, p }) => (p * r) / (p + r) + ((r * d) / (p + r)) ** 2))]);
}

function diagonalStep(times: Overpass[]): Step {
  return (r, progress) => {
    const [sums, counts] = [new Float64Array(r.cols), new Float64Array(r.cols)];
    times.forEach(({ covariance, departures, sites }, t) => {
      progress(t / times.length);
      const excess = weigh(
        addDiagonal(
          covariance,
          Float64Array.from(sites, (site) => r.data[site]),
        ),
        departures,
      );
      sites.forEach((site, i) => {
        sums[site] += excess(i, i);
        counts[site]++;
      });
    });
    return { ...r, data: r.data.map((v, site) => v + (v * v * sums[site]) / counts[site]) };
  };
}

/** Visits the pairs of rows whose errors may be correlated, with their place in the data of a full R. */
export function eachPair(
  { sites, draws }: Overpass,
  size: number,
  visit: (i: number, j: number, at: number) => void,
): void {
  for (const rows of draws)
    for (const i of rows) for (const j of rows) visit(i, j, sites[i] * size + sites[j]);
}

function fullStep(times: Overpass[]): Step {
  const draws = times.reduce((count, time) => count + time.draws.length, 0);
  return (r, progress) => {
    const sums = zeros(r.rows);
    times.forEach((time, t) => {
      progress(t / times.length);
      const total = { ...time.covariance, data: time.covariance.data.slice() };
      eachPair(time, r.rows, (i, j, at) => (total.data[i * total.cols + j] += r.data[at]));
      const excess = weigh(total, time.departures);
      eachPair(time, r.rows, (i, j, at) => (sums.data[at] += excess(i, j) / draws));
    });
    return add(r, sandwich(r, sums));
  };
}

const variancesOf = (r: Matrix) => (r.rows === 1 ? r.data : diagonal(r));

/** The largest change of an element, relative to the variances in its row and column. */
function changeBetween(before: Matrix, after: Matrix): number {
  const variances = variancesOf(after);
  return after.data.reduce((most, value, at) => {
    const j = at % after.cols;
    const i = after.rows === 1 ? j : (at - j) / after.cols;
    return Math.max(most, Math.abs(value - before.data[at]) / Math.sqrt(variances[i] * variances[j]));
  }, 0);
}

interface Settings {
  structure: Structure;
  /** The number of sites. Each must have a row. */
  size: number;
  startVariance: number;
  iterations: number;
}

function begin(
  times: Overpass[],
  { structure, size, startVariance }: Settings,
  progress: Progress,
): [Matrix, Step] {
  if (structure === 'single') return [diagonalMatrix([startVariance]), singleStep(times, progress)];
  if (structure === 'full') return [scale(identity(size), startVariance), fullStep(times)];
  return [{ rows: 1, cols: size, data: new Float64Array(size).fill(startVariance) }, diagonalStep(times)];
}

export function estimateErrors(times: Overpass[], settings: Settings, progress = noProgress) {
  const [start, step] = begin(times, settings, (part) => progress(part / 10));
  const sigmas = [Math.sqrt(settings.startVariance)];
  const changes: number[] = [];
  let r = start;
  let converged = false;
  for (let k = 0; k < settings.iterations && !converged; k++) {
    const report: Progress = (part) => progress(0.1 + (0.9 * (k + part)) / settings.iterations);
    report(0);
    const next = step(r, report);
    const change = changeBetween(r, next);
    // Steps are small far from the answer too, so sum those to come as a geometric series.
    converged = k > 0 && (change < 1e-14 || change < TOLERANCE * (1 - change / changes[k - 1]));
    r = next;
    changes.push(change);
    sigmas.push(Math.sqrt(mean(variancesOf(r))));
  }
  const covariance = settings.structure === 'full' ? r : undefined;
  return { variances: variancesOf(r), covariance, sigmas, changes, converged };
}

/** The root mean square change of R's elements, each relative to the variances in its row and column. */
export function differenceBetween(one: SecondSystemErrors, other: SecondSystemErrors): number {
  const { variances, covariance } = one;
  const [from, to] = [one, other].map((each) => each.covariance?.data ?? each.variances);
  const size = (at: number) =>
    covariance
      ? variances[at % covariance.cols] * variances[Math.floor(at / covariance.cols)]
      : variances[at] ** 2;
  return Math.sqrt(mean(from.map((value, at) => (value - to[at]) ** 2 / size(at))));
}

export type SecondSystemErrors = ReturnType<typeof estimateErrors>;
