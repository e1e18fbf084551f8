/** A cycle or a profile may lie in several files. Such files are found by their ranges, and read together. */
import type { Label, Observations } from '../data/observations/observations';
import { compareLabels } from './labels';

/** What must be in memory whole. */
export type Whole = 'cycle' | 'profile';

type LabelRange = [least: Label, greatest: Label];

export interface Span {
  rows: number;
  /** Of the file's cycles or profiles. Absent if no other file can share them. */
  range?: LabelRange;
}

function rangeOf(labels: Iterable<Label> = []): LabelRange | undefined {
  let range: LabelRange | undefined;
  for (const label of labels) {
    if (Number.isNaN(label)) continue;
    range ??= [label, label];
    if (compareLabels(label, range[1]) > 0) range[1] = label;
    else if (compareLabels(label, range[0]) < 0) range[0] = label;
  }
  return range;
}

export function spanOf(
  { count, numbers, labels, localProfiles }: Observations,
  whole: Whole,
  timed: boolean,
): Span {
  const shared = whole === 'cycle' ? timed && numbers.time : !localProfiles && labels.profile?.names;
  return { rows: count, range: shared ? rangeOf(shared) : undefined };
}

/** The places of the files, in sets whose ranges overlap. */
export function overlappingFiles(spans: Span[]): number[][] {
  const alone = spans.flatMap(({ range }, index) => (range ? [] : [[index]]));
  const ranged = spans.flatMap(({ range }, index) => (range ? [{ range, index }] : []));
  const batches: { files: number[]; end: Label }[] = [];
  for (const { range, index } of ranged.sort((a, b) => compareLabels(a.range[0], b.range[0]))) {
    const last = batches.at(-1);
    if (last && compareLabels(range[0], last.end) <= 0) {
      last.files.push(index);
      if (compareLabels(range[1], last.end) > 0) last.end = range[1];
    } else batches.push({ files: [index], end: range[1] });
  }
  return [...alone, ...batches.map(({ files }) => files.sort((a, b) => a - b))].sort((a, b) => a[0] - b[0]);
}
