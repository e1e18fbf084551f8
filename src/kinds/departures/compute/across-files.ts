/** Where files share cycles or profiles, their covariances are summed again, with those files together. */
import { stepOf } from '../../../data/observations/reader';
import { caution, note, type Warning } from '../../../data/warning';
import { partOf } from '../../../numerics/progress';
import { formatNumber } from '../../../numerics/wording';
import type { RowContext } from '../../../observations/data-section';
import { eachFile, startPass, type FileRows, type Pass } from '../../../observations/source';
import { overlappingFiles, type Span } from '../../../observations/spans';
import type { Experiment } from '../schema';
import { emptyCovariances, mergeCovariances, sumCovariances, type CovarianceSums } from './covariance-sums';
import type { MatrixSums } from './matrix-sums';

const MOST_ROWS_TOGETHER = 5_000_000;

const SECTIONS = { spatial: 'cycle', matrix: 'profile' } as const;
type Section = keyof typeof SECTIONS;

/** One file's, for each section that the experiment has. */
export type Spans = Partial<Record<Section, Span>>;

export function spansOf({ span, total }: FileRows, experiment: Experiment): Spans {
  const of = (section: Section) => (total > 1 && experiment[section] ? span(SECTIONS[section]) : undefined);
  return { spatial: of('spatial'), matrix: of('matrix') };
}

async function sumBatches(batches: number[][], experiment: Experiment, pass: Pass, context: RowContext) {
  const whole = emptyCovariances();
  for (const [k, batch] of batches.entries()) {
    const step = stepOf(context, k / batches.length, (k + 1) / batches.length);
    const files: FileRows[] = [];
    for await (const file of eachFile(pass, stepOf(step, 0, 0.5), batch)) files.push(file);
    mergeCovariances(whole, sumCovariances(files, experiment, partOf(step.progress, 0.5, 1)));
  }
  return whole;
}

const repeats = (sums: Map<string, MatrixSums>) =>
  [...sums.values()].reduce((n, { repeated }) => n + repeated, 0);

/** Replaces the sums that were taken file by file, where files overlap, and returns any warnings. */
export async function sumAcrossFiles(
  covariances: CovarianceSums,
  all: Spans[],
  experiment: Experiment,
  { source, ...learnt }: Omit<Pass, 'seen'>,
  context: RowContext,
): Promise<Warning[]> {
  const warnings: Warning[] = [];
  for (const section of ['spatial', 'matrix'] as const) {
    const spans = all.flatMap((each) => each[section] ?? []);
    const batches = overlappingFiles(spans, section === 'spatial' ? learnt.conventions?.cycleOf : undefined);
    if (batches.length === spans.length) continue;
    const rowsOf = (batch: number[]) => batch.reduce((rows, index) => rows + spans[index].rows, 0);
    if (batches.some((batch) => batch.length > 1 && rowsOf(batch) > MOST_ROWS_TOGETHER)) {
      const shared = section === 'spatial' ? 'times' : 'profiles';
      const text = `"${section}" relates rows within each file only. The files whose ${shared} overlap hold over ${formatNumber(MOST_ROWS_TOGETHER)} rows.`;
      warnings.push(caution('files-summed-apart', text));
      continue;
    }
    const pooled = await sumBatches(
      batches,
      { ...experiment, groupBy: source.groupBy, [section === 'spatial' ? 'matrix' : 'spatial']: undefined },
      startPass(source, learnt),
      context,
    );
    if (section === 'spatial')
      Object.assign(covariances, { spatial: pooled.spatial, samples: pooled.samples });
    else if (repeats(pooled.matrix) === repeats(covariances.matrix)) covariances.matrix = pooled.matrix;
    else
      warnings.push(
        note(
          'profile-names-reused',
          "Files reuse the names of profiles, so each file's profiles are taken as its own.",
        ),
      );
  }
  return warnings;
}
