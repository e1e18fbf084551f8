/** The variance of observations about the mean of their cell at one time. */
import { studentQuantile } from '../../numerics/student';
import { sum } from '../../numerics/vectors';

/** A sum of squares with its degrees of freedom. */
interface Spread {
  squares: number;
  freedom: number;
}

/** One cell at one time, summed by Welford's method. */
export class CellMoments {
  count = 0;
  squares = 0;
  /** The like sum of squares of the positions, in km². */
  scatter = 0;
  private readonly means = [0, 0, 0, 0];

  add(value: number, place: number[]): void {
    this.count++;
    this.squares += this.update(3, value);
    for (let axis = 0; axis < 3; axis++) this.scatter += this.update(axis, place[axis]);
  }

  private update(slot: number, value: number): number {
    const step = value - this.means[slot];
    this.means[slot] += step / this.count;
    return step * (value - this.means[slot]);
  }
}

export const spreadOf = (samples: CellMoments[]): Spread => ({
  squares: sum(samples.map(({ squares }) => squares)),
  freedom: sum(samples.map(({ count }) => count - 1)),
});

/** A cell's reports, with times and stations numbered from 0. */
export interface Reports {
  times: number[];
  stations: number[];
  values: number[];
}

/** The rank of the model time + station: the edges of a forest that spans the reports. */
function rankOf({ times, stations }: Reports): number {
  const parents: number[] = [];
  const root = (start: number) => {
    let node = start;
    while ((parents[node] ??= node) !== node) node = parents[node] = parents[parents[node]];
    return node;
  };
  let rank = 0;
  times.forEach((time, i) => {
    const [a, b] = [root(2 * time), root(2 * stations[i] + 1)];
    if (a !== b) [parents[a], rank] = [b, rank + 1];
  });
  return rank;
}

/** Takes each group's mean from its values, in place, and gives the fall in the sum of squares. */
function removeMeans(values: Float64Array, groups: number[]): number {
  const size = groups.reduce((most, group) => Math.max(most, group + 1), 0);
  const [totals, counts] = [new Float64Array(size), new Float64Array(size)];
  groups.forEach((group, i) => {
    totals[group] += values[i];
    counts[group]++;
  });
  groups.forEach((group, i) => (values[i] -= totals[group] / counts[group]));
  return sum(totals.map((total, group) => total ** 2 / (counts[group] || 1)));
}

const MOST_SWEEPS = 2000;

/** What is left by a least-squares fit of a mean for each time and an offset for each station. */
export function spreadLessOffsets(reports: Reports): Spread {
  const freedom = reports.values.length - rankOf(reports);
  if (freedom === 0) return { squares: 0, freedom };
  const left = Float64Array.from(reports.values);
  const squares = () => sum(left.map((value) => value ** 2));
  removeMeans(left, reports.times);
  const tolerance = 1e-14 * squares();
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++)
    if (removeMeans(left, reports.stations) + removeMeans(left, reports.times) <= tolerance) break;
  return { squares: squares(), freedom };
}

interface Pooled {
  variance: number;
  freedom: number;
  /** 95%, for the variance. */
  interval?: [number, number];
}

export const FEWEST_CELLS = 5;

/** The interval takes whole cells as independent, since one cell's times seldom are. */
export function pool(spreads: Spread[]): Pooled {
  const cells = spreads.filter(({ freedom }) => freedom > 0);
  const freedom = sum(cells.map((cell) => cell.freedom));
  const squares = sum(cells.map((cell) => cell.squares));
  const variance = squares / freedom;
  if (cells.length < FEWEST_CELLS || squares === 0) return { variance, freedom };
  const others = cells.length - 1;
  const misfit = sum(cells.map((cell) => ((cell.squares - variance * cell.freedom) / squares) ** 2));
  const student = studentQuantile(0.975, others);
  const factor = Math.exp(student * Math.sqrt((misfit * cells.length) / others));
  return { variance, freedom, interval: [variance / factor, variance * factor] };
}
