/**
 * The sums of thousands of groups side by side in flat arrays, one lane for each. They hold what `momentsOf`, `costSums`,
 * `blocksOf` and `extremesOf` give, without an object for each group until the end.
 */
import { addTails, emptyTails, enterTails, scaleTails } from './lane-tails';
import { about, type Moments, type Pivot } from './moments';

/** Where a lane's numbers lie. Moments are about the lane's pivot, in the order of `ORDERS`. */
export const AT = {
  pivot: 0,
  /** Of O−B and O−A where there are both; then the count and four powers of O−B where there is no O−A. */
  paired: 2,
  unpaired: 17,
  /** The count of the rows with σ_o, and their sums of σ_o², (O−B)/σ_o and its square. */
  assigned: 22,
  /** With O−A too: the count, the sums of `CostSums`, and the squares of the terms of DFS and of s_o². */
  cost: 26,
  /** The one σ_o of all rows so far: 0 before the first, and NaN once they differ. */
  sigma: 32,
} as const;
export const LANE = 33;
/** The count, Σu, Σv, Σuu, Σuv and Σvv of each cluster. */
export const CLUSTER = 6;

/** Places in `Moments.sums`. */
const ORDERS = [0, 5, 1, 10, 6, 2, 15, 11, 7, 3, 20, 16, 12, 8, 4];

/** Plain data. */
export interface Lanes {
  count: number;
  sums: Float64Array;
  /** How many each lane has. */
  clusterCount: number;
  clusters: Float64Array;
  /** Of O−B; and of O−B over σ_o, in the lanes where that differs. */
  tails: Float64Array;
  scaledTails?: Float64Array;
}

export const emptyLanes = (count: number, clusterCount: number): Lanes => ({
  count,
  sums: new Float64Array(count * LANE),
  clusterCount,
  clusters: new Float64Array(count * clusterCount * CLUSTER),
  tails: emptyTails(count),
});

/** Some used rows of one lane, at the start of arrays that serve again. O−A and σ_o may be NaN, and a cluster −1. */
export interface Run {
  length: number;
  omb: Float64Array;
  oma: Float64Array;
  sigmaO: Float64Array;
  cluster: Int32Array;
}

const rowsIn = (sums: Float64Array, at: number) => sums[at + AT.paired] + sums[at + AT.unpaired];

function meanOf(values: Float64Array, length: number): number {
  let [total, count] = [0, 0];
  for (let i = 0; i < length; i++)
    if (!Number.isNaN(values[i])) {
      total += values[i];
      count++;
    }
  return count > 0 ? total / count : 0;
}

function addUnpaired(sums: Float64Array, at: number, x: number): void {
  sums[at]++;
  sums[at + 1] += x;
  sums[at + 2] += x * x;
  sums[at + 3] += x * x * x;
  sums[at + 4] += x * x * (x * x);
}

// prettier-ignore
function addMoments({ sums, clusters, clusterCount }: Lanes, lane: number, { length, omb, oma, cluster }: Run): void {
  const at = lane * LANE + AT.paired;
  const pu = sums[lane * LANE], pv = sums[lane * LANE + 1];
  let n = 0, u = 0, v = 0, uu = 0, uv = 0, vv = 0;
  let uuu = 0, uuv = 0, uvv = 0, vvv = 0, uuuu = 0, uuuv = 0, uuvv = 0, uvvv = 0, vvvv = 0;
  for (let i = 0; i < length; i++) {
    const x = omb[i] - pu, y = oma[i] - pv;
    if (Number.isNaN(y)) {
      addUnpaired(sums, lane * LANE + AT.unpaired, x);
      continue;
    }
    const xx = x * x, xy = x * y, yy = y * y;
    n++; u += x; v += y; uu += xx; uv += xy; vv += yy;
    uuu += xx * x; uuv += xx * y; uvv += x * yy; vvv += yy * y;
    uuuu += xx * xx; uuuv += xx * xy; uuvv += xx * yy; uvvv += xy * yy; vvvv += yy * yy;
    if (cluster[i] < 0) continue;
    const to = (lane * clusterCount + cluster[i]) * CLUSTER;
    clusters[to]++; clusters[to + 1] += x; clusters[to + 2] += y;
    clusters[to + 3] += xx; clusters[to + 4] += xy; clusters[to + 5] += yy;
  }
  sums[at] += n; sums[at + 1] += u; sums[at + 2] += v; sums[at + 3] += uu; sums[at + 4] += uv; sums[at + 5] += vv;
  sums[at + 6] += uuu; sums[at + 7] += uuv; sums[at + 8] += uvv; sums[at + 9] += vvv;
  sums[at + 10] += uuuu; sums[at + 11] += uuuv; sums[at + 12] += uuvv; sums[at + 13] += uvvv; sums[at + 14] += vvvv;
}

/** Leaves O−B over σ_o in place of σ_o, and says whether every σ_o was `sigma`. */
// prettier-ignore
function addAssigned(sums: Float64Array, at: number, { length, omb, oma, sigmaO }: Run, sigma: number): boolean {
  let count = 0, variance = 0, total = 0, squares = 0, same = true;
  let p = 0, aa = 0, ab = 0, assigned = 0, dfsSquares = 0, ivanovSquares = 0;
  for (let i = 0; i < length; i++) {
    const s = sigmaO[i];
    const b = omb[i] / s, a = oma[i] / s;
    sigmaO[i] = b;
    if (s !== sigma) same = false;
    if (Number.isNaN(s)) continue;
    count++; variance += s * s; total += b; squares += b * b;
    if (Number.isNaN(a)) continue;
    const ivanov = a * b, dfs = a * (b - a);
    p++; aa += a * a; ab += ivanov; assigned += s * s; dfsSquares += dfs * dfs; ivanovSquares += ivanov * ivanov;
  }
  const own = at + AT.assigned, cost = at + AT.cost;
  sums[own] += count; sums[own + 1] += variance; sums[own + 2] += total; sums[own + 3] += squares;
  sums[cost] += p; sums[cost + 1] += aa; sums[cost + 2] += ab; sums[cost + 3] += assigned;
  sums[cost + 4] += dfsSquares; sums[cost + 5] += ivanovSquares;
  return same;
}

/** While a lane has one σ_o, its scaled tails follow from the plain ones. This ends that. */
function keepScaled(lanes: Lanes, lane: number): Float64Array {
  const scaled = (lanes.scaledTails ??= emptyTails(lanes.count));
  const sigma = lanes.sums[lane * LANE + AT.sigma];
  if (sigma > 0) scaleTails(lanes.tails, lane, sigma, scaled);
  lanes.sums[lane * LANE + AT.sigma] = NaN;
  return scaled;
}

/** It uses up the run. @param assigned The file has σ_o. */
export function addRun(lanes: Lanes, lane: number, run: Run, assigned: boolean): void {
  const { sums } = lanes;
  const at = lane * LANE;
  if (run.length === 0) return;
  if (rowsIn(sums, at) === 0) {
    sums[at] = meanOf(run.omb, run.length);
    if (assigned) sums[at + AT.sigma] = run.sigmaO[0];
  }
  if (sums[at + AT.paired] === 0) sums[at + 1] = meanOf(run.oma, run.length);
  addMoments(lanes, lane, run);
  if (assigned && !addAssigned(sums, at, run, sums[at + AT.sigma]))
    enterTails(keepScaled(lanes, lane), lane, run.sigmaO, run.length);
  enterTails(lanes.tails, lane, run.omb, run.length);
}

/** Of O−B and O−A in the rows that have both; and of O−B with itself in the others. */
export function momentsIn({ sums }: Lanes, lane: number): { paired: Moments; unpaired: Moments } {
  const at = lane * LANE;
  const [paired, unpaired] = [new Array<number>(25).fill(0), new Array<number>(25).fill(0)];
  ORDERS.forEach((order, k) => {
    paired[order] = sums[at + AT.paired + k];
    unpaired[order] = sums[at + AT.unpaired + Math.floor(order / 5) + (order % 5)];
  });
  return {
    paired: { pivot: [sums[at], sums[at + 1]], sums: paired },
    unpaired: { pivot: [sums[at], sums[at]], sums: unpaired },
  };
}

function addClusters(into: Lanes, from: Lanes, lane: number, [du, dv]: Pivot): void {
  const [to, own, length] = [into.clusters, from.clusters, into.clusterCount * CLUSTER];
  for (let at = lane * length; at < (lane + 1) * length; at += CLUSTER) {
    const n = own[at];
    const u = own[at + 1];
    const v = own[at + 2];
    to[at] += n;
    to[at + 1] += u + n * du;
    to[at + 2] += v + n * dv;
    to[at + 3] += own[at + 3] + du * (2 * u + n * du);
    to[at + 4] += own[at + 4] + du * v + dv * u + n * du * dv;
    to[at + 5] += own[at + 5] + dv * (2 * v + n * dv);
  }
}

function mergeLane(into: Lanes, from: Lanes, lane: number): void {
  const { sums } = into;
  const at = lane * LANE;
  if (rowsIn(sums, at) === 0) [sums[at], sums[at + AT.sigma]] = [from.sums[at], from.sums[at + AT.sigma]];
  if (sums[at + AT.paired] === 0) sums[at + 1] = from.sums[at + 1];
  const { paired, unpaired } = momentsIn(from, lane);
  const moved = about(paired, [sums[at], sums[at + 1]]).sums;
  ORDERS.forEach((order, k) => (sums[at + AT.paired + k] += moved[order]));
  const alone = unpaired.sums[0] > 0 ? about(unpaired, [sums[at], sums[at]]).sums : unpaired.sums;
  for (let power = 0; power <= 4; power++) sums[at + AT.unpaired + power] += alone[power];
  for (let k = AT.assigned; k < AT.sigma; k++) sums[at + k] += from.sums[at + k];
  addClusters(into, from, lane, [from.sums[at] - sums[at], from.sums[at + 1] - sums[at + 1]]);
  if (sums[at + AT.sigma] !== from.sums[at + AT.sigma])
    addTails(keepScaled(into, lane), keepScaled(from, lane), lane);
  addTails(into.tails, from.tails, lane);
}

/** Adds `from`, which it uses up, to lanes of the same groups. */
export function mergeLanes(into: Lanes, from: Lanes): void {
  for (let lane = 0; lane < into.count; lane++)
    if (rowsIn(from.sums, lane * LANE) > 0) mergeLane(into, from, lane);
}
