/** What one file gives, and how two such summaries merge. */
import { partOf } from '../../../numerics/progress';
import type { GroupRows } from '../../../observations/blocks';
import { keyOf, MOST_GROUPS, TooManyGroups, type GroupLabel } from '../../../observations/groups';
import type { Inventory } from '../../../observations/inventory';
import { rowsWith } from '../../../observations/rows';
import type { FileRows } from '../../../observations/source';
import type { Experiment } from '../schema';
import { spansOf, type Spans } from './across-files';
import { emptyCovariances, mergeCovariances, sumCovariances, type CovarianceSums } from './covariance-sums';
import {
  emptySums,
  mergeBlockSums,
  mergeOptional,
  mergeSums,
  sumBlock,
  type BlockSums,
  type GroupSums,
} from './group-sums';
import { mergePictures, sumPictures, type PictureSums, type SummedBlock } from './picture-sums';
import { rowsEach, shrinkStations } from './station-sums';

/** Which group is largest shows only at the end, so each file sums pictures for this many of its own largest. */
export const MOST_PICTURED = 32;

/** The sums that values come from. */
interface Totals {
  groups: Map<string, GroupSums>;
  covariances: CovarianceSums;
}

/** The totals of so many files from the first, where that count is a power of two that divides `first`. */
interface Stretch extends Totals {
  first: number;
  files: number;
}

export interface Summary {
  /** Files are added in one fixed tree, so that even rounding does not depend on how they were shared out. */
  stretches: Stretch[];
  pictures: Map<string, PictureSums>;
  /** One for each file. */
  spans: Spans[];
}

export interface Summed {
  inventory: Inventory;
  summary: Summary;
}

/** The group whose pictures are wanted; by default the largest. */
export interface Wish {
  /** Its label for each entry of `groupBy`. An entry that is undefined, as one that the result does not show, fits any. */
  labels?: unknown[];
  /** How many groups a file sums pictures for, if none is named. */
  most?: number;
}

export const isWished = ({ labels: wished }: Wish, labels: GroupLabel[]) =>
  wished?.every((each, i) => each === undefined || keyOf([each]) === keyOf([labels[i].label])) ?? false;

export const emptySummary = (): Summary => ({
  stretches: [],
  pictures: new Map(),
  spans: [],
});

function sumGroup(
  { labels, counts, mixture, untimed, blocks }: GroupRows,
  groups: number,
  noteRows: (count: number) => void,
  picture?: (summed: SummedBlock) => PictureSums,
) {
  let sums: BlockSums | undefined;
  let pictures: PictureSums | undefined;
  for (const block of blocks()) {
    const paired = rowsWith(block, 'oma');
    const next = sumBlock(block, paired, groups);
    pictures = mergeOptional(pictures, picture?.({ block, paired, sums: next }), mergePictures);
    sums = mergeOptional(sums, next, mergeBlockSums);
    noteRows(block.count);
  }
  // An object that starts with a spread and then grows gets a hidden class of its own, which costs kilobytes a group.
  return { sums: { labels, counts, mixture, untimed, ...(sums ?? emptySums()) }, pictures };
}

export function summariseFile(file: FileRows, experiment: Experiment, wish?: Wish): Summary {
  const summary = { ...emptySummary(), spans: [spansOf(file, experiment)] };
  const groups: Totals['groups'] = new Map();
  const picture = (summed: SummedBlock) => sumPictures(summed, file, experiment.filter);
  const alone = experiment.spatial || experiment.matrix ? 0.15 : 1;
  const used = file.groups.reduce((rows, { counts }) => rows + counts.used, 1);
  let done = 0;
  const noteRows = (count: number) => file.progress((alone * (done += count)) / used);
  for (const [rank, group] of file.groups.toSorted((a, b) => b.counts.used - a.counts.used).entries()) {
    const wanted = wish && (wish.labels ? isWished(wish, group.labels) : rank < (wish.most ?? MOST_PICTURED));
    const { sums, pictures } = sumGroup(group, file.groups.length, noteRows, wanted ? picture : undefined);
    groups.set(group.key, sums);
    if (pictures) summary.pictures.set(group.key, pictures);
  }
  const covariances = sumCovariances([file], experiment, partOf(file.progress, alone, 1));
  return { ...summary, stretches: [{ first: file.index, files: 1, groups, covariances }] };
}

function addTotals(whole: Totals, next: Totals): Totals {
  for (const [key, sums] of next.groups)
    whole.groups.set(key, mergeOptional(whole.groups.get(key), sums, mergeSums) ?? sums);
  if (whole.groups.size > MOST_GROUPS) throw new TooManyGroups();
  const room = rowsEach(whole.groups.size);
  for (const sums of whole.groups.values()) sums.stations &&= shrinkStations(sums.stations, room);
  mergeCovariances(whole.covariances, next.covariances);
  return whole;
}

function addStretch(stretches: Stretch[], next: Stretch): void {
  const last = stretches.at(-1);
  if (last?.files !== next.files || last.first % (2 * last.files) !== 0) return void stretches.push(next);
  stretches.pop();
  addStretch(stretches, { ...addTotals(last, next), first: last.first, files: 2 * last.files });
}

/** Uses up the summary's stretches. */
export function totalsOf({ stretches }: Summary): Totals {
  return stretches
    .splice(0)
    .reduce<Totals>(addTotals, { groups: new Map(), covariances: emptyCovariances() });
}

function mergeAllPictures(whole: Summary, next: Summary, wish?: Wish): void {
  for (const [key, sums] of next.pictures) {
    const earlier = whole.pictures.get(key);
    if (earlier) whole.pictures.set(key, mergePictures(earlier, sums));
    else if (whole.pictures.size < Math.max(4 * MOST_PICTURED, wish?.most ?? 0))
      whole.pictures.set(key, sums);
  }
}

/** Adds the next file's summary to the whole. */
export function mergeSummary(whole: Summary, next: Summary, wish?: Wish): void {
  for (const stretch of next.stretches) addStretch(whole.stretches, stretch);
  mergeAllPictures(whole, next, wish);
  whole.spans.push(...next.spans);
}

/** Adds the summary of a file's next piece to that of its earlier ones. */
export function mergePiece(whole: Summary, next: Summary, wish?: Wish): void {
  addTotals(whole.stretches[0], next.stretches[0]);
  mergeAllPictures(whole, next, wish);
  const [[{ spatial }], [more]] = [whole.spans, next.spans];
  if (spatial && more.spatial) spatial.rows += more.spatial.rows;
}
