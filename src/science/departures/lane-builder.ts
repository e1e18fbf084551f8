/** Fills lanes in the kernels' memory, from blocks of locations by channels. */
import { intsIn, loadKernels, type Kernels } from '../../numerics/kernels/workspace';
import { LANE_TAILS } from './lane-tails';
import { AT, CLUSTER, LANE, type Lanes } from './lanes';

/** In the kernels' memory, with NaN for what is not used. */
export interface LaneBlock {
  kernels: Kernels;
  width: number;
  omb: Float64Array;
  oma: Float64Array;
  sigmaO: Float64Array;
  /** There is a σ_o. */
  assigned: boolean;
}

export class LaneBuilder {
  /** Of the arrays that it needs. */
  static lengths(count: number, clusterCount: number): number[] {
    const run = loadKernels().RUN.value;
    return [count * LANE, count * clusterCount * CLUSTER, count * LANE_TAILS, count * LANE_TAILS, run, run];
  }

  private readonly lanes: Required<Lanes>;
  private readonly starts: Int32Array;
  private readonly rowClusters: Int32Array;

  /** @param count One lane for each channel, or one for all. */
  constructor(
    count: number,
    clusterCount: number,
    [sums, clusters, tails, scaledTails, ...run]: Float64Array[],
  ) {
    this.lanes = {
      count,
      clusterCount,
      sums: sums.fill(0),
      clusters: clusters.fill(0),
      tails: tails.fill(-Infinity),
      scaledTails,
    };
    [this.starts, this.rowClusters] = run.map((each) => intsIn(each));
  }

  /** @param starts Where each location's values start. @param clusters Each one's cluster, or −1. */
  add(
    { kernels, width, omb, oma, sigmaO, assigned }: LaneBlock,
    starts: Int32Array,
    clusters: Int32Array,
  ): void {
    const { lanes } = this;
    const [run, abreast, step] = [kernels.RUN.value, kernels.ABREAST.value, Number(lanes.count > 1)];
    const scaled = assigned ? lanes.scaledTails.byteOffset : 0;
    kernels.useLanes(
      lanes.sums.byteOffset,
      lanes.clusters.byteOffset,
      lanes.clusterCount,
      lanes.tails.byteOffset,
      scaled,
    );
    for (let first = 0; first < starts.length; first += run) {
      // In order of cluster, the sums of all lanes are met as they lie in memory.
      const order = Array.from(starts.subarray(first, first + run), (_, k) => first + k).sort(
        (i, j) => clusters[i] - clusters[j],
      );
      order.forEach((row, k) => {
        this.starts[k] = starts[row];
        this.rowClusters[k] = clusters[row];
      });
      for (let channel = 0; channel < width; channel += abreast) {
        const [count, at] = [Math.min(abreast, width - channel), 8 * channel];
        kernels.packRuns(
          order.length,
          this.starts.byteOffset,
          count,
          omb.byteOffset + at,
          oma.byteOffset + at,
          sigmaO.byteOffset + at,
        );
        kernels.addRuns(order.length, this.rowClusters.byteOffset, count, step * channel, step);
      }
    }
  }

  finish(): Lanes {
    const { sums, clusters, tails, scaledTails } = this.lanes;
    let varied = false;
    for (let at = AT.sigma; at < sums.length; at += LANE) varied ||= Number.isNaN(sums[at]);
    return {
      ...this.lanes,
      sums: sums.slice(),
      clusters: clusters.slice(),
      tails: tails.slice(),
      scaledTails: varied ? scaledTails.slice() : undefined,
    };
  }
}
