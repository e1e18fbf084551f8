/** Turns part of a slab, which lies location by location, into the used rows of each of its channels. */
import type { Observations } from '../../../../data/observations/observations';
import type { Run } from '../../../../science/departures/lanes';

/** So many locations and channels are turned at a time, which keeps them in the processor's cache. */
export const RUN = 128;
export const ABREAST = 64;

/** An odd number of cache lines, so that the runs do not compete for one set of them. */
const STEP = RUN + 8;
const [b, a, s] = [0, 1, 2].map(() => new Float64Array(ABREAST * STEP));
const cluster = new Int32Array(ABREAST * STEP);
const ends = new Int32Array(ABREAST);
const runs = Array.from({ length: ABREAST }, (_, k): Run => {
  const [omb, oma, sigmaO] = [b, a, s].map((all) => all.subarray(k * STEP));
  return { length: 0, omb, oma, sigmaO, cluster: cluster.subarray(k * STEP) };
});

/** Some locations of a slab: where each one's values start, and its cluster. */
interface Stretch {
  starts: Int32Array;
  clusters: Int32Array;
}

export function gatherRuns(
  { status, numbers }: Observations,
  { starts, clusters }: Stretch,
  first: number,
  count: number,
): void {
  const { omb, oma = omb, sigmaO = omb } = numbers;
  for (let k = 0; k < count; k++) ends[k] = k * STEP;
  for (let row = 0; row < starts.length; row++) {
    const own = clusters[row];
    // Every value is written, and the next overwrites it unless its status is 0, for used. A choice would be slower.
    for (let k = 0, at = starts[row] + first; k < count; k++, at++) {
      const to = ends[k];
      b[to] = omb[at];
      a[to] = oma[at];
      s[to] = sigmaO[at];
      cluster[to] = own;
      ends[k] = to + ((status[at] - 1) >>> 31);
    }
  }
  if (!numbers.oma) a.fill(NaN);
}

/** That of the k-th channel, until the next are gathered. */
export function runOf(k: number): Run {
  runs[k].length = ends[k] - k * STEP;
  return runs[k];
}
