/** Sums one piece of a swath as blocks of locations by channels. */
import type { Label } from '../../../../data/observations/observations';
import { intsIn, ownWorkspace } from '../../../../numerics/kernels/workspace';
import { whileUsed } from '../../../../numerics/while-used';
import { REASONS } from '../../../../observations/blocks';
import type { GroupIdentity } from '../../../../observations/groups';
import { mixtureOf, pooledIn, type Mixture } from '../../../../observations/mixture';
import { rowsOfFile } from '../../../../observations/rows';
import type { RowSource } from '../../../../observations/source';
import { KEY_RANGE, stationKeys } from '../../../../observations/station-keys';
import { groupOfChannel, type OpenPiece } from '../../../../observations/swath-rows';
import { LaneBuilder } from '../../../../science/departures/lane-builder';
import type { Lanes } from '../../../../science/departures/lanes';
import type { Experiment } from '../../schema';
import type { MatrixSums } from '../matrix-sums';
import type { PictureSums } from '../picture-sums';
import { roomOf, rowsEach } from '../station-sums';
import { isWished, MOST_PICTURED, type Wish } from '../summary';
import { PieceMatrix } from './matrix';
import { PICTURE_ROOM, PiecePictures } from './pictures';
import type { BlockPlan } from './plan';
import { addLocation, hasRoomFor, locationsFor, type SampledLocation } from './sample';
import { fillSlab, slabIn, slabLengths, type Slab, type Stretch } from './slab';

/** The sums of one group of locations. Plain data. */
export interface PatchSums extends GroupIdentity {
  channels: Label[];
  /** One for each channel, or one for all. */
  lanes: Lanes;
  /** For each reason, the rows of each channel. */
  counts: Float64Array;
  /** Of each lane's used rows, without the channels. One stands for all if the locations are alike. */
  mixtures: Mixture[];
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

/** What the groups of a piece's locations share. */
interface Work extends PieceOrder {
  piece: OpenPiece;
  slab: Slab;
  /** Of each location's station. */
  keys?: Float64Array;
  room: ReturnType<typeof roomOf>;
  /** In the slab's memory: two arrays with room for a location, and one for the pictures. */
  spare: Float64Array[];
}

class Patch {
  private readonly lanes: LaneBuilder;
  private readonly counts: Int32Array;
  private readonly usedBits: Uint8Array;
  private readonly live: number[] = [];
  private readonly sample: SampledLocation[] = [];
  private readonly matrix?: PieceMatrix;
  private readonly pictures = new Map<string, PiecePictures>();
  /** How many of the group's locations earlier slabs had. */
  private done = 0;

  constructor(
    private readonly place: number,
    private readonly work: Work,
    [counts, ...arrays]: Float64Array[],
  ) {
    const { plan, experiment, source, wish, room } = work;
    const { channels, locations } = work.piece;
    const laneCount = plan.apart ? channels.length : 1;
    this.lanes = new LaneBuilder(laneCount, room.clusters, arrays);
    this.counts = intsIn(counts).fill(0);
    this.usedBits = new Uint8Array(this.group.rows.length * Math.ceil(channels.length / 8));
    this.matrix = experiment.matrix && new PieceMatrix(place, channels);
    // Among many groups, the one that will be shown is unknown. It is read again by itself.
    if (!wish || (!wish.labels && plan.groups > MOST_PICTURED)) return;
    for (let lane = 0; lane < laneCount; lane++) {
      const { key, labels } = groupOfChannel(this.group, channels[lane], source);
      if (wish.labels && !isWished(wish, labels)) continue;
      this.pictures.set(
        key,
        new PiecePictures(locations, plan.apart ? [lane, lane + 1] : [0, channels.length]),
      );
    }
  }

  private get group() {
    return this.work.piece.groups[this.place];
  }

  /** Counts the rows of the slab's locations by reason, and gives those that have a used one. */
  private tally(first: number, count: number): Stretch {
    const [{ live, counts }, { slab, spare }, all] = [this, this.work, this.group.rows];
    const bits = new Uint8Array(spare[0].buffer, spare[0].byteOffset, Math.ceil(slab.width / 8));
    const before = live.length;
    for (; this.done < all.length && all[this.done] < first + count; this.done++) {
      const start = slab.status.byteOffset + (all[this.done] - first) * slab.width;
      if (!slab.kernels.tallyRow(slab.width, start, counts.byteOffset, bits.byteOffset)) continue;
      this.usedBits.set(bits, live.length * bits.length);
      live.push(all[this.done]);
    }
    const rows = Int32Array.from(live.slice(before));
    return { rows, starts: rows.map((row) => (row - first) * slab.width) };
  }

  private addSample({ rows, starts }: Stretch, keys: Float64Array): void {
    const [{ sample }, { slab, room, plan }] = [this, this.work];
    const most = locationsFor(room, plan.apart);
    rows.forEach((row, k) => {
      if (!hasRoomFor(sample, keys[row], most)) return;
      // The location that must make room gives up its memory.
      const last = sample.at(most - 1);
      const copy = (from: Float64Array, into: Float64Array = new Float64Array(slab.width)) => {
        into.set(from.subarray(starts[k], starts[k] + slab.width));
        return into;
      };
      const oma = slab.analysed ? copy(slab.oma, last?.oma) : undefined;
      addLocation(sample, { key: keys[row], omb: copy(slab.omb, last?.omb), oma }, most);
    });
  }

  private usedChannels(): Int32Array {
    const { slab, spare } = this.work;
    const columns = intsIn(spare[0]);
    let count = 0;
    for (let j = 0; j < slab.width; j++) if (this.counts[j] > 0) columns[count++] = j;
    return columns.subarray(0, count);
  }

  /** Adds the slab, which has so many of the piece's locations from the first on. */
  add(first: number, count: number): void {
    const { slab, keys, room, spare } = this.work;
    const stretch = this.tally(first, count);
    if (stretch.rows.length === 0) return;
    const clusterOf = (row: number) =>
      keys && keys[row] >= 0 ? Math.floor((keys[row] / KEY_RANGE) * room.clusters) : -1;
    this.lanes.add(slab, stretch.starts, stretch.rows.map(clusterOf));
    if (keys) this.addSample(stretch, keys);
    this.matrix?.add(slab, stretch, this.usedChannels(), spare[1]);
    for (const each of this.pictures.values()) each.add(slab, stretch, spare[2]);
  }

  private mixtures(live: Int32Array): Mixture[] {
    const [{ piece, plan }, { usedBits }] = [this.work, this];
    const all = mixtureOf(piece.locations, live);
    if (!plan.apart || pooledIn(all).length === 0) return [all];
    const bytes = Math.ceil(piece.channels.length / 8);
    return piece.channels.map((_, j) =>
      mixtureOf(
        piece.locations,
        live.filter((__, k) => (usedBits[k * bytes + (j >> 3)] >> (j & 7)) & 1),
      ),
    );
  }

  finish(): PatchSums {
    const { piece, plan, several, source, keys } = this.work;
    const live = Int32Array.from(this.live);
    const period = several ? plan.traits.cycle?.period : undefined;
    const drawnAt = period && (period[0] + period[1]) / 2;
    const stations = piece.locations.labels.station?.codes;
    return {
      key: this.group.key,
      labels: this.group.labels,
      channels: piece.channels,
      lanes: this.lanes.finish(),
      counts: Float64Array.from(this.counts),
      mixtures: this.mixtures(live),
      sample: keys && this.sample,
      named: stations !== undefined && live.some((row) => stations[row] >= 0),
      matrix: this.matrix?.finish(),
      pictures: new Map([...this.pictures].map(([key, each]) => [key, each.finish(source.filter, drawnAt)])),
      live,
      usedBits: this.usedBits,
    };
  }
}

const space = whileUsed(ownWorkspace);

export function sumPiece(piece: OpenPiece, order: PieceOrder): PatchSums[] {
  const width = piece.channels.length;
  const room = roomOf(rowsEach(order.plan.groups));
  const shared = [...slabLengths(piece.slabLocations * width), width, width, PICTURE_ROOM];
  const own = [REASONS.length * width, ...LaneBuilder.lengths(order.plan.apart ? width : 1, room.clusters)];
  const [kernels, ...arrays] = space()(...shared, ...piece.groups.flatMap(() => own));
  const common = arrays.splice(0, shared.length);
  const [slab, keys] = [slabIn(kernels, width, common), stationKeys(rowsOfFile(piece.locations))];
  const work = { ...order, piece, slab, keys, room, spare: common.slice(-3) };
  const patches = piece.groups.map((_, place) => new Patch(place, work, arrays.splice(0, own.length)));
  for (const { first, count, values } of piece.slabs()) {
    fillSlab(slab, values);
    for (const patch of patches) patch.add(first, count);
  }
  return patches.map((patch) => patch.finish());
}
