/**
 * The sums of thousands of groups side by side in flat arrays, one lane for each. They hold what `momentsOf`, `costSums`,
 * `blocksOf` and `extremesOf` give, without an object for each group until the end.
 */
import { addTails, emptyTails, scaleTails } from './lane-tails';
import { about, type Moments, type Pivot } from './moments';

/** Where a lane's numbers lie, here and in src/numerics/kernels/assembly/lanes.ts. Moments are about the lane's pivot, in the order of `ORDERS`. */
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

const rowsIn = (sums: Float64Array, at: number) => sums[at + AT.paired] + sums[at + AT.unpaired];

/** While a lane has one σ_o, its scaled tails follow from the plain ones. This ends that. */
function keepScaled(lanes: Lanes, lane: number): Float64Array {
  const scaled = (lanes.scaledTails ??= emptyTails(lanes.count));
  const sigma = lanes.sums[lane * LANE + AT.sigma];
  if (sigma > 0) scaleTails(lanes.tails, lane, sigma, scaled);
  lanes.sums[lane * LANE + AT.sigma] = NaN;
  return scaled;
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
