/** Sums one piece of a swath as blocks of locations by channels. */
import { Status, type Label, type Observations } from '../../../../data/observations/observations';
import { SpareArrays } from '../../../../numerics/spare-arrays';
import { REASONS } from '../../../../observations/blocks';
import type { GroupIdentity } from '../../../../observations/groups';
import { allRows, gatherCodes } from '../../../../observations/indices';
import { mixtureOf, type Mixture } from '../../../../observations/mixture';
import { rowsOfFile } from '../../../../observations/rows';
import type { RowSource } from '../../../../observations/source';
import { KEY_RANGE, stationKeys } from '../../../../observations/station-keys';
import { groupOfChannel, type LocationGroup, type OpenPiece } from '../../../../observations/swath-rows';
import { addRun, emptyLanes, type Lanes } from '../../../../science/departures/lanes';
import type { Experiment } from '../../schema';
import { addProfiles, emptyMatrix, type MatrixSums } from '../matrix-sums';
import type { PictureSums } from '../picture-sums';
import { roomOf, rowsEach } from '../station-sums';
import { isWished, MOST_PICTURED, type Wish } from '../summary';
import { PiecePictures } from './pictures';
import type { BlockPlan } from './plan';
import { ABREAST, gatherRuns, RUN, runOf } from './runs';
import { addLocation, hasRoomFor, locationsFor, type SampledLocation } from './sample';

/** The sums of one group of locations. Plain data. */
export interface PatchSums extends GroupIdentity {
  channels: Label[];
  /** One for each channel, or one for all. */
  lanes: Lanes;
  /** For each channel, its rows by reason. */
  counts: Float64Array;
  /** Of the locations that have a used row. */
  mixture: Mixture;
  /** Absent if the locations have neither names nor places. */
  sample?: SampledLocation[];
  named: boolean;
  matrix?: MatrixSums;
  /** By the key of the group. */
  pictures: Map<string, PictureSums>;
  /** The places in the piece of the locations that have a used row, and for each a bit for each channel that is used. */
  live: Int32Array;
  usedBits: Uint8Array;
}

export interface PieceOrder {
  experiment: Experiment;
  source: RowSource;
  plan: BlockPlan;
  wish?: Wish;
  /** The experiment has other files. */
  several: boolean;
}

/** Multiplies a used value by 1, and any other by NaN. */
const IF_USED = Float64Array.from(REASONS, (reason) => (reason === 'used' ? 1 : NaN));

function copyUsed(
  from: Float64Array,
  status: Uint8Array,
  start: number,
  columns: Int32Array,
  into: Float64Array,
  to: number,
) {
  for (let j = 0; j < columns.length; j++)
    into[to + j] = from[start + columns[j]] * IF_USED[status[start + columns[j]]];
  return into;
}

const spare = new SpareArrays();

class Patch {
  private readonly lanes: Lanes;
  private readonly counts: Float64Array;
  private readonly usedBits: Uint8Array;
  private readonly live: number[] = [];
  private readonly sample: SampledLocation[] = [];
  private readonly matrix?: MatrixSums;
  private readonly pictures = new Map<string, PiecePictures>();
  private readonly columns: Int32Array;
  /** How many of the group's locations earlier slabs had. */
  private done = 0;

  constructor(
    private readonly group: LocationGroup,
    private readonly piece: OpenPiece,
    private readonly keys: Float64Array | undefined,
    private readonly order: PieceOrder,
  ) {
    const { channels, locations } = piece;
    const { plan, experiment, source, wish } = order;
    this.lanes = emptyLanes(plan.apart ? channels.length : 1, keys ? this.room.clusters : 0);
    this.counts = new Float64Array(channels.length * REASONS.length);
    this.usedBits = new Uint8Array(group.rows.length * Math.ceil(channels.length / 8));
    this.matrix = experiment.matrix && emptyMatrix();
    this.columns = Int32Array.from(channels.keys());
    // Among many groups, the one that will be shown is unknown. It is read again by itself.
    if (!wish || (!wish.labels && plan.groups > MOST_PICTURED)) return;
    for (let lane = 0; lane < this.lanes.count; lane++) {
      const { key, labels } = groupOfChannel(group, channels[lane], source);
      if (wish.labels && !isWished(wish, labels)) continue;
      this.pictures.set(
        key,
        new PiecePictures(locations, plan.apart ? [lane, lane + 1] : [0, channels.length]),
      );
    }
  }

  private get room() {
    return roomOf(rowsEach(this.order.plan.groups));
  }

  /** Counts a location's rows by reason, and notes which are used. */
  private tally(status: Uint8Array, start: number): boolean {
    const { counts, usedBits } = this;
    const width = this.columns.length;
    const first = this.live.length * Math.ceil(width / 8);
    let any = 0;
    for (let byte = 0; 8 * byte < width; byte++) {
      let bits = 0;
      for (let j = 8 * byte, end = Math.min(width, j + 8); j < end; j++) {
        const own = status[start + j];
        counts[own * width + j]++;
        bits |= Number(own === Status.used) << (j & 7);
      }
      any |= usedBits[first + byte] = bits;
    }
    return any !== 0;
  }

  private addLanes(values: Observations, rows: Int32Array, starts: Int32Array): void {
    const { lanes, keys } = this;
    const clusterOf = (row: number) =>
      keys && keys[row] >= 0 ? Math.floor((keys[row] / KEY_RANGE) * lanes.clusterCount) : -1;
    const [width, assigned] = [this.columns.length, values.numbers.sigmaO !== undefined];
    const clusters = rows.map(clusterOf);
    for (let first = 0; first < rows.length; first += RUN) {
      // In order of cluster, the sums of all lanes are met as they lie in memory.
      const order = allRows(Math.min(RUN, rows.length - first))
        .map((k) => first + k)
        .sort((i, j) => clusters[i] - clusters[j] || i - j);
      const stretch = { starts: gatherCodes(starts, order), clusters: gatherCodes(clusters, order) };
      for (let channel = 0; channel < width; channel += ABREAST) {
        const count = Math.min(ABREAST, width - channel);
        gatherRuns(values, stretch, channel, count);
        for (let k = 0; k < count; k++) addRun(lanes, lanes.count > 1 ? channel + k : 0, runOf(k), assigned);
      }
    }
  }

  private addSample({ status, numbers }: Observations, rows: Int32Array, starts: Int32Array): void {
    const { keys, sample, columns } = this;
    const most = locationsFor(this.room, this.order.plan.apart);
    rows.forEach((row, k) => {
      if (!keys || !hasRoomFor(sample, keys[row], most)) return;
      // The location that must make room gives up its memory.
      const spare = sample.at(most - 1);
      const used = (from: Float64Array, into: Float64Array = new Float64Array(columns.length)) =>
        copyUsed(from, status, starts[k], columns, into, 0);
      const [omb, oma] = [used(numbers.omb, spare?.omb), numbers.oma && used(numbers.oma, spare?.oma)];
      addLocation(sample, { key: keys[row], omb, oma }, most);
    });
  }

  /** The used values of some channels, a row for each location. */
  private usedBlock(
    { status, numbers }: Observations,
    starts: Int32Array,
    columns: Int32Array,
    [b, a]: Float64Array[],
  ) {
    const block = (from: Float64Array, into: Float64Array) => {
      starts.forEach((start, k) => copyUsed(from, status, start, columns, into, k * columns.length));
      return {
        rows: starts.length,
        cols: columns.length,
        data: into.subarray(0, starts.length * columns.length),
      };
    };
    return [block(numbers.omb, b), numbers.oma && block(numbers.oma, a)] as const;
  }

  add(first: number, count: number, values: Observations): void {
    const { live, columns, matrix } = this;
    const [all, before] = [this.group.rows, live.length];
    for (; this.done < all.length && all[this.done] < first + count; this.done++)
      if (this.tally(values.status, (all[this.done] - first) * columns.length)) live.push(all[this.done]);
    const rows = Int32Array.from(live.slice(before));
    if (rows.length === 0) return;
    const starts = rows.map((row) => (row - first) * columns.length);
    this.addLanes(values, rows, starts);
    this.addSample(values, rows, starts);
    if (!matrix && this.pictures.size === 0) return;
    // Most of a sounder's channels may never be used, and then cost no products.
    const kept = this.lanes.count > 1 ? columns : columns.filter((column) => this.counts[column] > 0);
    spare.reclaim();
    const [b, a, ...more] = [0, 1, 2, 3].map(() => spare.take(values.count + 1));
    const [omb, oma] = this.usedBlock(values, starts, kept, [b, a]);
    if (matrix)
      addProfiles(
        matrix,
        Array.from(kept, (column) => this.piece.channels[column]),
        omb,
        oma,
      );
    for (const each of this.pictures.values()) each.add(rows, kept.length, [omb.data, oma?.data], more);
  }

  finish(): PatchSums {
    const { lanes, counts, matrix, piece, order } = this;
    const live = Int32Array.from(this.live);
    const period = order.several ? order.plan.traits.cycle?.period : undefined;
    const drawnAt = period && (period[0] + period[1]) / 2;
    const stations = piece.locations.labels.station?.codes;
    return {
      key: this.group.key,
      labels: this.group.labels,
      channels: piece.channels,
      lanes,
      counts,
      mixture: mixtureOf(piece.locations, live),
      sample: this.keys && this.sample,
      named: stations !== undefined && live.some((row) => stations[row] >= 0),
      matrix,
      pictures: new Map(
        [...this.pictures].map(([key, each]) => [key, each.finish(order.source.filter, drawnAt)]),
      ),
      live,
      usedBits: this.usedBits,
    };
  }
}

export function sumPiece(piece: OpenPiece, order: PieceOrder): PatchSums[] {
  const keys = stationKeys(rowsOfFile(piece.locations));
  const patches = piece.groups.map((group) => new Patch(group, piece, keys, order));
  for (const { first, count, values } of piece.slabs())
    for (const patch of patches) patch.add(first, count, values);
  return patches.map((patch) => patch.finish());
}
