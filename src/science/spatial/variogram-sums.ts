/**
 * Half the squared difference of pairs of rows, in bins that widen with distance. What two rows share cancels in their
 * difference, so near pairs measure the unshared variance far more closely than their product does.
 */
import { binAxis, emptyBins, mergeBins, type Bins } from '../departures/bins';
import { scanner } from './neighbours';
import { forEachNeighbourhood, reachOf, type Places } from './places';

/** Near pairs are rare, and are all taken. Far ones abound, and are taken from only some of the places. */
const TIERS = [
  { share: 1 / 8, edges: [0, 1, 2, 3, 4, 5, 6, 8, 10, 12, 14, 17, 20, 24, 28, 32], mostCentres: Infinity },
  { share: 1, edges: [4, 5, 6, 7, 8, 10, 12, 14, 16, 19, 22, 25, 28, 32], mostCentres: 256 },
];
/** The edges are in this many parts of a tier's range. */
const PARTS = 32;

export const VARIOGRAM_BINS = TIERS.reduce((bins, { edges }) => bins + edges.length - 1, 0);
/** A block holds the count, Σx and Σx² of its rows; then, for each bin, its pairs, Σ½(xᵢ − xⱼ)² and Σr. */
export const BLOCK_DEPTH = 3 * (1 + VARIOGRAM_BINS);
const MOST_BLOCKS = 16;
/** The width of a square of the map, as a share of the greatest distance. */
const SQUARE = 1 / 4;

/** Plain data. The same sums are divided in two ways, whose scatter gives the sampling error. */
export interface VariogramSums {
  /** What x is counted from. */
  origin: number;
  cycles: number;
  /** By stretches of time. */
  times?: Bins;
  /** By sets of squares of the map. */
  squares: Float64Array;
  /** The pairs of rows at one place, and their Σ½(xᵢ − xⱼ)². */
  repeats: [pairs: number, sum: number];
}

export const emptyVariogram = (): VariogramSums => ({
  origin: 0,
  cycles: 0,
  repeats: [0, 0],
  squares: new Float64Array(MOST_BLOCKS * BLOCK_DEPTH),
});

function shift(blocks: Float64Array, by: number): Float64Array {
  const shifted = blocks.slice();
  for (let at = 0; at < blocks.length; at += BLOCK_DEPTH) {
    shifted[at + 1] += blocks[at] * by;
    shifted[at + 2] += by * (2 * blocks[at + 1] + blocks[at] * by);
  }
  return shifted;
}

/** Adds `from` to `into`. */
export function mergeVariograms(into: VariogramSums, from: VariogramSums): void {
  if (!from.times) return;
  if (!into.times) into.origin = from.origin;
  const by = from.origin - into.origin;
  into.cycles += from.cycles;
  from.repeats.forEach((value, i) => (into.repeats[i] += value));
  into.times = mergeBins(into.times, { ...from.times, sums: shift(from.times.sums, by) });
  shift(from.squares, by).forEach((value, i) => (into.squares[i] += value));
}

function scramble(value: number): number {
  const mixed = Math.imul(value ^ (value >>> 15), 0x2c1b3c6d);
  return Math.imul(mixed ^ (mixed >>> 13), 0x297a2d39) >>> 8;
}

/** Where each place's block starts. The order of the axes may change from cycle to cycle, and does not matter. */
function squaresOf({ vectors: [u, v, w], reach }: Places): Int32Array {
  const along = (value: number) => scramble(Math.floor(value / (SQUARE * reach)) + 0x9e37);
  const starts = new Int32Array(u.length);
  for (let i = 0; i < u.length; i++)
    starts[i] = BLOCK_DEPTH * (scramble(along(u[i]) + along(v[i]) + along(w[i])) % MOST_BLOCKS);
  return starts;
}

/** Adds the rows to their blocks, and returns each place's count, Σx, Σx² and count again. */
function gather(
  squares: Float64Array,
  starts: Int32Array,
  places: Places,
  x: ArrayLike<number>,
  origin: number,
) {
  const totals = new Float64Array(4 * places.count);
  const ownRows = places.levels?.own ?? x.length;
  for (let row = 0; row < x.length; row++) {
    const place = places.placeOf[row];
    const value = x[row] - origin;
    if (row < ownRows) {
      const at = place < 0 ? 0 : starts[place];
      squares[at]++;
      squares[at + 1] += value;
      squares[at + 2] += value * value;
    }
    if (place < 0) continue;
    totals[4 * place + 3] = ++totals[4 * place];
    totals[4 * place + 1] += value;
    totals[4 * place + 2] += value * value;
  }
  return totals;
}

function addRepeats(repeats: VariogramSums['repeats'], places: Places, totals: Float64Array): void {
  for (let i = 0; i < places.count; i++) {
    const n = totals[4 * i];
    if (n < 2 || (places.levels && places.levels.values[i] > places.levels.top)) continue;
    repeats[0] += (n * (n - 1)) / 2;
    repeats[1] += (n * totals[4 * i + 2] - totals[4 * i + 1] * totals[4 * i + 1]) / 2;
  }
}

function sumLayer(
  { squares, repeats }: Pick<VariogramSums, 'squares' | 'repeats'>,
  places: Places,
  x: ArrayLike<number>,
  origin: number,
  maxDistance: number,
  turn: number,
) {
  const starts = squaresOf(places);
  const totals = gather(squares, starts, places, x, origin);
  addRepeats(repeats, places, totals);
  let first = 3;
  for (const { share, edges, mostCentres } of TIERS) {
    const range = share * maxDistance;
    const within = { ...places, reach: reachOf(places.geographic, range) };
    const { near, scan } = scanner(within, totals, { binWidth: range / PARTS, maxDistance: range });
    const stride = Math.max(1, Math.ceil(places.count / mostCentres));
    const offset = first;
    forEachNeighbourhood(within, (i, end, nextStart, nextEnd) => {
      if ((i + turn) % stride !== 0) return;
      scan(i, i + 1, end);
      scan(i, nextStart, nextEnd);
      const [n, sum, squared] = [totals[4 * i], totals[4 * i + 1], totals[4 * i + 2]];
      for (let bin = 0, to = starts[i] + offset; bin + 1 < edges.length; bin++, to += 3)
        for (let at = 4 * edges[bin]; at < 4 * edges[bin + 1]; at += 4) {
          squares[to] += n * near[at];
          squares[to + 1] += (squared * near[at] + n * near[at + 2]) / 2 - sum * near[at + 1];
          squares[to + 2] += n * near[at + 3];
        }
      near.fill(0);
    });
    first += 3 * (edges.length - 1);
  }
}

/** Adds one cycle, whose layers' places are indexed for `maxDistance`. Its number orders it in time. */
export function addVariogram(
  sums: VariogramSums,
  layers: { places: Places; x: ArrayLike<number> }[],
  maxDistance: number,
  cycle: number,
): void {
  const { squares, repeats } = emptyVariogram();
  const origin = layers[0].x[0];
  const turn = scramble(cycle % 1_000_003);
  for (const { places, x } of layers) sumLayer({ squares, repeats }, places, x, origin, maxDistance, turn);
  const times = emptyBins(binAxis(cycle, cycle, MOST_BLOCKS), binAxis(0, 0, 2), BLOCK_DEPTH);
  squares.forEach((value, i) => (times.sums[i % BLOCK_DEPTH] += value));
  mergeVariograms(sums, { origin, cycles: 1, times, squares, repeats });
}
