/** Adds up the pieces of a swath in their order, and turns their lanes into the sums of its groups. */
import { REASONS, type Counts } from '../../../../observations/blocks';
import { findRepeats, mergeSketches, Seen, type Sketch } from '../../../../observations/duplicates';
import { joinPieces, keyHashes, type Inventory } from '../../../../observations/inventory';
import { MOST_NAMES, mergeMixtures, type Mixture } from '../../../../observations/mixture';
import type { Pass } from '../../../../observations/source';
import { groupOfChannel, type PieceRead } from '../../../../observations/swath-rows';
import { mergeLanes } from '../../../../science/departures/lanes';
import { emptyCovariances } from '../covariance-sums';
import { mergeOptional, mergeSums, type GroupSums } from '../group-sums';
import { mergeMatrix } from '../matrix-sums';
import { mergePictures, type PictureSums } from '../picture-sums';
import { roomOf, rowsEach } from '../station-sums';
import type { Summed } from '../summary';
import { sumsOfLane } from './lane-sums';
import type { PatchSums } from './piece-sums';
import type { BlockPlan } from './plan';
import { addLocation, hasRoomFor, locationsFor, stationSampleOf } from './sample';

const DUPLICATE = REASONS.indexOf('duplicate');

/** Counts the used rows of the locations that repeat an earlier one. Gives a sample of the others. */
function countRepeats(
  { live, usedBits, counts, channels }: PatchSums,
  prints: Int32Array,
  seen: Seen,
): Sketch {
  const own = new Int32Array(2 * live.length).map((_, i) => prints[2 * live[i >> 1] + (i & 1)]);
  const bytes = Math.ceil(channels.length / 8);
  return findRepeats(own, seen, (k) => {
    for (let j = 0; j < channels.length; j++)
      counts[DUPLICATE * channels.length + j] += (usedBits[k * bytes + (j >> 3)] >> (j & 7)) & 1;
  });
}

function mixtureIn({ mixtures, lanes, counts }: PatchSums, lane: number): Mixture {
  return lanes.count > 1 && counts[lane] === 0 ? {} : (mixtures.at(lane) ?? mixtures[0]);
}

export class SwathSums {
  /** By the group of locations and the first channel. */
  private readonly patches = new Map<string, PatchSums>();
  private readonly inventories: Inventory[] = [];
  private readonly pictures = new Map<string, PictureSums>();
  private readonly seen = new Seen();
  private sketch: Sketch = new Float64Array(0);

  constructor(
    private readonly index: number,
    private readonly plan: BlockPlan,
    private readonly pass: Pass,
  ) {}

  private mergePatch(into: PatchSums, from: PatchSums): void {
    into.mixtures = Array.from({ length: into.lanes.count }, (_, lane) =>
      mergeMixtures(mixtureIn(into, lane), mixtureIn(from, lane)),
    );
    mergeLanes(into.lanes, from.lanes);
    from.counts.forEach((count, i) => (into.counts[i] += count));
    into.named ||= from.named;
    if (into.matrix && from.matrix) mergeMatrix(into.matrix, from.matrix);
    const most = locationsFor(roomOf(rowsEach(this.plan.groups)), this.plan.apart);
    for (const location of from.sample ?? [])
      if (into.sample && hasRoomFor(into.sample, location.key, most))
        addLocation(into.sample, location, most);
  }

  add({ sums, inventory, prints }: PieceRead<PatchSums[]>): void {
    this.inventories.push(inventory);
    for (const patch of sums) {
      if (prints) this.sketch = mergeSketches(this.sketch, countRepeats(patch, prints, this.seen));
      for (const [key, own] of patch.pictures)
        this.pictures.set(key, mergeOptional(this.pictures.get(key), own, mergePictures) ?? own);
      const key = JSON.stringify([patch.key, patch.channels[0]]);
      const earlier = this.patches.get(key);
      if (earlier) this.mergePatch(earlier, patch);
      else this.patches.set(key, patch);
    }
  }

  private groupOf(patch: PatchSums, lane: number): [key: string, sums: GroupSums] {
    const { channels, lanes, sample, named } = patch;
    const { apart, groups, traits } = this.plan;
    const [first, end] = apart ? [lane, lane + 1] : [0, channels.length];
    const counts = {} as Counts;
    REASONS.forEach((reason, k) => {
      counts[reason] = 0;
      for (let j = first; j < end; j++) counts[reason] += patch.counts[k * channels.length + j];
    });
    const channel = [];
    for (let j = first; j < end && channel.length < MOST_NAMES; j++)
      if (patch.counts[j] > 0) channel.push(String(channels[j]));
    const cycle = this.pass.conventions?.cycleOf.get(this.index) ?? {
      first: this.index,
      time: traits.cycle?.time,
    };
    const room = rowsEach(groups);
    const stations = sample && {
      room,
      sample: stationSampleOf(sample, [first, end], cycle.time ?? cycle.first, roomOf(room)),
      timed: cycle.time !== undefined,
      named,
    };
    const { key, labels } = groupOfChannel(patch, channels[first], this.pass.source);
    const mixture = counts.used > 0 ? { ...mixtureIn(patch, lane), channel } : {};
    return [key, { labels, counts, mixture, untimed: 0, ...sumsOfLane(lanes, lane, cycle.first, stations) }];
  }

  finish(): Summed {
    const groups = new Map<string, GroupSums>();
    const covariances = emptyCovariances();
    for (const patch of this.patches.values()) {
      for (let lane = 0; lane < patch.lanes.count; lane++) {
        const [key, sums] = this.groupOf(patch, lane);
        groups.set(key, mergeOptional(groups.get(key), sums, mergeSums) ?? sums);
      }
      if (patch.matrix?.labels.length) covariances.matrix.set(patch.key, patch.matrix);
    }
    const used = [...groups].flatMap(([key, { counts }]) => (counts.used > 0 ? key : []));
    return {
      inventory: {
        ...joinPieces(this.inventories, this.pass.source.filter),
        groups: [keyHashes(used)],
        sketch: this.sketch,
      },
      summary: {
        stretches: [{ first: this.index, files: 1, groups, covariances }],
        pictures: this.pictures,
        // A swath's profiles are its own, so no other file can share them.
        spans: [{ matrix: { rows: 0 } }],
      },
    };
  }
}
