/** Products of two quantities over all pairs of rows, in bins of distance. */
import { noProgress, type Progress } from '../../numerics/progress';
import { binCount, scanner, type Binning } from './neighbours';
import { forEachNeighbourhood, type Places } from './places';
import { addShifted, emptyProducts, shiftedProduct, type Products } from './products';

/** Plain data. Values are summed about an origin near their mean, so that a large bias costs no digits. */
export interface PairSums {
  origin: [x: number, y: number];
  /** One slot: each row with itself. */
  own: Products;
  /** A slot a bin. A pair counts once, with the mean of its two orders. */
  bins: Products;
  distance: number[];
}

export function emptyPairSums(bins: number): PairSums {
  const distance = new Array<number>(bins).fill(0);
  return { origin: [0, 0], own: emptyProducts(1), bins: emptyProducts(bins), distance };
}

/** Adds `from` to `into`. */
export function mergePairSums(into: PairSums, from: PairSums): void {
  if (into.own.n[0] === 0) into.origin = [...from.origin];
  const [dx, dy] = [from.origin[0] - into.origin[0], from.origin[1] - into.origin[1]];
  addShifted(into.own, 0, from.own, 0, dx, dy);
  from.distance.forEach((distance, bin) => {
    into.distance[bin] += distance;
    addShifted(into.bins, bin, from.bins, bin, dx, dy);
  });
}

/** Fills `own` and the origin, and returns each place's count, Σx, Σy and count again. */
function gather(
  sums: PairSums,
  { count, placeOf, levels }: Places,
  x: ArrayLike<number>,
  y: ArrayLike<number>,
) {
  const totals = new Float64Array(4 * count);
  const { own } = sums;
  const ownRows = levels?.own ?? x.length;
  for (let row = 0; row < x.length; row++) {
    if (Number.isNaN(x[row] + y[row])) continue;
    if (row < ownRows && own.n[0]++ === 0) sums.origin = [x[row], y[row]];
    const dx = x[row] - sums.origin[0];
    const dy = y[row] - sums.origin[1];
    if (row < ownRows) {
      own.x[0] += dx;
      own.y[0] += dy;
      own.xy[0] += dx * dy;
    }
    if (placeOf[row] < 0) continue;
    const at = 4 * placeOf[row];
    totals[at + 3] = ++totals[at];
    totals[at + 1] += dx;
    totals[at + 2] += dy;
  }
  return totals;
}

/** The sums over pairs at 0 < r < maxDistance. A row with NaN in x or y takes no part. */
export function sumPairs(
  places: Places,
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  binning: Binning,
  progress: Progress = noProgress,
): PairSums {
  const sums = emptyPairSums(binCount(binning));
  const { bins, distance } = sums;
  const totals = gather(sums, places, x, y);
  const { near, scan } = scanner(places, totals, binning);
  forEachNeighbourhood(places, (i, end, nextStart, nextEnd) => {
    if (i % 256 === 0) progress(i / places.count);
    const [n, sumX, sumY] = [totals[4 * i], totals[4 * i + 1], totals[4 * i + 2]];
    if (n === 0) return;
    scan(i, i + 1, end);
    scan(i, nextStart, nextEnd);
    for (let bin = 0, at = 0; bin < distance.length; bin++, at += 4) {
      bins.n[bin] += n * near[at];
      bins.x[bin] += (sumX * near[at] + n * near[at + 1]) / 2;
      bins.y[bin] += (sumY * near[at] + n * near[at + 2]) / 2;
      bins.xy[bin] += (sumX * near[at + 2] + sumY * near[at + 1]) / 2;
      distance[bin] += n * near[at + 3];
    }
    near.fill(0);
  });
  return sums;
}

/** Covariance against distance, in the bins that have pairs. */
export interface Covariogram {
  /** The mean product of each row with itself. */
  variance: number;
  bin: number[];
  pairs: number[];
  distance: number[];
  covariance: number[];
}

export function covariogram({ origin, own, bins, distance }: PairSums, removeMean: boolean): Covariogram {
  const [dx, dy] = removeMean ? [-own.x[0] / own.n[0], -own.y[0] / own.n[0]] : origin;
  const bin = [...bins.n.keys()].filter((k) => bins.n[k] > 0);
  return {
    variance: shiftedProduct(own, 0, dx, dy) / own.n[0],
    bin,
    pairs: bin.map((k) => bins.n[k]),
    distance: bin.map((k) => distance[k] / bins.n[k]),
    covariance: bin.map((k) => shiftedProduct(bins, k, dx, dy) / bins.n[k]),
  };
}
