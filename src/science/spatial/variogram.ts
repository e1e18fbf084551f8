/** Half the mean squared difference of pairs against distance, with copies that differ from it as sampling error does. */
import { occupied } from '../departures/bins';
import { BLOCK_DEPTH, VARIOGRAM_BINS, type VariogramSums } from './variogram-sums';

/** What is fitted. */
export interface Curve {
  halfSquare: number[];
  /** Of the rows, about their mean. */
  variance: number;
}

export interface Variogram extends Curve {
  pairs: number[];
  distance: number[];
  cycles: number;
  mean: number;
  /** Half the mean squared difference of rows at one place, if there are pairs enough. */
  atOnePlace?: number;
  /** One set from stretches of time, and one from squares of the map, where there are enough of them. */
  replicates: Curve[][];
}

/** Neighbouring bins are joined until they have so many pairs. */
export const FEWEST_PAIRS = 30;
const FEWEST_BLOCKS = 4;

const blocksIn = (sums: Float64Array) =>
  Array.from({ length: sums.length / BLOCK_DEPTH }, (_, k) =>
    sums.subarray(k * BLOCK_DEPTH, (k + 1) * BLOCK_DEPTH),
  );

/** The bins that are joined, as the places of their sums in a block. */
function joinBins(total: Float64Array): number[][] {
  const joined: number[][] = [];
  let [open, pairs]: [number[], number] = [[], 0];
  for (let bin = 1; bin <= VARIOGRAM_BINS; bin++) {
    open.push(3 * bin);
    pairs += total[3 * bin];
    if (pairs < FEWEST_PAIRS) continue;
    joined.push(open);
    [open, pairs] = [[], 0];
  }
  return joined;
}

export function variogramOf({ origin, cycles, times, squares, repeats }: VariogramSums): Variogram {
  const total = new Float64Array(BLOCK_DEPTH);
  squares.forEach((value, i) => (total[i % BLOCK_DEPTH] += value));
  const joined = joinBins(total);
  const sumsOf = (block: Float64Array, k: number) =>
    joined.map((bins) => bins.reduce((sum, at) => sum + block[at + k], 0));
  const varianceOf = ([n, sum, squared]: Float64Array) => Math.max(0, squared / n - (sum / n) ** 2);
  const pairs = sumsOf(total, 0);
  const halfSquare = sumsOf(total, 1).map((sum, bin) => Math.max(0, sum / pairs[bin]));
  const variance = varianceOf(total);

  /** The jackknife: leaving out one of k blocks moves an estimate by about 1/√(k − 1) of its standard error. */
  const replicatesOf = (blocks: Float64Array[]): Curve[] =>
    blocks.map((block) => {
      const rest = total.map((value, i) => value - block[i]);
      const stretch = (whole: number, part: number) => whole + Math.sqrt(blocks.length - 1) * (part - whole);
      const [counts, sums] = [sumsOf(rest, 0), sumsOf(rest, 1)];
      return {
        halfSquare: halfSquare.map((whole, bin) =>
          counts[bin] > 0 ? stretch(whole, sums[bin] / counts[bin]) : whole,
        ),
        variance: stretch(variance, varianceOf(rest)),
      };
    });
  const divisions = [times ? occupied(times) : [], blocksIn(squares).filter(([rows]) => rows > 0)];
  return {
    pairs,
    halfSquare,
    distance: sumsOf(total, 2).map((sum, bin) => sum / pairs[bin]),
    variance,
    mean: origin + total[1] / total[0],
    cycles,
    atOnePlace: repeats[0] >= FEWEST_PAIRS ? Math.max(0, repeats[1] / repeats[0]) : undefined,
    replicates: divisions.filter((blocks) => blocks.length >= FEWEST_BLOCKS).map(replicatesOf),
  };
}

/** The distance at which the curve has made half its rise: about how far errors are shared. */
export function halfwayOf({ distance, halfSquare }: Variogram): number | undefined {
  const half = (Math.min(...halfSquare) + Math.max(...halfSquare)) / 2;
  const bin = halfSquare.findLastIndex((value) => value < half);
  // A flat curve is noise, and must not suggest a scale far from the pairs' own.
  return bin < 0 ? undefined : Math.max(distance[bin], distance[distance.length - 1] / 16);
}
