/** What one file gives, and how two such summaries merge. */
import { partOf } from '../../numerics/progress';
import { mergeSketches, type Sketch } from '../observations/duplicates';
import type { OpenFile } from '../observations/source';
import { MOST_GROUPS } from './group-field';
import { tooManyGroups } from './groups';
import { mergePictures, sumPictures, type PictureSums } from './picture-sums';
import { emptyRelated, mergeRelated, sumRelated, type RelatedSums } from './related';
import { samplesOf, type Pass } from './sample';
import { spanOf, type Span } from './spanning';
import { mergeOptional, mergeSums, sumGroup, type GroupSums } from './sums';

/** Which group is largest shows only at the end, so each file sums pictures for this many of its own largest. */
const MOST_PICTURED = 32;

export interface Summary {
  groups: Map<string, GroupSums>;
  pictures: Map<string, PictureSums>;
  related: RelatedSums;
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
  groups: new Map(),
  pictures: new Map(),
  related: emptyRelated(),
  spans: [],
  sketch: new Float64Array(0),
});

export function summariseFile(open: OpenFile, pass: Pass, wish?: Wish): Summary {
  const { samples, sketch } = samplesOf(open.data, pass);
  const summary = { ...emptySummary(), sketch, spans: [spanOf(open, pass.experiment)] };
  samples.sort((a, b) => b.rows.length - a.rows.length);
  for (const [rank, sample] of samples.entries()) {
    open.progress((0.2 * rank) / samples.length);
    const sums = sumGroup(sample, open);
    summary.groups.set(sample.key, sums);
    if (wish && (wish.key === undefined ? rank < (wish.most ?? MOST_PICTURED) : wish.key === sample.key))
      summary.pictures.set(sample.key, sumPictures(sample, sums, open, pass.experiment.filter));
  }
  const pieces = samples.map((sample) => ({ data: open.data, sample }));
  return { ...summary, related: sumRelated(pieces, pass.experiment, partOf(open.progress, 0.2, 1)) };
}

/** Adds the next file's summary to the whole. */
export function mergeSummary(whole: Summary, next: Summary, wish?: Wish): void {
  for (const [key, sums] of next.groups)
    whole.groups.set(key, mergeOptional(whole.groups.get(key), sums, mergeSums) ?? sums);
  if (whole.groups.size > MOST_GROUPS) throw tooManyGroups();
  for (const [key, sums] of next.pictures) {
    const earlier = whole.pictures.get(key);
    if (earlier) whole.pictures.set(key, mergePictures(earlier, sums));
    else if (whole.pictures.size < Math.max(4 * MOST_PICTURED, wish?.most ?? 0))
      whole.pictures.set(key, sums);
  }
  mergeRelated(whole.related, next.related);
  whole.spans.push(...next.spans);
  whole.sketch = mergeSketches(whole.sketch, next.sketch);
}
