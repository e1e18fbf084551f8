/** One lane as the sums that a group's rows would have given. */
import { KEY_RANGE } from '../../../../observations/station-keys';
import { binAxis, emptyBins, FLAT } from '../../../../science/departures/bins';
import type { BinnedMoments } from '../../../../science/departures/blocks';
import { tailsIn } from '../../../../science/departures/lane-tails';
import { AT, CLUSTER, LANE, momentsIn, type Lanes } from '../../../../science/departures/lanes';
import {
  countOf,
  firstOf,
  mergeMoments,
  uncentred,
  type Moments,
} from '../../../../science/departures/moments';
import { emptySums, MOST_BLOCKS, type BlockSums } from '../group-sums';
import type { StationSums } from '../station-sums';

function oneCycle({ pivot, sums }: Moments, cycle: number): BinnedMoments {
  const bins = emptyBins(binAxis(cycle, cycle, MOST_BLOCKS), FLAT, CLUSTER + 1);
  bins.sums.set([sums[0], sums[5], sums[1], sums[10], sums[6], sums[2], sums[0] * cycle]);
  return { pivot, bins };
}

/** The clusters share the range of the keys evenly, as bins of many keys do. */
function clustersOf({ clusters, clusterCount }: Lanes, lane: number, { pivot }: Moments): BinnedMoments {
  const bins = emptyBins(binAxis(0, KEY_RANGE - 1, clusterCount), FLAT, CLUSTER + 1);
  for (let k = 0, from = lane * clusterCount * CLUSTER; k < clusterCount; k++)
    for (let i = 0; i < CLUSTER; i++) bins.sums[k * (CLUSTER + 1) + i] = clusters[from++];
  return { pivot, bins };
}

/** @param cycle The number of the one cycle that its rows are in. */
export function sumsOfLane(
  lanes: Lanes,
  lane: number,
  cycle: number,
  stations?: Omit<StationSums, 'clusters'>,
): BlockSums {
  const { paired, unpaired } = momentsIn(lanes, lane);
  const omb = countOf(unpaired) > 0 ? mergeMoments(firstOf(paired), unpaired) : paired;
  if (countOf(omb) === 0) return emptySums();
  const own = lanes.sums.subarray(lane * LANE, (lane + 1) * LANE);
  const [countO, varianceO, sum, squares] = own.subarray(AT.assigned);
  const [p, aa, ab, assigned, dfsSquares, ivanovSquares] = own.subarray(AT.cost);
  const raw = uncentred(omb).sums;
  const plain = { count: raw[0], sum: raw[5], squares: raw[10], tails: tailsIn(lanes.tails, lane) };
  const scaled = Number.isNaN(own[AT.sigma]) && lanes.scaledTails;
  const sigmaO = scaled
    ? { count: countO, sum, squares, tails: tailsIn(scaled, lane) }
    : own[AT.sigma] || undefined;
  const any = countOf(paired) > 0;
  return {
    omb,
    paired,
    cycles: any ? oneCycle(paired, cycle) : undefined,
    stations: stations && { clusters: any ? clustersOf(lanes, lane, paired) : undefined, ...stations },
    assigned: { countO, varianceO, countB: 0, varianceB: 0, varianceBoth: 0 },
    cost: { p, aa, ab, assigned },
    conditions: {
      extremes: { plain, sigmaO, total: undefined },
      dfsSquares,
      ivanovSquares,
      countB: 0,
      varianceB: 0,
    },
  };
}
