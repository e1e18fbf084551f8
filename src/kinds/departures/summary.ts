/** What one file gives, and how two such summaries merge. */
import { partOf } from '../../numerics/progress';
import { mergeSketches, type Sketch } from '../../observations/duplicates';
import type { OpenFile } from '../../observations/source';
import { MOST_GROUPS } from './group-field';
import { tooManyGroups } from './groups';
import { mergePictures, sumPictures, type PictureSums } from './picture-sums';
import { emptyRelated, mergeRelated, sumRelated, type RelatedSums } from './related';
import { samplesOf, type Pass } from './sample';
import { spanOf, type Span } from './spanning';
import { mergeOptional, mergeSums, sumGroup, type GroupSums } from './sums';

/** Which group is largest shows only at the end, so each file sums pictures for this many of its own largest. */
const MOST_PICTURED = 32;

/** The sums that values come from. */
interface Totals {
  groups: Map<string, GroupSums>;
  related: RelatedSums;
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
  spans: Span[];
  sketch: Sketch;
}

/** The group whose pictures are wanted, by its key; by default the largest. */
export interface Wish {
  key?: string;
  /** How many groups a file sums pictures for, if none is named. */
  most?: number;
}

export const emptySummary = (): Summary => ({
  stretches: [],
  pictures: new Map(),
  spans: [],
  sketch: new Float64Array(0),
});

export function summariseFile(open: OpenFile, pass: Pass, wish?: Wish): Summary {
  const { samples, sketch } = samplesOf(open.data, pass);
  const summary = { ...emptySummary(), sketch, spans: [spanOf(open, pass.experiment)] };
  const groups: Totals['groups'] = new Map();
  samples.sort((a, b) => b.rows.length - a.rows.length);
  for (const [rank, sample] of samples.entries()) {
    open.progress((0.2 * rank) / samples.length);
    const sums = sumGroup(sample, open);
    groups.set(sample.key, sums);
    if (wish && (wish.key === undefined ? rank < (wish.most ?? MOST_PICTURED) : wish.key === sample.key))
      summary.pictures.set(sample.key, sumPictures(sample, sums, open, pass.experiment.filter));
  }
  const pieces = samples.map((sample) => ({ data: open.data, sample }));
  const related = sumRelated(pieces, pass.experiment, partOf(open.progress, 0.2, 1));
  return { ...summary, stretches: [{ first: open.index, files: 1, groups, related }] };
}

function addTotals(whole: Totals, next: Totals): Totals {
  for (const [key, sums] of next.groups)
    whole.groups.set(key, mergeOptional(whole.groups.get(key), sums, mergeSums) ?? sums);
  if (whole.groups.size > MOST_GROUPS) throw tooManyGroups();
  mergeRelated(whole.related, next.related);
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
  return stretches.splice(0).reduce<Totals>(addTotals, { groups: new Map(), related: emptyRelated() });
}

/** Adds the next file's summary to the whole. */
export function mergeSummary(whole: Summary, next: Summary, wish?: Wish): void {
  for (const stretch of next.stretches) addStretch(whole.stretches, stretch);
  for (const [key, sums] of next.pictures) {
    const earlier = whole.pictures.get(key);
    if (earlier) whole.pictures.set(key, mergePictures(earlier, sums));
    else if (whole.pictures.size < Math.max(4 * MOST_PICTURED, wish?.most ?? 0))
      whole.pictures.set(key, sums);
  }
  whole.spans.push(...next.spans);
  whole.sketch = mergeSketches(whole.sketch, next.sketch);
}
