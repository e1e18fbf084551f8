/** A cycle or a profile may lie in several files. Such files are found by their ranges, and read together. */
import { group } from 'd3-array';
import type { Label, Observations } from '../data/observations/observations';
import type { Conventions } from './conventions';
import { compareLabels } from './labels';
import { periodOf } from './traits';

/** What must be in memory whole. */
export type Whole = 'cycle' | 'profile';

type LabelRange = [least: Label, greatest: Label];

export interface Span {
  rows: number;
  /** Of the file's cycles or profiles. Absent if it lies in one cycle, or its profiles are its own. */
  range?: LabelRange;
}

function rangeOf(labels: Iterable<Label> = []): LabelRange | undefined {
  let range: LabelRange | undefined;
  for (const label of labels) {
    range ??= [label, label];
    if (compareLabels(label, range[1]) > 0) range[1] = label;
    else if (compareLabels(label, range[0]) < 0) range[0] = label;
  }
  return range;
}

/** @param times Each row's cycle, if the rows have their own. */
export function spanOf(
  { count, labels, localProfiles }: Observations,
  whole: Whole,
  times?: Float64Array,
): Span {
  return {
    rows: count,
    range: whole === 'cycle' ? periodOf(times) : localProfiles ? undefined : rangeOf(labels.profile?.names),
  };
}

/**
 * The places of the files, in sets whose ranges overlap.
 * @param cycleOf The cycle of each file that lies in one. The files of one cycle are a set too.
 */
export function overlappingFiles(spans: Span[], cycleOf?: Conventions['cycleOf']): number[][] {
  const unranged = [...spans.keys()].filter((index) => !spans[index].range);
  const alone = group(unranged, (index) => cycleOf?.get(index)?.first ?? index).values();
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
