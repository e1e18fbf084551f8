/** The complete passive diagnostics (7)-(13), as functions of distance. */
import { zeros, type Matrix } from '../../numerics/matrix';
import { multiplyTransposed } from '../../numerics/products';
import { partOf, type Progress } from '../../numerics/progress';
import { chord, pickVectors } from '../spatial/chords';
import { closePoints } from '../spatial/close-points';
import type { Vectors } from '../spatial/geometry';
import type { Analysis } from './analysis';
import type { Batch } from './batches';
import { foldsOf, type Withholding } from './folds';

export interface Binning {
  width: number;
  count: number;
  /** Only one row in so many is taken as the passive one of a pair. */
  stride?: number;
}

/**
 * Four totals in each bin, first of passive rows with active ones and then with passive ones: the pairs, their
 * distance, O−B times O−B, and passive O−A times the other row's O−B if that is active, or its O−A if not.
 */
interface Totals extends Binning {
  sums: Float64Array;
}

function means(sums: Float64Array) {
  const filled = [...sums.keys()].filter((at) => at % 4 === 0 && sums[at] > 0);
  const mean = (k: number) => filled.map((at) => sums[at + k] / sums[at]);
  return { pairs: filled.map((at) => sums[at]), distance: mean(1), ombOmb: mean(2), omaOther: mean(3) };
}

interface Rows {
  vectors: Vectors;
  omb: Float64Array;
  oma: Float64Array;
  folds: Int32Array;
  /** The last fold with which `minDistance` withheld each row. */
  withheldWith: Int32Array;
}

function addRow({ sums, width, count }: Totals, { vectors, omb, oma, folds, withheldWith }: Rows, i: number) {
  const [u, v, w] = vectors;
  const [ui, vi, wi, b, a, fold] = [u[i], v[i], w[i], omb[i], oma[i], folds[i]];
  for (let j = 0; j < folds.length; j++) {
    const du = ui - u[j];
    const dv = vi - v[j];
    const dw = wi - w[j];
    const r = Math.sqrt(du * du + dv * dv + dw * dw);
    const place = r / width;
    if (!(place < count)) continue;
    const together = folds[j] === fold;
    if (together ? j === i : withheldWith[j] === fold) continue;
    const at = 4 * ((place | 0) + (together ? count : 0));
    sums[at]++;
    sums[at + 1] += r;
    sums[at + 2] += b * omb[j];
    sums[at + 3] += a * (together ? oma[j] : omb[j]);
  }
}

/** Pair by pair at each time, which serves any way of withholding. */
function addByTime(
  totals: Totals,
  batch: Batch,
  analyses: Analysis[],
  withholding: Withholding,
  progress: Progress,
) {
  const { stride = 1 } = totals;
  const close = new Map(
    withholding.minDistance > 0 ? closePoints(batch.vectors, withholding.minDistance) : [],
  );
  batch.times.forEach((cycle, t) => {
    const { sites, omb } = cycle;
    const folds = foldsOf(batch, cycle, withholding);
    const withheldWith = new Int32Array(sites.length).fill(-1);
    const rows = {
      vectors: pickVectors(batch.vectors, sites),
      omb,
      oma: analyses[t].passiveOma,
      folds,
      withheldWith,
    };
    const rowOf = new Int32Array(batch.sites.length).fill(-1);
    sites.forEach((site, row) => (rowOf[site] = row));
    const byFold = Int32Array.from(folds.keys()).sort((a, b) => folds[a] - folds[b] || a - b);
    for (let first = 0, end = 0; first < byFold.length; first = end) {
      const fold = folds[byFold[first]];
      for (; end < byFold.length && folds[byFold[end]] === fold; end++)
        for (const site of close.get(sites[byFold[end]]) ?? [])
          if (rowOf[site] >= 0) withheldWith[rowOf[site]] = fold;
      for (let k = first; k < end; k++) {
        // The sample moves on with the time, so that every station has its turn.
        if ((k + t) % stride !== 0) continue;
        progress((t + k / byFold.length) / batch.times.length);
        addRow(totals, rows, byFold[k]);
      }
    }
  });
}

/** Each site's fold, unless one changes with time. */
function lastingFolds(batch: Batch, withholding: Withholding): Int32Array | undefined {
  const lasting = new Int32Array(batch.sites.length).fill(-1);
  for (const cycle of batch.times) {
    const folds = foldsOf(batch, cycle, withholding);
    for (let row = 0; row < folds.length; row++) {
      const site = cycle.sites[row];
      if (lasting[site] >= 0 && lasting[site] !== folds[row]) return undefined;
      lasting[site] = folds[row];
    }
  }
  return lasting;
}

const [TIMES_AT_ONCE, SITES_AT_ONCE] = [256, 96];

/** Sums over time for site i and each earlier one: of 1, of b·b, of a·b + b·a, and of a·a. */
type Products = [Float64Array, Float64Array, Float64Array, Float64Array];

function addSite(
  { sums, width, count }: Totals,
  vectors: Vectors,
  folds: Int32Array,
  i: number,
  products: Products,
  start: number,
) {
  const [met, bb, ab, aa] = products;
  for (let j = 0; j < i; j++) {
    const r = chord(vectors, i, vectors, j);
    const place = r / width;
    if (!(place < count)) continue;
    const together = folds[j] === folds[i];
    const at = 4 * ((place | 0) + (together ? count : 0));
    sums[at] += 2 * met[start + j];
    sums[at + 1] += 2 * met[start + j] * r;
    sums[at + 2] += 2 * bb[start + j];
    sums[at + 3] += together ? 2 * aa[start + j] : ab[start + j];
  }
}

/** A pair of sites keeps its bin, so its sums over time are matrix products, and it is binned once. */
function addBySite(
  totals: Totals,
  { vectors, times }: Batch,
  analyses: Analysis[],
  folds: Int32Array,
  progress: Progress,
) {
  const [n, T] = [folds.length, times.length];
  const [present, b, a, ab, ba] = [T, T, T, 2 * T, 2 * T].map((cols) => zeros(n, cols));
  times.forEach(({ sites, omb }, t) => {
    const { passiveOma } = analyses[t];
    for (let k = 0; k < sites.length; k++) {
      const at = sites[k] * T + t;
      present.data[at] = 1;
      b.data[at] = ab.data[2 * at + 1] = ba.data[2 * at] = omb[k];
      a.data[at] = ab.data[2 * at] = ba.data[2 * at + 1] = passiveOma[k];
    }
  });
  const alone = new Set(folds).size === n;
  const part = ({ cols, data }: Matrix, from: number, to: number) => ({
    rows: to - from,
    cols,
    data: data.subarray(from * cols, to * cols),
  });
  for (let first = 0; first < n; first += SITES_AT_ONCE) {
    progress((first / n) ** 2);
    const end = Math.min(n, first + SITES_AT_ONCE);
    const over = (x: Matrix, y = x) => multiplyTransposed(part(x, first, end), part(y, 0, end)).data;
    const products: Products = [over(present), over(b), over(ab, ba), alone ? new Float64Array() : over(a)];
    for (let i = first; i < end; i++) addSite(totals, vectors, folds, i, products, (i - first) * end);
  }
}

/** `analyses` are those of the batches' times, in order. Each pair counts in both of its orders. */
export function passiveCovariances(
  batches: Batch[],
  analyses: Analysis[],
  withholding: Withholding,
  binning: Binning,
  progress: Progress,
) {
  const totals = { ...binning, sums: new Float64Array(8 * binning.count) };
  let done = 0;
  for (const whole of batches) {
    const folds =
      withholding.minDistance === 0 && (binning.stride ?? 1) === 1 && lastingFolds(whole, withholding);
    const size = folds ? TIMES_AT_ONCE : whole.times.length;
    for (let first = 0; first < whole.times.length; first += size) {
      const batch = { ...whole, times: whole.times.slice(first, first + size) };
      const end = done + batch.times.length;
      const [own, report] = [
        analyses.slice(done, end),
        partOf(progress, done / analyses.length, end / analyses.length),
      ];
      if (folds) addBySite(totals, batch, own, folds, report);
      else addByTime(totals, batch, own, withholding, report);
      done = end;
    }
  }
  const half = 4 * binning.count;
  return {
    passiveActive: means(totals.sums.subarray(0, half)),
    passivePassive: means(totals.sums.subarray(half)),
  };
}

export type PassiveCovariances = ReturnType<typeof passiveCovariances>;
