/** A table's cycles and profiles may span files. Such files are found by their ranges, and summed again together. */
import type { Label } from '../../data/observations/observations';
import type { ReadContext } from '../../data/observations/reader';
import { partOf } from '../../numerics/progress';
import { formatNumber } from '../../numerics/wording';
import { compareLabels } from '../../observations/rows';
import { eachFile, type OpenFile } from '../../observations/source';
import type { MatrixSums } from './matrix';
import { emptyRelated, isTimed, mergeRelated, sumRelated, type Piece, type RelatedSums } from './related';
import { samplesOf, type Pass } from './sample';
import type { Experiment } from './schema';

const MOST_ROWS_TOGETHER = 5_000_000;

type Range = [least: Label, greatest: Label];

/** A file's range of times, for `spatial`, and of profiles, for `matrix`, if other files can share them. */
export interface Span {
  rows: number;
  spatial?: Range;
  matrix?: Range;
}

function rangeOf(labels: Iterable<Label> = []): Range | undefined {
  let range: Range | undefined;
  for (const label of labels) {
    if (Number.isNaN(label)) continue;
    range ??= [label, label];
    if (compareLabels(label, range[1]) > 0) range[1] = label;
    else if (compareLabels(label, range[0]) < 0) range[0] = label;
  }
  return range;
}

export function spanOf({ data, total }: OpenFile, { spatial, matrix }: Experiment): Span {
  return {
    rows: data.count,
    spatial: total > 1 && spatial && isTimed(data) ? rangeOf(data.numbers.time) : undefined,
    matrix: total > 1 && matrix && !data.localProfiles ? rangeOf(data.labels.profile?.names) : undefined,
  };
}

/** The places of the files, in sets whose ranges overlap. */
function batchesOf(ranges: (Range | undefined)[]): number[][] {
  const alone = ranges.flatMap((range, index) => (range ? [] : [[index]]));
  const ranged = ranges.flatMap((range, index) => (range ? [{ range, index }] : []));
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

async function sumBatches(batches: number[][], part: 'spatial' | 'matrix', pass: Pass, context: ReadContext) {
  const whole = emptyRelated();
  for (const [k, batch] of batches.entries()) {
    const progress = partOf(context.progress, k / batches.length, (k + 1) / batches.length);
    const pieces: Piece[] = [];
    const reading = { ...context, progress: partOf(progress, 0, 0.5) };
    for await (const { data } of eachFile(pass.experiment.data, reading, batch))
      for (const sample of samplesOf(data, pass).samples) pieces.push({ data, sample });
    mergeRelated(whole, sumRelated(pieces, { [part]: pass.experiment[part] }, partOf(progress, 0.5, 1)));
  }
  return whole;
}

const repeats = (sums: Map<string, MatrixSums>) =>
  [...sums.values()].reduce((n, { repeated }) => n + repeated, 0);

/** Replaces the sums that were taken file by file, where files overlap, and returns any warnings. */
export async function poolSpanning(
  related: RelatedSums,
  spans: Span[],
  startPass: () => Pass,
  context: ReadContext,
): Promise<string[]> {
  const warnings = [];
  for (const part of ['spatial', 'matrix'] as const) {
    const batches = batchesOf(spans.map((span) => span[part]));
    if (batches.length === spans.length) continue;
    const rowsOf = (batch: number[]) => batch.reduce((rows, index) => rows + spans[index].rows, 0);
    if (batches.some((batch) => batch.length > 1 && rowsOf(batch) > MOST_ROWS_TOGETHER)) {
      const shared = part === 'spatial' ? 'times' : 'profiles';
      const limit = formatNumber(MOST_ROWS_TOGETHER);
      warnings.push(
        `Files whose ${shared} overlap hold over ${limit} rows, so ${part} relates rows within each file only.`,
      );
      continue;
    }
    const pooled = await sumBatches(batches, part, startPass(), context);
    if (part === 'spatial') related.spatial = pooled.spatial;
    else if (repeats(pooled.matrix) === repeats(related.matrix)) related.matrix = pooled.matrix;
    else warnings.push("Files reuse the names of profiles, so each file's profiles are taken as its own.");
  }
  return warnings;
}
